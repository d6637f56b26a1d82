;! case: characters in names
        .feature at_in_identifiers, dollar_in_identifiers
        .feature leading_dot_in_identifiers
a@b$c = 1
.macro .put value
        .byte value
.endmacro
.here:  .put a@b$c      ;= 01
        .word .here     ;= 00 10

;! case: brackets
;! args: --feature bracket_as_indirect
        lda [1],y       ;= B1 01
        lda (1),y       ;= B9 01 00
        jmp (1+2)*3     ;= 4C 09 00

;! case: C comments
        .feature c_comments /* from here on */
        .byte 1 /* one */, 2 /* two
        more
        */ , 3          ;= 01 02 03

;! case: a C comment without an end
        .feature c_comments
        nop /* open     ;! error: this comment has no

;! case: the program counter
        .feature dollar_is_pc, pc_assignment
        .word $, $10    ;= 00 10 10 00
        * = $20
here:   lda here        ;= A5 20

;! case: * is not assigned to without the feature
        * = $20         ;! error: cannot be assigned ;! help: pc_assignment
        .feature c_coments ;! error: c_coments

;! case: force_range
        .feature force_range
here:   lda #-1         ;= A9 FF
        .byte 300, here ;= 2C 00
        .word -2        ;= FE FF
        .dbyt -2        ;= FF FE

;! case: labels without colons
        .feature labels_without_colons
first   nop             ;= EA
second
nop                     ;= EA
third:  .word first, second, third ;= 00 10 01 10 02 10

;! case: loose quotes
        .feature loose_char_term, loose_string_term
        lda #"a"        ;= A9 61
        .byte 'bc', 'd'+1 ;= "bce"

;! case: a missing quote
        .feature missing_char_term
        lda #'a         ;= A9 61

;! case: escapes
        .feature string_escapes
        .byte "\x41b\n\t\r\\\"\'" ;= "Ab" 0A 09 0D 5C 22 27

;! case: a macro in place of an instruction
        .feature ubiquitous_idents
.macro nop
        brk
.endmacro
        nop             ;= 00

;! case: underlines in numbers
        .feature underline_in_numbers
        .byte %1010_0101 ;= A5

;! case: .org carries over into other segments
        .org $20
        nop             ;= EA
        .rodata
        .word *         ;= 21 00

;! case: unless each has its own
        .feature org_per_seg
        .org $20
        nop             ;= EA
        .rodata
        .word *
        .code
        .word *         ;= 21 00 03 10

;! case: an earlier .org ends with the feature
        .org $20
        .feature org_per_seg
        .word *         ;= 00 10

;! case: continued lines
        .linecont +
.define LIST 1, \
        2
        .byte LIST, \
        3               ;= 01 02 03

;! case: names in any case
        .case -
start:  jmp START       ;= 4C 00 10
        .case on
other:  jmp .ident("START") ;= 4C 00 10

;! case: -i
;! args: -i -D SIZE=2
Start:  .word sTART, Size ;= 00 10 02 00

;! case: .localchar
        .localchar '?'
first:
?loop:  bne ?loop       ;= D0 FE
second:
?loop:

;! case: a wrong .localchar
        .localchar '!'  ;! error: '@' or '?'
