        .cpu 65816
        .org $8000

;! case: jsl to an rts
        jsl short               ;! error: 'jsl' calls a routine that returns with 'rts'
                                ;! help: write 'jsr' here, or 'rtl' there
        stp
short:  rts                     ;! note: it returns here

;! case: jsr to an rtl, by way of a jump
        jsr first               ;! error: 'jsr' calls a routine that returns with 'rtl'
        stp
first:  bra second
second: rtl

;! case: a near return from another bank
        jsr first               ;! error: returns with 'rts' in another bank
        stp
first:  jml second
        .base $018000
second: rts
        .endbase

;! case: a routine is held to its declaration
        jsr long                ;! error: 'long' is declared 'far', so 'jsr' cannot call it
                                ;! help: write 'jsl'
        stp
        .proc long, far
        beq +
        rts                     ;! error: so 'rts' cannot end it
+       rtl
        .endproc

;! case: the tricks of sound code
        phk                     ;= 4B
        jsr long                ;= 20 09 80
        jsl trick               ;= 22 0A 80 00
        stp                     ;= DB
long:   rtl                     ;= 6B
trick:  pea long - 1            ;= F4 08 80
        rts                     ;= 60

;! case: code over the end of a bank
        .org $FFFE
        lda $1234               ;! error: runs over the end of bank $00

;! case: code that falls into the next bank
        .org $FFFF
        nop                     ;! error: runs over the end of bank $00
        rts

;! case: a bank may end with a return
        .org $FFFF
        rts                     ;= 60
        rts                     ;= 60

;! case: a constant data bank contradicts the source
        lda #$7E
        pha
        plb                     ;! warning: this sets the data bank to $7E, but '.databank' is $00
                                ;! help: write '.databank $7E'
        lda variable
        lda !$2000
        sta port                ;! note: does not reach its address
        rts
variable = $0200
port = $2100

;! case: a block move leaves its bank behind
        mvn #0, #$7F            ;! warning: this sets the data bank to $7F
        lda $0200 + 1
        rts

;! case: the program bank, and a mirror of the stated bank
        .base $818000
        phk
        plb                     ;! warning: this sets the data bank to $81
        sta $2100
        lda $9000               ;! note: does not reach
        phk
        plb
        .databank 1
        lda $019000
        rts
        .endbase

;! case: a constant direct page contradicts the source
        .dp $2100
        rep #$20
        lda #$4200
        tcd                     ;! warning: this sets the direct page to $4200, but '.dp' is $2100
        lda #$2100
        tcd
        sta $2105
        rts
