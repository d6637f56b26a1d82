" Colours for the native language of trias.
if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,.,@-@

syntax keyword triasMnemonic adc addw alr anc and and1 ane arr asl asr axs bbc bbc0 bbc1 bbc2 bbc3
syntax keyword triasMnemonic bbc4 bbc5 bbc6 bbc7 bbr bbr0 bbr1 bbr2 bbr3 bbr4 bbr5 bbr6 bbr7 bbs
syntax keyword triasMnemonic bbs0 bbs1 bbs2 bbs3 bbs4 bbs5 bbs6 bbs7 bcc bcs beq bit bmi bne bpl bra
syntax keyword triasMnemonic brk brl bsr bvc bvs call cbne cla clc cld cli clr0 clr1 clr2 clr3 clr4
syntax keyword triasMnemonic clr5 clr6 clr7 clrc clrp clrv clv clx cly cmp cmpw cop cpx cpy csh csl
syntax keyword triasMnemonic daa das dbnz dcp dea dec decw dex dey di div ei eor eor1 ina inc incw
syntax keyword triasMnemonic inx iny isb isc jam jcc jcs jeq jmi jml jmp jne jpl jsl jsr jvc jvs las
syntax keyword triasMnemonic lax lda ldx ldy lsr mov mov1 movw mul mvn mvp nop not1 notc or or1 ora
syntax keyword triasMnemonic pcall pea pei per pha phb phd phk php phx phy pla plb pld plp plx ply
syntax keyword triasMnemonic pop push rep ret ret1 reti rla rmb rmb0 rmb1 rmb2 rmb3 rmb4 rmb5 rmb6
syntax keyword triasMnemonic rmb7 rol ror rra rti rtl rts sax say sbc sbx sec sed sei sep set set0
syntax keyword triasMnemonic set1 set2 set3 set4 set5 set6 set7 setc setp sha shx shy sleep slo smb
syntax keyword triasMnemonic smb0 smb1 smb2 smb3 smb4 smb5 smb6 smb7 sre st0 st1 st2 sta stop stp
syntax keyword triasMnemonic stx sty stz subw sxy tai tam tam0 tam1 tam2 tam3 tam4 tam5 tam6 tam7
syntax keyword triasMnemonic tas tax tay tcall tcd tclr1 tcs tdc tdd tia tii tin tma tma0 tma1 tma2
syntax keyword triasMnemonic tma3 tma4 tma5 tma6 tma7 trb tsb tsc tset1 tst tsx txa txs txy tya tyx
syntax keyword triasMnemonic wai wdm xba xce xcn

syntax keyword triasDirective .a16 .a8 .align .allow .allowfile .asciiz .assert .bankbytes .base
syntax keyword triasDirective .byte .charmap .console .cpu .cycles .databank .db .dbyt .dp .ds .dw
syntax keyword triasDirective .dword .else .elseif .endbase .endcycles .endenum .endfor .endif .endm
syntax keyword triasDirective .endmac .endmacro .endproc .endr .endrep .endrepeat .endsamepage
syntax keyword triasDirective .endscope .endstruct .endtest .endunion .endupload .entry .enum .equ
syntax keyword triasDirective .error .expect .fill .for .function .hibytes .i16 .i8 .if .ifdef
syntax keyword triasDirective .ifndef .incbin .incbrr .incdpcm .include .incpalette .inctiles .ines
syntax keyword triasDirective .iterations .label .lobytes .local .long .macro .once .org .popsection
syntax keyword triasDirective .print .proc .pushsection .reads .repeat .rept .res .samepage .scope
syntax keyword triasDirective .screen .section .segment .set .spctag .sprites .struct .stub .tag
syntax keyword triasDirective .takes .targets .test .union .upload .vectors .warning .word

syntax keyword triasFunction abs argcount bank ceil cos defined file floor hi ident len lo log lz4
syntax keyword triasFunction max min peek peekw range rle round samplerate sin sizeof sqrt strlen
syntax keyword triasFunction writes
syntax keyword triasRegister a c psw s sp x y ya

syntax match triasNumber /\$\x[0-9a-f_]*\|%[01][01_]*\|\<\d\w*\(\.\d\+\)\=/
syntax match triasLabel /^\s*\zs[.@]\=\h\w*\ze::\@!\|^\s*\zs\(-\+\|+\+\)/
syntax match triasString /"\([^"\\]\|\\.\)*"\|'\([^'\\]\|\\.\)*'/
syntax match triasComment /;.*/ contains=@Spell

highlight default link triasMnemonic Statement
highlight default link triasDirective PreProc
highlight default link triasFunction Function
highlight default link triasRegister Type
highlight default link triasNumber Number
highlight default link triasLabel Identifier
highlight default link triasString String
highlight default link triasComment Comment

let b:current_syntax = "trias"
