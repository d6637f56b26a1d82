; A symbol may have a register's name wherever the register would make no instruction.

;! case: after a bit that has a name
;! args: -c spc700
flags = 1
ready = 2
c:      bbs flags.ready, c      ;= 43 01 FD

;! case: in a sum, and beside the register itself
;! args: -c spc700
x = 3
        mov a, $10+c            ;= E4 12
        mov x, $10+x            ;= F8 13
        mov y, x                ;= EB 03
c = 2

;! case: defined further on
        .org $8000
        jmp x                   ;= 4C 07 80
        lda (y),y               ;= B1 10
        ldx a                   ;= A6 20
x:      rts                     ;= 60
y = $10
a = $20

;! case: without such a symbol the valid forms are listed
        lda x                   ;! error: cannot take this operand
                                ;! help: valid forms are
