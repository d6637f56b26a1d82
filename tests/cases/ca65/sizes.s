; Zero page or absolute. With -t none, CODE starts at $1000 and ZEROPAGE at $80.

;! case: a known constant is short however it is spelt
        lda $0010       ;= A5 10
        lda 300-299     ;= A5 01
        lda a:$10       ;= AD 10 00
        lda $10,y       ;= B9 10 00
        ldx $10,y       ;= B6 10

;! case: a later symbol is absolute, with one warning for it
        lda later       ;= AD 10 00 ;! warning 13: $10 is in the zero page but is addressed as absolute
        sta later+1     ;= 8D 11 00
        lda z:later     ;= A5 10
        lda (later),y   ;= B1 10
        stx later,y     ;= 96 10
later = $10             ;! note: 'later' is defined here ;! help: define it before its first use
        lda later       ;= A5 10

;! case: a: keeps the long form without a warning
        lda a:later     ;= AD 10 00
later = $10

;! case: a label is as wide as its segment
        .zeropage
short:  .res 1
        .code
        lda short       ;= A5 80
        lda 1+short     ;= A5 81
wide:   lda <wide       ;= A5 04 ;! warning: hardly meant
        lda >wide       ;= A5 10 ;! warning: hardly meant
        lda wide>>8     ;= AD 10 00 ;! warning: costs a byte ;! help: write 'z:'

;! case: the size belongs to the expression and not to its value
start:  nop             ;= EA
end:    lda end-start   ;= AD 01 00 ;! warning: costs a byte
        lda #end-start  ;= A9 01
        lda start=end   ;= A5 00

;! case: a short label stays short whatever is added
        .zeropage
short:  .res 1
        .code
        lda short+300   ;! error: $01AC

;! case: .org makes labels constant
        .org $10
low:    lda low         ;= A5 10
        lda *           ;= A5 12
:       lda :-          ;= A5 14
        .reloc
        lda *           ;= AD 06 10

;! case: an inner scope takes the size from the nearest scope that mentioned the name
v = 3
.proc used
        lda v           ;= A5 03
.scope
        lda v           ;= AD 03 00 ;! warning: costs a byte
.endscope
.endproc
.proc unused
.scope
        lda v           ;= A5 03
.endscope
.endproc

;! case: an outer constant is not folded
;! args: -Wno-zero-page
k = 300
        lda k-299       ;= A5 01
.proc p
        lda k-299       ;= AD 01 00
.endproc

;! case: a constant becomes known when what it rests on is defined
;! args: -Wno-zero-page
v = w
        lda v           ;= AD 01 00
w = 1
        lda v           ;= A5 01

;! case: .global and .import take the size of the present segment
        .zeropage
        .global short
        .code
        .globalzp shorter
        .global wide
        lda short       ;= A5 01
        lda shorter     ;= A5 02
        lda wide        ;= AD 03 00 ;! warning: costs a byte
short = 1
shorter = 2
wide = 3

;! case: a prefix that the instruction has no form for
        jmp z:$12       ;! error: jmp

;! case: the HuC6280 takes the zero page for $00xx, and * moves on within some instructions
;! args: --cpu huc6280
        lda $2010       ;= AD 10 20
        lda <$2010      ;= A5 10
        sta port        ;= 8D 02 00
        tst #1,a:$12    ;= 93 01 12 00
        tii *,*,*       ;= 73 0D 10 0F 10 11 10
        bbr0 (1),*      ;= 0F 01 FF
        tam3            ;= 53 08
port = 2

;! case: the CPU can change
        .byte .cpu      ;= 02
        .pushcpu
        .pc02
        .ifpc02
        smb7 3          ;= F7 03
        .endif
        .setcpu "65sc02"
smb7:   stz 1           ;= 64 01
        .popcpu
        .ifp02
        jmp smb7        ;= 4C 03 10
        .endif
        .smart

;! case: a 6502 program may look for a 65816
        .p816
        .byte .cpu      ;= 3A
        .a8
        xce             ;= FB
        stz 1           ;= 64 01

;! case: other assemblers' mnemonics are plain names
        .setcpu "6502X"
isb:    isc isb         ;= EF 00 10
        .pc02
smb:    smb0 1          ;= 87 01

;! case: a constant operation other than a sum or product is as wide as its left side
masked = later & $FF00
later = 1
        lda masked      ;= A5 00

;! case: .min and .max are as wide as their first argument
wide = later + 0
later = 300
        lda .min(5, wide) ;= A5 05

;! case: a negative term makes an operand short
v = 3
.proc p
        lda v + -1      ;= A5 02
.endproc

;! case: instructions of another CPU
        .psc02
        wai             ;! error: the 65SC02 has no instruction 'wai'
        .p02
        stz 1           ;! error: stz
        .popcpu         ;! error: without '.pushcpu'
        .setcpu "z80"   ;! error: the CPU 'z80' is unknown

;! case: a macro yields to an instruction of a later CPU
.macro phx
        txa
        pha
.endmacro
        phx             ;= 8A 48
        .pc02
        phx             ;= DA
