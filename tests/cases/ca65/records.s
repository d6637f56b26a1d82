;! case: structs and unions
.struct Point
px      .word
py      .word
.endstruct
.struct Shape
kind    .byte
corner  .tag Point
        .res 2
.union
radius  .dword
name    .byte 6
.endunion
.struct Style
colour  .faraddr
.endstruct
last    .addr
.endstruct
        .byte Point::py, Shape::corner, Shape::radius, Shape::name      ;= 02 01 07 07
        .byte Shape::Style::colour, Shape::last                         ;= 00 10
        .byte .sizeof(Shape), .sizeof(Shape::name), .sizeof(Shape::Style) ;= 12 06 03
origin: .tag Point      ;= 00 00 00 00
        .byte .sizeof(origin) ;= 04

;! case: a member whose storage is a struct
.struct Driver
id      .byte
jumps   .struct
open    .addr
close   .addr
        .endstruct
.endstruct
        .byte Driver::jumps, Driver::close, .sizeof(Driver::jumps) ;= 01 03 04

;! case: .org, conditions and macros in a struct without a name
.macro pair first, second
first   .byte
second  .byte
.endmacro
.struct
        .org $2000
        pair control, mask
.if 0
unused  .byte
.endif
status  .byte
.endstruct
        lda status      ;= AD 02 20

;! case: enums
.enum Colour
        red
        green
        blue = 7
        white
.endenum
.enum
        first = later
        second
        wide = 300
        wider
.endenum
later = 4
        .byte Colour::red, Colour::green, Colour::blue, Colour::white, second ;= 00 01 07 08 05
        lda wider-300   ;= AD 01 00 ;! warning: costs a byte

;! case: wrong members
.struct Wrong
one:    .byte           ;! error: a member's size
two     .tag Missing    ;! error: there is no struct or union 'Missing'
three   .res 0          ;! error: the value is 0
.endstruct
.endenum                ;! error: .endenum
