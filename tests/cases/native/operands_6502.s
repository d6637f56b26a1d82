;! case: zero page up to $FF
        lda 0                   ;= A5 00
        lda 255                 ;= A5 FF
        lda 256                 ;= AD 00 01
        lda 255,x               ;= B5 FF
        lda 256,x               ;= BD 00 01
        ldx 255,y               ;= B6 FF

;! case: later symbols get the shortest form
        lda near                ;= A5 FF
        lda far                 ;= AD 00 01
        lda near+1              ;= AD 00 01
        lda far-1,x             ;= B5 FF ;! warning: never reaches $0100
near = $FF
far = $100

;! case: a label that its own operand pushes out of zero page
.org $FC
        lda later               ;= AD 02 01
        lda later               ;= AD 02 01
later:

;! case: a label that just stays in zero page
.org $FB
        lda later               ;= A5 FF
        lda later               ;= A5 FF
later:

;! case: absolute where there is no short form
        lda $12,y               ;= B9 12 00
        jmp $12                 ;= 4C 12 00
        jsr 0                   ;= 20 00 00
        jmp ($12)               ;= 6C 12 00

;! case: short where there is no absolute form
        stx $0012,y             ;= 96 12
        lda ($0012),y           ;= B1 12
        sty later,x             ;= 94 12
later = $0012

;! case: too far for the only form
        stx $100,y              ;! error:
        lda ($100),y            ;! error:
        lda (later,x)           ;! error:
later = $100

;! case: forced short
        lda <$12                ;= A5 12
        lda <$0012,x            ;= B5 12
        lda <later              ;= A5 34
        lda (<later),y          ;= B1 34
later = $34

;! case: forced short is no low byte
        lda <$1234              ;! error: $1234
        lda <later,x            ;! error: $0100
later = $100

;! case: forced short without such a form
        lda <$12,y              ;! error:
        jmp <$12                ;! error:

;! case: forced absolute
        lda !$12                ;= AD 12 00
        lda !0,x                ;= BD 00 00
        sta !later+1            ;= 8D 35 00
later = $34

;! case: forced absolute without such a form
        stx !$12,y              ;! error:
        lda (!$12),y            ;! error:

;! case: further in, the marks are operators
        lda 0+<$1234            ;= A5 34
        lda #!0                 ;= A9 01
        lda 1+!0                ;= A5 02

;! case: three hex digits or more mean absolute
        lda $0012               ;= AD 12 00
        lda $012,x              ;= BD 12 00
        lda 0x0012              ;= AD 12 00
        lda $12                 ;= A5 12
        lda $2                  ;= A5 02

;! case: digits count only in a lone number
wide = $0012
        lda wide                ;= A5 12
        lda $0012+0             ;= A5 12
        lda 0018                ;= A5 12
        lda %00010010           ;= A5 12

;! case: both kinds of brackets
        lda ($12),y             ;= B1 12
        lda [$12],y             ;= B1 12
        lda [$12,x]             ;= A1 12
        jmp [$1234]             ;= 6C 34 12
        lda ( $12 ) , y         ;= B1 12

;! case: brackets must match
        lda ($12],y             ;! error:
        lda [$12,x)             ;! error:

;! case: parentheses that do not enclose the address are arithmetic
        lda (1+2)*3             ;= A5 09
        lda (1+2)*3,y           ;= B9 09 00
        lda (1)+(2),y           ;= B9 03 00
        lda ((1+2)*3),y         ;= B1 09
        lda ((1+2)*3,x)         ;= A1 09
        jmp ($1000)+2           ;= 4C 02 10
        lda #(1+2)              ;= A9 03

;! case: enclosing parentheses are never dropped in silence
        lda ($12)               ;! error:
        jsr ($1234)             ;! error:
        ldx ($12),y             ;! error:

;! case: the accumulator may be left out
        asl                     ;= 0A
        lsr                     ;= 4A
        rol                     ;= 2A
        ror a                   ;= 6A

;! case: a symbol named like the accumulator is ambiguous
a = $10
        asl a                   ;= 0A ;! warning: register
        lda a                   ;= A5 10

;! case: a branch operand is a target, however small
.org 0
        bne $10                 ;= D0 0E
        bne 0                   ;= D0 FC
        bne *                   ;= D0 FE

;! case: a small branch operand is not taken for an offset
.org $8000
        bne 5                   ;! error: out of reach

;! case: the page-wrap bug of an indirect jump
        jmp ($12FF)             ;= 6C FF 12 ;! warning: page
        jmp (later)             ;= 6C FF 02 ;! warning: page
        jmp ($12FE)             ;= 6C FE 12
later = $2FF

;! case: the 65c02 has no such bug
.cpu 65c02
        jmp ($12FF)             ;= 6C FF 12
        lda ($12)               ;= B2 12
        inc                     ;= 1A
        smb #3,$12              ;= B7 12
