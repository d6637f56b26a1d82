; Tests of farcall, setbank and getbank. -DMAPPER=N chooses a NES board; without it, the PC Engine.

        .ifdef MAPPER
        .console nes, mapper=MAPPER
STEP = MAPPER == 66 ? 16 : 1    ; from one bank's number to the next
        .else
        .console pce
STEP = 1
        .endif
        .vectors reset=reset

        .section state, zp
seen:   .res 3

        .section main, fixed
reset:  jmp reset
        .word outer, inner, marks

        .section outer, rom, bank=0, window=$8000
        .proc outer
        farcall inner
        eor own_mark
        rts
        .endproc
own_mark: .byte $0F

; Keeps what it was given, and gives back other values, with the carry inverted.
        .section inner, rom, bank=STEP, window=$8000
        .proc inner
        sta seen
        stx seen+1
        sty seen+2
        ldx seen+2
        ldy seen
        lda seen+1
        bcs +
        sec
        rts
+       clc
        rts
        .endproc

        .section marks, rom, bank=2 * STEP, window=$8000
marks:  .byte $C3

        .test "registers and flags pass both ways", value = [0, 1, $80, $FF], carry = [0, 1]
        lda #carry
        lsr
        ldx #value
        ldy #value ^ $55
        lda #value ^ $AA
        farcall inner
        .expect cpu::a == value && cpu::x == (value ^ $55) && cpu::y == (value ^ $AA)
        .expect cpu::c == !carry && cpu::z == !value && cpu::n == value >> 7
        .endtest

        .test "far calls nest, and each maps the old bank again"
        lda #bank(marks)
        setbank marks
        ldx #$30
        farcall outer
        .expect cpu::a == $3F
        lda marks
        .expect cpu::a == $C3
        getbank marks
        .expect cpu::a == bank(marks)
        .endtest
