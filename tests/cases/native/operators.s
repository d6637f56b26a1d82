;! case: arithmetic
        .byte 7 + 2, 7 - 2, 7 * 2, 7 / 2, 7 % 2 ;= 09 05 0E 03 01

;! case: division rounds towards zero
        .byte -7 / 2, -7 % 2, 7 / -2, 7 % -2 ;= FD FF FD 01

;! case: bits
        .byte 12 & 10, 12 | 10, 12 ^ 10, ~5, 1 << 4, 32 >> 2, -8 >> 1 ;= 08 0E 06 FA 10 08 FC

;! case: comparisons and logic give 0 or 1
        .byte 1 < 2, 2 < 2, 2 <= 2, 3 > 2, 2 >= 3, 2 == 2, 2 != 2, -1 < 0 ;= 01 00 01 01 00 01 00 01
        .byte 2 && 4, 2 && 0, 0 || 4, 0 || 0, !5, !0 ;= 01 00 01 00 00 01

;! case: the precedence of C
        .byte 1 + 2 * 3         ;= 07
        .byte 1 + 1 << 2        ;= 08
        .byte 1 << 2 < 5        ;= 01
        .byte 1 < 2 == 1        ;= 01
        .byte 6 & 2 == 2        ;= 00
        .byte 1 ^ 3 & 2         ;= 03
        .byte 1 | 1 ^ 1         ;= 01
        .byte 0 && 0 | 1        ;= 00
        .byte 1 || 0 && 0       ;= 01
        .byte !0 + 1, -2 * -3   ;= 02 06

;! case: operators group from the left
        .byte 10 - 3 - 2, 64 / 4 / 2, 1 << 2 << 1 ;= 05 08 08

;! case: the conditional groups from the right
        .byte 1 ? 2 : 3, 0 ? 2 : 3, 1 ? 2 : 0 ? 3 : 4, 1 ? 0 ? 5 : 6 : 7, 0 || 1 ? 8 : 9 ;= 02 03 02 06 08
yes = 1
no = 2
        lda #yes?yes:no         ;= A9 01

;! case: the side not taken is not evaluated
zero = 0
        .byte zero && 1 / zero, 1 || 1 / zero, zero ? 1 / zero : 5 ;= 00 01 05
        .byte 0 && 1 / 0, later ? 1 / later : 6 ;= 00 06
        .byte defined(nowhere) && nowhere       ;= 00
later = 0

;! case: division by zero
        .byte 1 / 0             ;! error: zero
        .byte 1 % 0             ;! error: zero
        .byte 1 / later         ;! error: zero
later = 0

;! case: overflow
most = $7FFFFFFFFFFFFFFF
least = -most - 1
        .byte (most + 1) & 1    ;! error: 64 bits
        .byte (least - 1) & 1   ;! error: 64 bits
        .byte (most * 2) & 1    ;! error: 64 bits
        .byte (least * -1) & 1  ;! error: 64 bits
        .byte (least / -1) & 1  ;! error: 64 bits
        .byte -least & 1        ;! error: 64 bits
        .byte abs(least) & 1    ;! error: 64 bits
        .byte (1 << 63) & 1     ;! error: 64 bits
        .byte (1 << 64) & 1     ;! error:
        .byte 1 << -1           ;! error:
        .byte 1 >> -1           ;! error:

;! case: no overflow at the very edge
most = $7FFFFFFFFFFFFFFF
least = -most - 1
        .byte most + least, (-1 << 63) == least, least * 1 == least ;= FF 01 01

;! case: a guess at a later value raises no error
.org $8000
start:  lda later               ;= AD 03 80
later:  .byte 6 / (later - start - 2) ;= 06

;! case: low and high byte
        .byte <$1234, >$1234, >$123456, <-1, >-1 ;= 34 12 34 FF FF
        lda #<$1234             ;= A9 34
        lda #>$1234             ;= A9 12

;! case: the byte of everything to the right, where tight binding agrees
table = $1234
        lda #<table+1           ;= A9 35
        lda #>(table+1)         ;= A9 12
        lda #(>table)+1         ;= A9 13
        .byte <table, >table    ;= 34 12

;! case: a warning where tight binding would differ
table = $12FF
        lda #>table+1           ;= A9 13
        lda #>table+2           ;= A9 13 ;! warning: tightly ;! help: parentheses
        lda #<table+1           ;= A9 00 ;! warning: tightly ;! help: parentheses
        lda #>later+1           ;= A9 12 ;! warning: tightly ;! help: parentheses
later = $1234

;! case: malformed expressions
        .byte 1 +               ;! error:
        .byte (1                ;! error: )
        .byte 1)                ;! error:
        .byte ()                ;! error:
        .byte 1 ? 2             ;! error: :
        .byte * /               ;! error:
        .byte 1,,2              ;! error:
        lda #                   ;! error:
