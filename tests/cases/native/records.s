;! case: fields are offsets, and a struct gives no bytes
.org $8000
.struct actor
xpos:   .res 2
ypos:   .res 2
state:  .res 1
.endstruct
        .byte actor::xpos, actor::ypos, actor::state ;= 00 02 04
        .byte sizeof(actor), sizeof(actor::ypos)     ;= 05 02
        .word *                 ;= 05 80

;! case: a struct used before it is defined
        lda $10 + actor::ypos   ;= A5 11
        .fill sizeof(actor), 9  ;= 09 09 09
.struct actor
xpos:   .res 1
ypos:   .res width
.endstruct
width = 2

;! case: a struct inside another
.struct point
x:      .res 1
y:      .res 1
.endstruct
.struct line
from:   .res sizeof(point)
to:     .res sizeof(point)
.endstruct
        .byte line::to + point::y, sizeof(line) ;= 03 04

;! case: fields are hidden outside
.struct actor
state:  .res 1
.endstruct
        lda state               ;! error: state

;! case: a struct holds no code
.struct actor
        nop                     ;! error: struct
.endstruct

;! case: a struct that holds itself
.struct chain
head:   .res 1
tail:   .res sizeof(chain)      ;! error anywhere:
.endstruct

;! case: an enum counts from 0, and on from a given value
.enum
idle
walking
jumping = 10
        falling
.endenum
        .byte idle, walking, jumping, falling ;= 00 01 0A 0B

;! case: a named enum is a scope
        .byte color::green      ;= 01
.enum color
red
green
.endenum
.enum fruit
apple = color::green + later
red
.endenum
        .byte color::red, fruit::red ;= 00 05
later = 3

;! case: members may be spelt like mnemonics
.enum operation
        nop
        inc
.endenum
        .byte operation::inc    ;= 01

;! case: a member named twice
.enum
same
same                            ;! error: same
.endenum

;! case: a struct never closed
.struct actor                   ;! error: .endstruct

;! case: an enum never closed
.enum                           ;! error: .endenum

;! case: ends without a start
.endstruct                      ;! error: .struct
.endenum                        ;! error: .enum

;! case: fields as data directives, and members on one line
.struct actor
flags:  .byte
score:  .word
state:  .res 1
.endstruct
.enum
idle, walking = 4, falling
.endenum
        .byte actor::state, falling ;= 03 05

;! case: a field with the name of a directive that 1.0 lacked
.struct actor
.local  .res 2
.test   .byte
.endstruct
        .byte sizeof(actor)     ;= 03
