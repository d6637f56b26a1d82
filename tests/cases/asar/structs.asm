        norom
        arch spc700
        org 0

;! case: members, elements and sizes
        db voice[2].pitch, sizeof(voice) ;= 19 04
struct voice $10
.volume: skip 1
.pitch  skip 2
endstruct align 4
        db voice, voice.pitch, voice[1].pitch, sizeof("voice"), voice[1] ;= 10 11 15 04 14
if voice.pitch == $11 : db 1 : endif    ;= 01

;! case: an extension starts where the members end
        db objectsize(voice)            ;= 05
struct voice $10
.volume skip 3
endstruct
        db objectsize(voice)            ;= 03
struct echo extends voice
.delay  skip 2
endstruct
        db voice.echo.delay, voice[1].echo.delay, voice.echo[1].delay ;= 13 18 15
        db sizeof(voice), objectsize(voice), sizeof(voice.echo) ;= 03 05 02

;! case: with no address it lies at the present one, and takes no room
main:   db 1, 2
struct here
.a      skip 5
.b
endstruct
.sub    db here.b, main_sub             ;= 01 02 07 02

;! case: faults
struct moving
.a      db 1                            ;! error: not supported in a struct
plain:                                  ;! error: must start with a dot
struct inner 0                          ;! error: inside another struct
endstruct align 0                       ;! error: alignment
if moving.a                             ;! error: only constants
endif
endstruct                               ;! error: no 'struct'
        db sizeof(none)                 ;! error: no struct 'none'
struct more extends none                ;! error: no struct 'none'
endstruct
struct open 0                           ;! error: no 'endstruct'

;! case: org in a struct
struct ram $10
.low:   skip 3
        org $7E2000
.high:  skip 2
endstruct
after:  dl ram.low, ram.high, after     ;= 10 00 00 00 20 7E 00 00 00

;! case: the size of a later struct
!twice #= sizeof(entry)*2
struct pair 0
.first: skip sizeof(entry)
.second:
endstruct
        db !twice, pair.second          ;= 06 03
if sizeof(entry) == 3
        db 1                            ;= 01
endif
struct entry 0
.a:     skip 3
endstruct
