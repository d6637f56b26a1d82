;! run: ca65 -t none {case} -o out.bin
        .p816

;! case: a dialect is warned where every path has the wrong width
        jsr wide                ;= 20 06 10
        lda #1                  ;= A9 01 ;! warning: the accumulator is 16 bits wide
        rts                     ;= 60
wide:   rep #$20                ;= C2 20
        rts                     ;= 60

;! case: but not where only some have
        sep #$20                ;= E2 20
        bcc :+                  ;= 90 02
        rep #$20                ;= C2 20
:       lda #1                  ;= A9 01
        rts                     ;= 60

;! case: unless it asks
;! args: -Wall
        sep #$20
        bcc :+
        rep #$20
:       lda #1                  ;! warning: can be 16 bits wide
        rts

;! case: a branch that is always taken leads nowhere else
        sep #$20                ;= E2 20
        sec                     ;= 38
        bcs :+                  ;= B0 03
        .a16
        lda #1                  ;= A9 01 00
:       rts                     ;= 60
