;! case: a label, a statement and a comment are each optional
.org $8000
alone:
        ; only a comment

both:   nop                     ;= EA
tight:nop;comment               ;= EA
    indented: .word alone, both, tight, indented ;= 00 80 00 80 01 80 02 80

;! case: mnemonics, registers and directives in any case
        LDA $10,X               ;= B5 10
        Lda ($10),Y             ;= B1 10
        ASL A                   ;= 0A
        .BYTE 1                 ;= 01
        .Word 2                 ;= 02 00
        .IF 1
        nop                     ;= EA
        .EndIf

;! case: a statement may start in column 1
nop                             ;= EA
lda #1                          ;= A9 01
.byte 2                         ;= 02

;! case: symbols are case-sensitive
name = 1
Name = 2
NAME = 3
        .byte name, Name, NAME  ;= 01 02 03

;! case: another letter case is another symbol
counter = 1
        lda Counter             ;! error 13: Counter ;! has stderr: did you mean 'counter'

;! case: no colon in column 1 when a statement follows
.org $8000
start   lda #1                  ;= A9 01
table   .byte 2                 ;= 02
        .word start, table      ;= 00 80 02 80

;! case: no colon before a macro call
.macro one
        .byte 1
.endmacro
.org $8000
start   one                     ;= 01
        .word start             ;= 00 80

;! case: a lone unknown word is no label
start                           ;! error 1: start

;! case: a misspelt mnemonic in column 1 is no label
rst                             ;! error 1: rst

;! case: a misspelt mnemonic in column 1, with an operand
lad #1                          ;! error 1: lad

;! case: an indented word without a colon is no label
        start nop               ;! error 9: start

;! case: a semicolon in a string or character starts no comment
        .byte "a;b", ';'        ;= "a" 3B "b" 3B

;! case: quotes in a comment need not pair
        nop ; it's "open        ;= EA

;! case: text after a whole statement
        lda #1 2                ;! error 16:
        nop nop                 ;! error:
        .byte 1 2               ;! error 17:

;! case: names hold digits and underscores
_a1_ = 1
lda_ = 2
ab = 3
xy = 4
        .byte _a1_, lda_        ;= 01 02
        asl ab                  ;= 06 03
        lda xy,x                ;= B5 04

;! case: a label may be spelt like a mnemonic
.org $8000
inc:    jmp inc                 ;= 4C 00 80

;! case: a label defined twice shows both places
twice:  nop                     ;! note:
twice:  nop                     ;! error 1: twice

;! case: an empty program
;! size: 0

;! case: an unknown directive in the first column is no label
.define WIDTH 1                 ;! error 1: '.define' is no directive
        lda #WIDTH

;! case: a local label before a misspelt instruction
start:
.loop   lad 1                   ;! error 9: 'lad'
        bne .loop

;! case: a name that a missing file may define is no further error
        .include "absent.inc"   ;! error: absent.inc
        lda #WIDTH
        clear_screen

;! case: nor is one that a failed condition may define
        .if absent              ;! error: absent
WIDTH = 1
        .endif
        lda #WIDTH

;! case: an assertion about addresses is not made after a line has lost its bytes
start:  lad #1                  ;! error: 'lad'
        .assert * - start == 2

;! case: a line of a macro warns once, with a count
        .macro leave
        jmp ($10FF)             ;! warning: page-wrap
        .endmacro
        leave                   ;= 6C FF 10
        leave                   ;= 6C FF 10
        leave                   ;= 6C FF 10
;! has stderr: this line warns 2 more times

;! case: the closer of a misspelt opener is no further error
        .macor blink            ;! error: unknown directive '.macor'
        .endmacro
        .ifdf blink             ;! error: unknown directive '.ifdf'
        .else
        .endif
        .prco start             ;! error: unknown directive '.prco'
        .endproc
        .endscope               ;! error: has no '.scope'

;! case: a name or a run of blanks may have any length
a_name_with_AZ_az_09_that_is_far_longer_than_32_bytes = 1
a_name_with_AZ_az_09_that_is_far_longer_than_32_bytes2 = 2
        .byte a_name_with_AZ_az_09_that_is_far_longer_than_32_bytes2                                        + a_name_with_AZ_az_09_that_is_far_longer_than_32_bytes ;= 03
        .byte	 	 	 	 	 	 	 	 	 	 	 	 	 	 	 	 	 4 ;= 04

;! case: a name ends at the characters next to the letters and digits
name = 6
list = [7, 8]
        .byte name/2,name^1,name|1,list[1],1?name:0 ;= 03 07 07 08 06
