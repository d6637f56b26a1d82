;! case: a union is as large as its largest field
        .union Value
small:  .byte
large:  .res LARGE
wide:   .word
        .endunion
        .byte Value::large, Value::wide, sizeof(Value), sizeof(Value::wide)     ;= 00 00 05 02
LARGE = 5

;! case: records within records
        .struct Point
px:     .byte
py:     .word
        .endstruct
        .struct Actor
kind:   .byte
        .union
timer:  .byte
goal:   .tag Point
        .endunion
place:  .res sizeof(Point)
speed:  .struct
dx:     .byte
dy:     .byte
        .endstruct
        .endstruct
        .byte Actor::timer, Actor::goal::py, Actor::place::py, Actor::speed::dy ;= 01 02 05 08
        .byte sizeof(Actor), sizeof(Actor::speed), sizeof(Actor::place::py)     ;= 09 02 02
        lda hero::speed::dy             ;= A5 28
        lda hero::goal::py              ;= A5 22
        .byte sizeof(hero)              ;= 09
        .org $20
hero:   .tag Actor

;! case: a tag needs a finished type
        .struct Node
next:   .tag Node               ;! error: needs a struct or union that is defined above
        .endstruct

;! case: a scope is opened again
        .scope Sound
A = 1
        .byte B                 ;= 02
        .endscope
        .scope Sound
B = A + 1
        .endscope
        .byte Sound::A, Sound::B        ;= 01 02

;! case: it then has no size, and a struct is not opened again
        .scope Sound
        .endscope
        .scope Sound
        .endscope
        .byte sizeof(Sound)     ;! error: opened more than once
        .struct S
        .endstruct
        .scope S                ;! error: already defined
        .endscope
