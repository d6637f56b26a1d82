;! case: an include is read in place
        .byte 1                 ;= 01
.include "part.inc"             ;= 02
        .byte value             ;= 03
;! file: part.inc
        .byte 2
value = 3

;! case: looked up beside the including file first, then in -I, in order
;! args: -I first -I second
.include "lib/outer.inc"        ;= 01 02 04
;! file: lib/outer.inc
.include "near.inc"
.include "both.inc"
.incbin "last.bin"
;! file: lib/near.inc
        .byte 1
;! file: near.inc
        .byte $FF
;! file: first/near.inc
        .byte $FF
;! file: first/both.inc
        .byte 2
;! file: second/both.inc
        .byte $FF
;! data second/last.bin: 04

;! case: a file may be included twice
.include "part.inc"             ;= 01
.include "part.inc"             ;= 01
;! file: part.inc
        .byte 1

;! case: .once, under any spelling of the path
.include "lib/part.inc"         ;= 01
.include "lib/part.inc"
.include "./lib/../lib/part.inc"
;! file: lib/part.inc
.once
        .byte 1

;! case: .once lets two files include each other
.include "one.inc"              ;= 02 01
;! file: one.inc
.once
.include "two.inc"
        .byte 1
;! file: two.inc
.once
.include "one.inc"
        .byte 2

;! case: .once holds when the source is read again
.if later
.include "part.inc"             ;= 01
.endif
.include "part.inc"
later = 1
;! file: part.inc
.once
        .byte 1

;! case: a missing file
.include "nowhere.inc"          ;! error 10: nowhere.inc

;! case: a missing binary file
.incbin "nowhere.bin"           ;! error 9: nowhere.bin

;! case: a folder is no file
.include "lib"                  ;! error: lib
;! file: lib/part.inc

;! case: an error in an include shows the way there
.include "outer.inc"            ;! note: include
;! file: outer.inc
.include "inner.inc"            ;! note: include
;! file: inner.inc
        lda nowhere             ;! error 13: nowhere

;! case: a file name from a constant
name = "part.inc"
.include name                   ;= 01
;! file: part.inc
        .byte 1

;! case: backslashes and another letter case
.include "Lib\Part.INC"         ;= 01
.include "lib\new\table.inc"    ;= 02
;! file: lib/part.inc
        .byte 1
;! file: lib/new/table.inc
        .byte 2

;! case: spaces and accents in a file name
.include "mes données/été.inc"  ;= 01
;! file: mes données/été.inc
        .byte 1

;! case: incbin with an offset and a length
;! data data.bin: 01 02 03 04
.incbin "data.bin"              ;= 01 02 03 04
.incbin "data.bin", 3           ;= 04
.incbin "data.bin", 1, 2        ;= 02 03
.incbin "data.bin", 4
.incbin "data.bin", 0, 0
.incbin "data.bin", later, later ;= 02
later = 1

;! case: sizeof a binary file's label
;! data data.bin: 01 02 03
        .byte sizeof(data)      ;= 03
data:   .incbin "data.bin"      ;= 01 02 03

;! case: incbin outside the file
;! data data.bin: 01 02 03 04
.incbin "data.bin", 5           ;! error:
.incbin "data.bin", 2, 3        ;! error:
.incbin "data.bin", -1          ;! error:
.incbin "data.bin", 0, -1       ;! error:
.incbin "data.bin", 1, $7FFFFFFFFFFFFFFF ;! error:

;! case: several sources are one program
;! run: {case} second.s -o out.bin
.org $8000
first:  .word second            ;= 02 80 00 80
;! file: second.s
second: .word first

;! case: an include inside a macro and a repeat
.macro part
.include "part.inc"
.endmacro
.repeat 2
        part                    ;= 01 01
.endrepeat
;! file: part.inc
        .byte 1
