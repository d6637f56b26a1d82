;! case: each width, low byte first
        .byte 1, "ab", 2        ;= 01 "ab" 02
        .db 3                   ;= 03
        .word $1234, 5          ;= 34 12 05 00
        .dw $5678               ;= 78 56
        .long $123456           ;= 56 34 12
        .dword $12345678        ;= 78 56 34 12

;! case: later values between known ones
        .byte 1, later, 2, "x", later ;= 01 09 02 "x" 09
        .long later             ;= 09 00 00
later = 9

;! case: asciiz
        .asciiz "ab"            ;= "ab" 00
        .asciiz ""              ;= 00
        .asciiz "a", 13, "b"    ;= "a" 0D "b" 00

;! case: split tables
        .lobytes $1234, later   ;= 34 78
        .hibytes $1234, later   ;= 12 56
        .hibytes later - 1, $12FF + 1 ;= 56 13
later = $5678

;! case: fill
        .fill 3                 ;= 00 00 00
        .fill 2, $EA            ;= EA EA
        .fill 0, 1
        .fill 1, -1             ;= FF
        .fill count, value      ;= 07 07
count = 2
value = 7

;! case: fill up to an address, after code of unknown size
.org $8000
        lda later               ;= AD 00 10
        .fill $8008 - *, $FF    ;= FF*5
        .word *                 ;= 08 80
later = $1000

;! case: bad fills
        .fill -1                ;! error: -1
        .fill 1, 256            ;! error: 256
        .fill                   ;! error:
        .fill 1, 2, 3           ;! error:

;! case: data needs a value
        .byte                   ;! error:
        .word                   ;! error:

;! case: a character map
.charmap "ABC", 1
        .byte "CAB", 'B'        ;= 03 01 02 02
        lda #'C'                ;= A9 03
        .asciiz "A"             ;= 01 00
        .byte 65                ;= 41

;! case: maps add up, and a bare .charmap resets them
.charmap "01", $10
.charmap "A", $20
        .byte "1A"              ;= 11 20
.charmap "A", $30
        .byte "1A"              ;= 11 30
.charmap
        .byte "1A"              ;= "1A"

;! case: any Unicode character can be mapped
.charmap "éあ♥😀", $80
        .byte "😀♥あé", 'あ'    ;= 83 82 81 80 81

;! case: a character takes the map of its own line
.charmap "A", 1
        .byte 'A' + later       ;= 02
.charmap "A", 5
later = 1

;! case: a map leaves file names and messages alone
.charmap "abcdefghijklmnopqrstuvwxyz", 0
        .incbin "data.bin"      ;= "abc"
.print "abc"                    ;! stdout: abc
;! data data.bin: "abc"

;! case: a mapped character must fit where it is used
.charmap "AB", 255
        .word "AB"
        .byte "B"               ;! error: 256

;! case: without a map a string is its UTF-8 bytes
        .byte "é"               ;= C3 A9
