;! case: every base
        .byte 42, $2A, $2a, 0x2A, 0X2a, 2AH, 2ah, %101010, 0b101010, '*' ;= 2A*10

;! case: a leading zero is not octal
        .byte 010, 08           ;= 0A 08

;! case: a suffix H beats the prefix 0b
        .byte 0BH, 0b1h, 0FFh   ;= 0B B1 FF

;! case: underscores between digits
        .word 1_000, $12_34, %1010_0101, 0x1_0, 0b1_1 ;= E8 03 34 12 A5 00 10 00 03 00

;! case: malformed numbers
        .byte $                 ;! error 15:
        .byte 0x                ;! error 15:
        .byte 12ab              ;! error 15:
        .byte %102              ;! error:
        .byte 0b2               ;! error 15:
        .byte $1G               ;! error:
        .byte 1.5               ;! error:

;! case: 64 bits
        .byte $7FFFFFFFFFFFFFFF >> 56, 9223372036854775807 & 255 ;= 7F FF
        .byte (1 << 62) >> 60   ;= 04

;! case: more than 64 bits
        .byte $10000000000000000 & 1    ;! error 15:
        .byte 9223372036854775808 > 0   ;! error 15:
        .byte 99999999999999999999 & 1  ;! error 15:

;! case: percent is a remainder after a value and a prefix before one
        .byte 7 % 4, 7 %10, 7 % %11, (7)%11 ;= 03 07 01 07

;! case: a star is the statement's address
.org $8000
        .word *, *, * + 1       ;= 00 80 00 80 01 80
        jmp *                   ;= 4C 06 80
        .byte ***-***+2*3       ;= 06

;! case: C escapes
        .byte "\n\r\t\0\\\"\'\a\b\f\v" ;= 0A 0D 09 00 5C 22 27 07 08 0C 0B
        .byte "\x41\xff\101\377"       ;= 41 FF 41 FF
        .byte '\n', '\'', '\\', '"', '\x80' ;= 0A 27 5C 22 80

;! case: bad escapes
        .byte "\q"              ;! error: escape
        .byte "\xg"             ;! error: escape
        .byte "\777"            ;! error:

;! case: a string that is not closed
        .byte "open
;! error 15:
        nop

;! case: a character constant holds one character
        lda #''                 ;! error:
        lda #'ab'               ;! error:

;! case: a one-character string is a number
        lda #"A"                ;= A9 41
        lda #"A" | $80          ;= A9 C1

;! case: a string plus a number is ambiguous in data
        .byte "A" + 1           ;! error: ambiguous

;! case: a longer string is no number
        lda #"AB"               ;! error: string
        .byte "AB" * 2          ;! error: string

;! case: the ends of each range
        .byte -128, 255         ;= 80 FF
        .word -32768, 65535     ;= 00 80 FF FF
        .long -8388608, $FFFFFF ;= 00 00 80 FF FF FF
        .dword -2147483648, $FFFFFFFF ;= 00 00 00 80 FF FF FF FF
        lda #-128               ;= A9 80
        lda #255                ;= A9 FF

;! case: one past each range
        .byte -129              ;! error 15: -129
        .byte 256               ;! error 15: 256
        .word -32769            ;! error 15: -32769
        .word 65536             ;! error 15: 65536
        .long -8388609          ;! error 15:
        .long $1000000          ;! error 15:
        .dword -2147483649      ;! error 16:
        .dword $100000000       ;! error 16:
        lda #-129               ;! error: -129
        lda #256                ;! error: 256
        .byte later             ;! error 15: 256
        lda #later              ;! error: 256
later = 256

;! case: an address is never negative, nor above $FFFF
        lda -1                  ;! error:
        lda -1,x                ;! error:
        lda (-1),y              ;! error:
        jmp -2                  ;! error:
        lda $10000              ;! error:
        jmp $10000              ;! error:
        lda later               ;! error:
later = -1

;! case: a table of hex bytes may hold other values too
        .word $01,$aB,$123,$4,$05+1,$06_07,$08 ;= 01 00 AB 00 23 01 04 00 06 00 07 06 08 00
        .byte $00,$01,$02,$03,$04,$05,$06,$07,$08,$09,$0A,$0B,$0C,$0D,$0E,$0F,$10,$11
                                        ;= 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11

;! case: a wrong digit in a table of hex bytes
        .byte $01,$0G,$02               ;! error: not a hexadecimal number
