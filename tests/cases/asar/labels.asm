        norom
        arch spc700
        org 0

;! case: sublabels have flat names
        db 0
main:   db .a, main_a, main_a_b, main_c ;= 00 05 05 06 07
.a      db ..b                          ;= 06
..b:    db .a                           ;= 05
#aside:
size = 3
.c      db aside, size                  ;= 07 03

;! case: each run of + or - is a name of its own
-       db 0
--:     db -, --, +, ++, (-)+1          ;= 00 00 01 06 09 01
+       mov a,-+x                       ;= F5 00 00
++      bra --                          ;= 2F F6

;! case: a constant has 24 bits
minus = -2
L: wide = $12345678                     ;! warning: gets the value $345678
none = -1                               ;! warning: gets the value $000000
        dd minus, wide, none            ;= FE FF FF 00 78 56 34 00 00 00 00 00
        db minus                        ;= FE

;! case: a name in a namespace means the inner label, even a later one, or else the global one
first:  db 0
second: db 0
namespace sound
        db first, second
first:  db 0
.sub
global shared:
namespace off
        db first, sound_first, sound_first_sub, shared ;= 00 00 04 01 00 00 04 05 05

;! case: a later inner constant changes a value that reading has used
size = 5
namespace inner
copy = size
        db copy                         ;= 06
size = 6

;! case: nested namespaces look in no level between
top = 1
namespace nested on
namespace a
top = 2
namespace b
deep:   db top
namespace off
        db top, b_deep
pushns
        db top, a_b_deep
pullns
        db top                          ;= 01 02 00 01 00 02

;! case: without nesting one namespace replaces another
namespace a
namespace "b"
here:   db 1
namespace off
        db b_here                       ;= 01 00

;! case: faults
.orphan                                 ;! error: no label above it
main:
        db ...deep                      ;! error: no label above it
main:                                   ;! error: already defined
copy = main                             ;! error: only constants
early = late                            ;! error: 'late' must be defined before
late = 1
        db mian                         ;! error: 'mian' is not defined ;! help: main
        db ++                           ;! error: no '++' label
global .sub:                            ;! error: expected a main label
namespace a+b                           ;! error: the name of a namespace
pullns                                  ;! error: nothing was pushed
