;! data six.bin: 10 11 12 13 14 15
org 0

;! case: tables
        db 1, -1,               ;= 01 FF
        byte #2, #3             ;= 02 03
        db
        word $1234              ;= 34 12
        dl $123456              ;= 56 34 12
        dd $12345678            ;= 78 56 34 12
        dw $10001               ;= 01 00 ;! warning: 16 bits

;! case: text
        ascii "a\t\xff\""       ;= 61 09 FF 22
        asciiz ""               ;= 00
        asciiz "a : b"          ;= "a : b" 00
        db "ok", 0              ;= "ok" 00

;! case: text must be a string
        ascii 65                ;! error: expected a string

;! case: fills count bytes
fillbyte $aa
padword $2211
        fill 2                  ;= AA AA
        pad 5                   ;= 11 22 11
        fill align 4            ;= AA*3
        fill align 4            ; aligned already
        fill align 0 offset 1   ;= AA
filllong $030201
        fill align 4 offset 2   ;= 01 02 03 01 02
padbyte 0
        pad 16                  ;= 00 00

;! case: a pad after an instruction that grows
padbyte $ee
        mov a, far              ;= E5 00 01
        pad 4                   ;= EE
far = $100

;! case: wrong fills
        fill 1                  ;! error: 'fillbyte'
        pad 1                   ;! error: 'padbyte'
padword 0
        nop
        pad 0                   ;! error: must add 0 to 65536 bytes

;! case: binary files
        incbin "six.bin"            ;= 10 11 12 13 14 15
        incbin "six.bin", 4         ;= 14 15
        incbin "six.bin", 1, 3-1    ;= 11 12
        incbin "six.bin": 1+1-4     ;= 12 13
        incbin "six.bin":(5-1)-99   ;= 14 15
        incbin "six.bin": 5         ;= 15

;! case: wrong ranges
size = 1
        incbin "six.bin": 3-2       ;! error: ends before it starts
        incbin "six.bin": 7-8       ;! error: the start
        incbin "six.bin", 0, size   ;! error: no symbol
        incbin "none.bin", 1        ;! error: none.bin
