" Colours for the native language of trias.
if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,.,@-@

syntax keyword triasMnemonic adc addw alr anc and and1 ane arr asl asr axs bbc bbc0 bbc1 bbc2 bbc3
syntax keyword triasMnemonic bbc4 bbc5 bbc6 bbc7 bbr bbr0 bbr1 bbr2 bbr3 bbr4 bbr5 bbr6 bbr7 bbs
syntax keyword triasMnemonic bbs0 bbs1 bbs2 bbs3 bbs4 bbs5 bbs6 bbs7 bcc bcs beq bit bmi bne bpl
syntax keyword triasMnemonic bra brk bsr bvc bvs call cbne cla clc cld cli clr0 clr1 clr2 clr3 clr4
syntax keyword triasMnemonic clr5 clr6 clr7 clrc clrp clrv clv clx cly cmp cmpw cpx cpy csh csl daa
syntax keyword triasMnemonic das dbnz dcp dea dec decw dex dey di div ei eor eor1 ina inc incw inx
syntax keyword triasMnemonic iny isb isc jam jcc jcs jeq jmi jmp jne jpl jsr jvc jvs las lax lda
syntax keyword triasMnemonic ldx ldy lsr mov mov1 movw mul nop not1 notc or or1 ora pcall pha php
syntax keyword triasMnemonic phx phy pla plp plx ply pop push ret ret1 reti rla rmb rmb0 rmb1 rmb2
syntax keyword triasMnemonic rmb3 rmb4 rmb5 rmb6 rmb7 rol ror rra rti rts sax say sbc sbx sec sed
syntax keyword triasMnemonic sei set set0 set1 set2 set3 set4 set5 set6 set7 setc setp sha shx shy
syntax keyword triasMnemonic sleep slo smb smb0 smb1 smb2 smb3 smb4 smb5 smb6 smb7 sre st0 st1 st2
syntax keyword triasMnemonic sta stop stp stx sty stz subw sxy tai tam tam0 tam1 tam2 tam3 tam4
syntax keyword triasMnemonic tam5 tam6 tam7 tas tax tay tcall tclr1 tdd tia tii tin tma tma0 tma1
syntax keyword triasMnemonic tma2 tma3 tma4 tma5 tma6 tma7 trb tsb tset1 tst tsx txa txs tya wai
syntax keyword triasMnemonic xcn

syntax keyword triasDirective .align .asciiz .assert .base .byte .charmap .cpu .cycles .db .dp .ds
syntax keyword triasDirective .dw .dword .else .elseif .endbase .endcycles .endenum .endif .endm
syntax keyword triasDirective .endmac .endmacro .endproc .endr .endrep .endrepeat .endsamepage
syntax keyword triasDirective .endscope .endstruct .entry .enum .equ .error .fill .function .hibytes
syntax keyword triasDirective .if .ifdef .ifndef .incbin .incbrr .include .incpalette .inctiles
syntax keyword triasDirective .ines .iterations .lobytes .long .macro .once .org .print .proc
syntax keyword triasDirective .repeat .rept .res .samepage .scope .segment .set .spctag .struct
syntax keyword triasDirective .warning .word

syntax keyword triasFunction abs argcount bank cos defined hi lo max min sin sizeof strlen
syntax keyword triasRegister a c psw sp x y ya

syntax match triasNumber /\$\x[0-9a-f_]*\|%[01][01_]*\|\<\d\w*/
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
