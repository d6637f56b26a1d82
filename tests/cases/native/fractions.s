;! case: a table of notes
        .for n in range(0, 3)
        .word round(1789773 / (16 * 55 * 2 ** (n / 12.0)) - 1)  ;= F1 07 7F 07 13 07
        .endfor

;! case: rounding
        .byte round(2.5), round(-2.5), round(2.49), round(3)    ;= 03 FD 02 03
        .byte floor(-0.5), ceil(-0.5), floor(1.05), ceil(1.05)  ;= FF 00 01 02

;! case: rounding errors are forgiven
        .byte floor(0.29 * 100), ceil(0.07 * 100), round(1.005 * 100)   ;= 1D 07 65
        .byte floor(log(1000, 10)), ceil(log(8, 2)), floor(8 ** (1 / 3.0))      ;= 03 03 02

;! case: digits, against published constants
        .print sqrt(2), " ", log(10), " ", 3 ** 0.5     ;! stdout: 1.4142135623731 2.30258509299405 1.73205080756888
        .print 3.14159265358979323846264, " ", 1_0.0_5  ;! stdout: 3.14159265358979 10.05
        .print 7 / 2, " ", 7 / 2.0, " ", 7.5 % 2        ;! stdout: 3 3.5 1.5
        .print 2.0 ** -2, " ", (-2.0) ** 3, " ", 0 ** 0.5       ;! stdout: 0.25 -8.0 0.0

;! case: comparing
        .byte 1.5 < 2, 2.0 == 2, 1.5 >= 1.6, 0.5 != 0.5         ;= 01 01 00 00
        .byte round(abs(-1.5) * 2), round(min(2, 1.5) * 2)      ;= 03 03

;! case: powers
        .byte 2 ** 3 ** 0, -2 ** 2, 3 * 2**2, 2 ** (1 + 1)      ;= 02 FC 0C 04

;! case: two stars may still be a product with the address
        .org 3
        .byte **2, 2**, 2**+1, 2***2, 2 * *     ;= 06 06 07 0C 06

;! case: an address and a bit
        .cpu spc700
        set1 18.3                       ;= 62 12
        mov a,#round(18.3)              ;= E8 12
        set1 round(17.6).3              ;= 62 12

;! case: a later fraction
        lda #round(HALF * 3)            ;= A9 02
HALF = 0.5

;! case: none becomes a byte unrounded
        lda #1.5                ;! error: not the fraction 1.5; use round()
        .byte 2.0               ;! error: not the fraction 2.0
        .byte [0.5]             ;! error: not the fraction 0.5
        .byte 1.5 & 1           ;! error: not the fraction 1.5
        .res 1.5                ;! error: not the fraction 1.5
        .repeat 1.5             ;! error: not the fraction 1.5
        .endrepeat

;! case: what has no result
        .byte round(1.0 / 0)            ;! error: division by zero
        .byte round(0.0 ** -1)          ;! error: division by zero
        .byte round(sqrt(-1))           ;! error: no square root
        .byte round(log(0))             ;! error: only a positive number
        .byte round(log(2, 1))          ;! error: the base cannot be 1
        .byte round((-8) ** 0.5)        ;! error: only whole powers
        .byte round(10.0 ** 400)        ;! error: too large
        .byte round(10.0 ** 19)         ;! error: does not fit in 64 bits
        .byte 2 ** -1                   ;! error: the exponent is negative
