;! case: lo and hi
        .byte lo($1234), hi($1234), hi($123456), hi($1234) + 1 ;= 34 12 34 13

;! case: min, max and abs
        .byte min(3, -2), max(3, -2), abs(-5), abs(5) ;= FE 03 05 05

;! case: strlen
        .byte strlen(""), strlen("abc"), strlen("\n\x00") ;= 00 03 02

;! case: defined
known = 0
        .byte defined(known), defined(unknown), !defined(unknown) ;= 01 00 01

;! case: defined with a scope
.scope space
n = 1
.endscope
        .byte defined(space::n), defined(space::m), defined(other::n) ;= 01 00 00

;! case: sine and cosine round to the nearest integer
.repeat 8, i
        .byte sin(i, 8, 100)
.endrepeat
;= 00 47 64 47 00 B9 9C B9
.repeat 6, i
        .byte cos(i, 6, 100)
.endrepeat
;= 64 32 CE 9C CE 32
        .byte sin(-2, 8, 10), sin(8000000000002, 8, 10) ;= F6 0A

;! case: an exact half rounds alike on both sides of a peak
        .byte sin(1, 12, 127) - sin(5, 12, 127), sin(7, 12, 127) - sin(11, 12, 127) ;= 00 00
        .byte sin(1, 12, 127) + sin(7, 12, 127), cos(2, 12, 127) - sin(1, 12, 127)  ;= 00 00

;! case: a period of zero
        .byte sin(1, 0, 100)    ;! error:

;! case: the wrong number of arguments
        .byte lo()              ;! error: lo
        .byte hi(1, 2)          ;! error: hi
        .byte sin(1, 2)         ;! error: sin

;! case: a symbol may have a function's name
lo = 1
max = 2
bank = 3
        .byte lo, max, bank, max(lo, max) ;= 01 02 03 02

;! case: a function of one's own
.function tile(column, row) = $2000 + row * 32 + column
        .word tile(1, 2), tile(1 + 1, 1 + 1) ;= 41 20 42 20
        lda tile(0, 0),x        ;= BD 00 20

;! case: parameters may be spelt like registers
.function sum(a, x, y) = a + x + y
        lda #sum(1, 2, 3)       ;= A9 06

;! case: no parameters
.function answer() = 42
        .byte answer()          ;= 2A

;! case: a parameter hides a symbol, and only in its own body
n = 100
.function plus_n(v) = v + n
.function twice(n) = plus_n(n) + n
        .byte twice(1), n       ;= 66 64

;! case: later symbols in the body and in the arguments
.function scaled(v) = v * factor
        lda scaled(later)       ;= A5 06
later = 2
factor = 3

;! case: a function may recurse
.function factorial(n) = n <= 1 ? 1 : n * factorial(n - 1)
        .word factorial(6), factorial(later) ;= D0 02 06 00
later = 3

;! case: a function's arguments are counted
.function pair(first, second) = first + second
        .byte pair(1)           ;! error: pair
        .byte pair(1, 2, 3)     ;! error: pair

;! case: a function defined twice
.function f(n) = n
.function f(n) = n + 1          ;! error: 'f'

;! case: a parameter named twice
.function f(n, n) = n           ;! error: 'n'

;! case: sizeof a proc, before and after it
.org $8000
        .byte sizeof(code)      ;= 05
.proc code
        lda later               ;= A5 10
        lda far                 ;= AD 00 10
.endproc
        .byte sizeof(code)      ;= 05
later = $10
far = $1000

;! case: sizeof a label is the data on its line
        .byte sizeof(text), sizeof(words) ;= 03 04
text:   .byte "abc"             ;= "abc"
words:  .word 1, 2              ;= 01 00 02 00

;! case: sizeof a constant
value = 1
        .byte sizeof(value)     ;! error: value
        .byte sizeof(nowhere)   ;! error: nowhere

;! case: a misspelt function
        .byte strlne("a")       ;! error 15: strlne ;! has stderr: did you mean 'strlen'

;! case: a body takes variables and the address from where it is defined
.org $10
.set step = 1
.function next(n) = n + step + *
.set step = 2
        nop                     ;= EA
        .byte next(0)           ;= 11

;! case: a built-in function cannot be replaced
.function lo(n) = 1             ;! error: built-in

;! case: sizeof a label reaches to the next plain label
        .byte sizeof(table)     ;= 03
table:  .byte 1                 ;= 01
@more:  .word 2                 ;= 02 00
next:   .byte 3                 ;= 03

;! case: sizeof a label before a .base is the whole block
.org $8000
        ldx #sizeof(stored)     ;= A2 04
stored: .base $0300
first:  nop                     ;= EA
second: .cpu 65c02
        bra first               ;= 80 FD
        .byte sizeof(first)     ;= 01
        .endbase
        .byte 9                 ;= 09

;! case: sizeof a label goes on over a change of CPU
        .byte sizeof(upload), sizeof(code)      ;= 02 02
upload: .cpu spc700
        .base $0200
        mov a,#1                ;= E8 01
        .endbase
code:   nop                     ;= 00
        .cpu 6502
        nop                     ;= EA
