        .cpu 65816
        .org $8000

;! case: a callee changes the width
        sep #$20
        jsr wide                ;! note: after this call the accumulator is 16 bits wide
        lda #1                  ;! error: this immediate has 8 bits, but the accumulator is 16 bits wide here
                                ;! help: write 'sep #$20' before it, or '.a16'
        lda #2
        rts
wide:   rep #$20
        rts

;! case: another path to a label
        bcc +
        rep #$10
+       ldx #1                  ;! error: this immediate has 16 bits, but X and Y can be 8 bits wide here
        rts

;! case: a callee takes its widths from its callers, wherever it stands
        .a16
double: adc #1                  ;= 69 01 00
        rts                     ;= 60
        .a8
main:   rep #$20                ;= C2 20
        jsr double              ;= 20 00 80
        sep #$20                ;= E2 20
        bra main                ;= 80 F7

;! case: a routine that saves the flags serves callers of both widths
        jsr safe                ;= 20 0E 80
        lda #1                  ;= A9 01
        rep #$20                ;= C2 20
        jsr safe                ;= 20 0E 80
        lda #1                  ;= A9 01 00
        rts                     ;= 60
safe:   php                     ;= 08
        sep #$20                ;= E2 20
        pha                     ;= 48
        lda #2                  ;= A9 02
        pla                     ;= 68
        plp                     ;= 28
        rts                     ;= 60

;! case: plp gives what the stack holds, not what the lines suggest
        php
        rep #$20
        php
        sep #$20
        pla
        plp                     ; the first php's
        lda #1                  ;! error: has 16 bits, but the accumulator is 8 bits wide
        rts

;! case: php and plp pair on a new stack
;! args: -Wall
        txs                     ;= 9A
        php                     ;= 08
        rep #$20                ;= C2 20
        plp                     ;= 28
        lda #1                  ;= A9 01
-       bra -                   ;= 80 FE

;! case: nothing runs after stp
        rep #$20                ;= C2 20
        stp                     ;= DB
        .a8
        lda #1                  ;= A9 01

;! case: rep does nothing in emulation mode
        sec
        xce
        rep #$20
        lda #1                  ;! error: the accumulator is 8 bits wide
                                ;! help: 'clc' and 'xce'

;! case: a handler is entered with any widths
nmi:    pha                     ;! note: an interrupt enters this handler with any widths
        lda #1                  ;! error: the accumulator can be 16 bits wide
        pla
        rti

;! case: a caller must give the widths that a routine declares
        jsr wide                ;! error: 'wide' is declared 'a16', but the accumulator is 8 bits wide here
        rts
        .proc wide, a16
        lda #1
        rts
        .endproc

;! case: after an unknown call the source's word is taken, and -Wall says so
;! args: -Wall
        jsr ($9000,x)           ;! note: cannot tell
        lda #1                  ;! warning: the width of the accumulator is not known here, and is taken to be 8 bits
        lda #2
        jsr ($9000,x)
        .a8
        lda #3
        rts

;! case: stated targets are followed
        .targets narrow, wide
        jsr (table,x)
        lda #1                  ;! error: can be 16 bits wide
        rts
narrow: rts
wide:   rep #$20
        rts
table:  .word narrow, wide

;! case: allow excuses a path that never runs
        bcc +                   ;= 90 02
        rep #$20                ;= C2 20
+       .allow width
        lda #1                  ;= A9 01 00

;! case: endless pushes and recursion end
again:  php                     ;= 08
        bcc again               ;= 90 FD
        jsr again               ;= 20 00 80
        rts                     ;= 60

;! case: cycles count the widths of all paths
        bcc +
        rep #$20
+       .cycles 4, 4            ;! error: takes 4 to 5 cycles
        lda $1234
        .endcycles
        rts

;! case: the reset vector starts in emulation mode, and a handler at any widths
        .console snes
reset:  rep #$20
        lda #1                  ;! error: the accumulator is 8 bits wide
        stp
nmi:    ldx #0                  ;! error: X and Y can be 16 bits wide
        stp
        .org $FFEA
        .word nmi
        .org $FFFC
        .word reset

;! case: a block move of a known length, and a wide index
        rep #$30                ;= C2 30
        .cycles 3 + 7 * 16 + 6, 3 + 7 * 16 + 6
        lda #15                 ;= A9 0F 00
        mvn #0, #0              ;= 54 00 00
        lda $1200,x             ;= BD 00 12
        .endcycles
        rts                     ;= 60

;! case: the proof gives up on too many paths, and says so
        .repeat 25
        sep #$20
        bcc +
        rep #$20
+       php
        .endrepeat
        stp                     ;! warning anywhere: too many paths

;! case: there is a limit to the states
        .repeat 65536, page
        .dp page                ;! error: more than 65535 combinations
        .endrepeat
