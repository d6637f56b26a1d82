.org $8000

;! case: each is the plain branch where it reaches
back:   jeq back                ;= F0 FE
        jne back                ;= D0 FC
        jcc back                ;= 90 FA
        jcs back                ;= B0 F8
        jmi ahead               ;= 30 06
        jpl ahead               ;= 10 04
        jvc ahead               ;= 50 02
        jvs ahead               ;= 70 00
ahead:

;! case: else the opposite branch over a jump
        jeq far                 ;= D0 03 4C 00 90
        jne far                 ;= F0 03 4C 00 90
        jcc far                 ;= B0 03 4C 00 90
        jcs far                 ;= 90 03 4C 00 90
        jmi far                 ;= 10 03 4C 00 90
        jpl far                 ;= 30 03 4C 00 90
        jvc far                 ;= 70 03 4C 00 90
        jvs far                 ;= 50 03 4C 00 90
far = $9000

;! case: the SPC700 has its own jump
.cpu spc700
        jeq *                   ;= F0 FE
        jeq $9000               ;= D0 03 5F 00 90

;! case: forward by 127
        jne ahead               ;= D0 7F
        .fill 127               ;= 00*127
ahead:

;! case: forward by 128
        jne ahead               ;= F0 03 4C 85 80
        .fill 128               ;= 00*128
ahead:

;! case: back by 128
back:   .fill 126               ;= 00*126
        jne back                ;= D0 80

;! case: back by 129
back:   .fill 127               ;= 00*127
        jne back                ;= F0 03 4C 00 80

;! case: one that grows pushes another out of reach
        jne ahead               ;= F0 03 4C 87 80
        jeq far                 ;= D0 03 4C 00 90
        .fill 125               ;= 00*125
ahead:
far = $9000

;! case: two that both fit only while both are short
back:   jne ahead               ;= D0 7E
        .fill 124               ;= 00*124
        jeq back                ;= F0 80
ahead:

;! case: a fixed target comes into reach as the code before grows
        lda far                 ;= AD 00 90
        jne target              ;= D0 7F
target = $8084
far = $9000

;! case: the error for a plain branch suggests one
        bne done                ;! error 13: 3 bytes out of reach (offset +130
        .fill 130
done:                           ;! note 1: 'done' is here
;! help: jne done
