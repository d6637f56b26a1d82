;! case: both spellings
one = 1
two .equ 2
three: .equ 3
    four = 4
five=5
        .byte one, two, three, four, five ;= 01 02 03 04 05

;! case: a constant may use later symbols
        .byte first             ;= 07
first = second + 1
second = third * 2
third = 3

;! case: a constant from later labels
.org $8000
length = end - start
start:  .byte length, 0, 0      ;= 03 00 00
end:

;! case: a constant keeps the address of its own line
.org $8000
        .word here              ;= 04 80
        .word here              ;= 04 80
here = *
        .word here              ;= 04 80

;! case: a cycle names its members
alpha = beta + 1                ;! error anywhere: alpha
beta = gamma + 1
gamma = alpha + 1
        .byte alpha
;! has stderr: alpha ... beta ... gamma

;! case: a constant that uses itself, though nothing uses it
self = self + 1                 ;! error: self

;! case: an undefined name in an unused constant
unused = nowhere                ;! error 10: nowhere

;! case: a constant cannot change
value = 1                       ;! note:
value = 2                       ;! error 1: value

;! case: a constant and a label share the names
value = 1
value:  nop                     ;! error 1: value

;! case: a variable has the value last set
.set n = 1
        .byte n                 ;= 01
.set n = n + 1
        .byte n                 ;= 02
        lda n                   ;= A5 02
.set n = $1234
        lda n                   ;= AD 34 12

;! case: a variable may hold a later symbol
.org $8000
.set p = later
        .word p                 ;= 04 80
.set p = p + 1
        .word p                 ;= 05 80
later:

;! case: a constant takes a variable's value at its own line
        .byte kept              ;= 0B
.set n = 1
kept = n + later
.set n = 2
later = 10

;! case: a variable before its first value
        .byte n                 ;! error: 'n'
.set n = 1
.set n = 2

;! case: a constant is no variable
value = 1
.set value = 2                  ;! error: value

;! case: a variable is no constant
.set value = 1
value = 2                       ;! error: value

;! case: a string constant
title = "AB"
        .byte title, strlen(title) ;= "AB" 02

;! case: symbols from the command line
;! args: -D ON -D LEVEL=2*3 -DHEX=$10
        .byte ON, LEVEL, HEX    ;= 01 06 10

;! case: the source may not change a symbol of the command line
;! args: -D LEVEL=1
LEVEL = 2                       ;! error: LEVEL
