        .cpu 65816
        .org $8000

;! case: widths follow rep and sep
        rep #$30                ;= C2 30
        lda #1                  ;= A9 01 00
        ldx #-2                 ;= A2 FE FF
        sep #NARROW_A           ;= E2 20
        lda #3                  ;= A9 03
        cpy #4                  ;= C0 04 00
NARROW_A = $20

;! case: plp restores what its php saw, at each of a routine's ends
        php                     ;= 08
        rep #$20                ;= C2 20
        beq +                   ;= F0 04
        plp                     ;= 28
        lda #1                  ;= A9 01
        rts                     ;= 60
        .a16
+       lda #2                  ;= A9 02 00
        plp                     ;= 28
        lda #3                  ;= A9 03

;! case: emulation mode makes the registers narrow
        rep #$30                ;= C2 30
        sec                     ;= 38
        xce                     ;= FB
        ldx #1                  ;= A2 01

;! case: a routine states its widths
        .proc wide, a16, i8, far
        lda #1                  ;= A9 01 00
        ldx #1                  ;= A2 01
        rtl                     ;= 6B
        .endproc

;! case: a routine's attributes do not contradict each other
        .proc wide, a16, a8     ;! error: only one of 'a8' and 'a16'
        .endproc

;! case: a word does not fit a narrow register
        lda #$1234              ;! error: does not fit in a byte, and the accumulator is 8 bits wide
                                ;! help: 'rep #$20', or '.a16'

;! case: the shortest form that reaches, for later symbols too
        .dp $2100
        .databank $7E
        lda port                ;= A5 05
        lda buffer,x            ;= BD 00 20
        lda other               ;= AF 00 42 00
        lda $12                 ;= A5 12
        lda $12,y               ;= B9 12 00
port = $2105
buffer = $7E2000
other = $4200

;! case: marks and leading zeros force a size
        lda <$10                ;= A5 10
        lda !$10                ;= AD 10 00
        lda >$10                ;= AF 10 00 00
        lda $0010               ;= AD 10 00
        lda $000010             ;= AF 10 00 00
        ldx $001234             ;= AE 34 12
        lda #>$123456           ;= A9 34
        lda #^$123456           ;= A9 12

;! case: an instruction without a long form cannot leave the data bank
        stz $7E2000             ;! error: the address $7E2000 is in bank $7E, but the data bank is $00
                                ;! help: no long form ... '.databank'
        ldx >$1234              ;! error: has no long form

;! case: a near jump or call cannot leave its bank
        jsr away                ;! error: is in bank $01, but this code runs in bank $00
                                ;! help: 'jsl' reaches any bank
        jmp away                ;! error: is in bank $01
                                ;! help: 'jml' reaches any bank
        bne away                ;! error: is in bank $01
        jeq away                ;! error: is in bank $01
        brl away                ;! error: is in bank $01
away = $018000

;! case: jumps in a higher bank
        .base $018000
here:   jeq far                 ;= D0 03 4C 00 90
        jsr $9000               ;= 20 00 90
        jmp (here,x)            ;= 7C 00 80
        brl $01FFFF             ;= 82 F1 7F
        jmp ($0010)             ;= 6C 10 00
        jmp [pointer]           ;= DC 10 00
far = $019000
pointer = $10

        .endbase

;! case: a plain pointer lies in bank 0
        jmp (pointer)           ;! error: this pointer must lie in bank $00
pointer = $018000

;! case: a symbol may be named s
s = 3
        lda s,s                 ;= A3 03
        lda (s,s),y             ;= B3 03

;! case: other CPUs have no such state
        .cpu 6502
        .a16                    ;! error: '.a16' is not for the 6502
        .databank 1             ;! error: '.databank' is not for the 6502

;! case: other assemblers' suffixes are explained
        lda.w #1                ;! error: expected the end of the line
                                ;! help: '>addr' force a size
