;! case: the place, the line and a caret under the fault
        lda nowhere
;! error 13: nowhere
;! has stderr: 2 | lda nowhere
;! has stderr: | ^~~~~~~

;! case: all errors of a run, of every stage
        lda nowhere             ;! error: nowhere
        frob #1                 ;! error: frob
        .byte 256               ;! error: 256
        bne $1000               ;! error: out of reach
        .byte (                 ;! error:
        .assert 0               ;! error:

;! case: a faulty constant causes no more errors
broken = 1 +                    ;! error:
derived = broken * 2
        lda broken
        .byte 1 / derived
        bne derived
.assert derived == 4

;! case: a constant of an undefined name causes no more errors
broken = nowhere                ;! error: nowhere
        .byte 1 / broken
        .fill broken

;! case: the label of a faulty line still exists
start:  lda #                   ;! error:
        jmp start

;! case: the label of an unknown instruction still exists
start:  frob                    ;! error: frob
        jmp start

;! case: a faulty condition still pairs with its end
.if 1 +                         ;! error:
.else
.endif

;! case: a faulty block head still pairs with its end
.proc 1                         ;! error:
.endproc
.repeat 1 +                     ;! error:
.endrepeat
.base                           ;! error:
.endbase

;! case: a misspelt symbol
player_x = 1
        lda plyaer_x            ;! error 13: plyaer_x ;! has stderr: did you mean 'player_x'

;! case: a misspelt local label
start:
@again: bne @agian              ;! error 13: @agian ;! has stderr: did you mean '@again'

;! case: nothing is suggested for a name unlike any other
player_x = 1
        lda quux                ;! error: quux ;! lacks stderr: did you mean

;! case: a misspelt mnemonic
        ldaa #1                 ;! error 9: ldaa ;! has stderr: did you mean 'lda'

;! case: a misspelt directive
        .bytte 1                ;! error 9: .bytte ;! has stderr: did you mean '.byte'

;! case: a misspelt directive in column 1
.inclde "a.inc"                 ;! error 1: .inclde ;! has stderr: did you mean '.include'

;! case: a misspelt lone directive is no local label
.endprc                         ;! error 1: .endprc ;! has stderr: did you mean '.endproc'

;! case: a wrong operand lists the forms
        stx $1234,x             ;! error: stx
;! has stderr: zp,y

;! case: an instruction of another CPU names it
        tii 1, 2, 3             ;! error 9: tii ;! has stderr: huc6280

;! case: an operand of another CPU names it
        lda ($12)               ;! error: lda ;! has stderr: 65c02

;! case: an undocumented instruction names its CPU
        lax $12                 ;! error 9: lax ;! has stderr: 6502x

;! case: a warning can be turned off by the name that it shows
;! args: -Wno-page-wrap
        jmp ($12FF)             ;= 6C FF 12

;! case: curly quotes are named
        .byte “text”            ;! error 15: U+201C

;! case: a dash from a word processor is named
        lda #–1                 ;! error 14: U+2013

;! case: a character that has no code
        lda #'é'                ;! error: U+00E9 ... character map

;! case: parentheses taken for indirection
        lda (1+2),x             ;! error: lda ;! has stderr: indirection
