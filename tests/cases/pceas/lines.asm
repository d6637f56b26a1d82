;! case: a name in column 1 is a label, and an indented one needs its colon
first   nop                             ;= EA
        second: nop                     ;= EA
third
        .dw first, second, third        ;= 00 E0 01 E0 02 E0

;! case: a command may start in column 1
lda.l   #1                              ;= A9 01
.db     2                               ;= 02
dw      3                               ;= 03 00
rts                                     ;= 60

;! case: unless a symbol has its name
        jmp set                         ;= 4C 03 E0
set
        nop                             ;= EA

;! case: even a symbol that is only mentioned further down
rts
        jmp rts                         ;= 4C 00 E0

;! case: names of instructions that the original lacks are free
;! run: nesasm -trim {case} -o out.bin
stz     nop                             ;= EA
jam
asr     nop                             ;= EA
        .dw stz, jam, asr               ;= 00 E0 01 E0 01 E0

;! case: commands and functions take any case, symbols do not
one     = 1
ONE     = 2
        LDA #LOW(one)                   ;= A9 01
        .DB ONE                         ;= 02

;! case: local labels belong to the last label, not to a constant
first:
.here   nop                             ;= EA
@here   nop                             ;= EA
k       = 1
        .dw .here, @here                ;= 00 E0 01 E0
second:
.here   .dw .here                       ;= 06 E0

;! case: each bank and section keeps its own last label
top:
.here   nop                             ;= EA
        .bss
other:  .ds 1
        .code
        .dw .here                       ;= 00 E0

;! case: a dot inside a name is an ordinary character
g:
.l      nop                             ;= EA
g.l     = 7
        .db g.l                         ;= 07

;! case: a local name may be a number
g:
.1      nop                             ;= EA
@2x     nop                             ;= EA
        .dw .1, @2x                     ;= 00 E0 01 E0

;! case: multi-labels
!:      bra !+                          ;= 80 02
!loop:  bra !loop-                      ;= 80 FE
!:      bra !--                         ;= 80 FA
        bra !++                         ;= 80 02
!:      bra !- +1                       ;= 80 FF
!:      rts                             ;= 60

;! case: a list goes on after a backslash
        .db 1, \
            2, \ ; two
            3
        tii 1, \
            2, 3
;= 01 02 03 73 01 00 02 00 03 00

;! case: comments of C
        .opt c+
        nop // one                      ;= EA
/*      two
        three */ clc /* four */         ;= 18
        lda #4/2 ; five
;= A9 02

;! case: a local name needs a label before it
k       = 1
.l      nop                             ;! error: has no label before it

;! case: a register is no name
x       = 1                             ;! error: reserved word
low:    nop                             ;! error: reserved word
        .db y                           ;! error: has no value

;! case: an indented constant
        width = 3                       ;! error: must start in column 1

;! case: a misspelt command
        ldaa #1                         ;! error: ldaa
        .incbni "f"                     ;! error: .incbni
;! help: .incbin
        12                              ;! error: expected an instruction

;! case: a multi-label that does not exist
        bra !-                          ;! error: !
        bra !far+                       ;! error: !far

;! case: any value may start in the next line
k = \
        2
        .db \
            k                           ;= 02
        .ds 1, \
            3                           ;= 03
        lda # \
            4                           ;= A9 04

;! case: where it has no mark of the zero page
        tst #1, \
            <2                          ;= 93 01 02 00

;! case: a command's name before an equals sign is a symbol
nop=1
        .db nop                         ;= 01

;! case: a label that is taken for a command is named
        .rsset 0
fail    .rs 1                           ;! error 1: 'fail' is a directive here, not a label
bank    = 2                             ;! error 1: 'bank' is a directive here, not a label
say     .db "hi"                        ;! error 1: 'say' is an instruction here, not a label
;! help: write 'say:'

;! case: a colon makes a command's name a label
        .rsset 5
fail:   .rs 1
        lda #fail                       ;= A9 05

;! case: a backslash on the last line
        .db 1, \                        ;! error: no line to continue
