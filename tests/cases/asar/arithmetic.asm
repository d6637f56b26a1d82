        norom
        arch spc700
        org 0

;! case: by default operators go from left to right, and every step drops its fraction
        db 1+2*3, 7/2*2, -7/2, 1.9+1.9  ;= 09 06 FD 02
        db 1+(2*3), 2**3**2             ;= 07 40

;! case: math pri on ranks them, with the three bit operators on one level
        math pri on
        db 1+2*3, 1+2**2, -2**2, 2**3**2 ;= 07 05 04 40
        db 1<<1+1, 6&3<<1, 1|2&4, 5^1*2 ;= 04 06 00 07
        math pri off
        db 1+2*3                        ;= 09

;! case: math round off keeps fractions until the bytes are written
        math round off
        db 7/2*2, 1.9+1.9, -0.9, 5.5%2*2 ;= 07 03 00 03
        db 14%1.5*10, 3.*2              ;= 05 06
        math round on
        db 7/2*2                        ;= 06

;! case: a later label is worked out by the rules in force at its use
        math round off
        db later/2*2                    ;= 03
        math round on
        db later/2*2, 0                 ;= 02 00
later:

;! case: numbers and prefixes
        db $2A, %101010, 042, '*', +1, --1, ~$80 ;= 2A 2A 2A 2A 01 01 7F
        db <:$123456, -7%3, 17%10       ;= 12 FF 07

;! case: shifts and bit operators have 64 bits, but ~ and <: have 32
        dd (1<<40)>>16, -8>>1, $123456789&$FF00000000>>8, 1<<64
        ;= 00 00 00 01 FC FF FF FF 00 00 00 01 01 00 00 00
        dd ~$80000000, <:$123456789     ;= FF FF FF 7F 00 80 FF FF

;! case: a number beyond 64 bits is stored as all ones
        dd 2**70                        ;= FF FF FF FF ;! warning: does not fit

;! case: faults of arithmetic
        db 1/0                          ;! error: division by zero
        db 1%0                          ;! error: division by zero
        db 1<<-1                        ;! error: shift count cannot be negative
        db sqrt(-1)                     ;! error: not a number
        db 1/(later-later)              ;! error: division by zero
later:

;! case: what is no number
        db 0x80                         ;! error:
        db 1+"a"                        ;! error: a number is needed here
        db 'ab'                         ;! error: single quotes hold one byte
        dw *                            ;! error: expected a value ;! help: pc()
        math fast on                    ;! error: expected a setting
