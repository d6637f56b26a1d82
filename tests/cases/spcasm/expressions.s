org 0

;! case: precedence
        db 1 | 2 & 0            ;= 01
        db 1 & 3 ^ 2            ;= 01
        db 2 & 2 ^ 1            ;= 02
        db 1 ^ 1 << 1           ;= 03
        db 1 << 1 + 1           ;= 04
        db 1 + 2 * 3            ;= 07
        db 2 * 3 ** 2           ;= 12
        db 2 ** 1 ** 3          ;= 02
        db -2 ** 2              ;= 04
        db 3 == 1 | 2           ;= 01
        db 9 - 3 - 2, 17 % 5    ;= 04 02
        db -8 >> 1, ~%1111      ;= FC F0
        db 1<2, 2<=1, 1>2, 2>=2, 1!=1 ;= 01 00 00 01 00

;! case: characters
        db 'A', '\n', '\x7f'    ;= 41 0A 7F

;! case: division by zero
        db 1 / 0                ;! error: zero

;! case: Asar's directives
arch spc700
arch spc700-raw
arch 65816                      ;! error: only 'arch spc700'
math pri on                     ;! error: not supported
namespace sound                 ;! error: not supported
