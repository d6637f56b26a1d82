        .macro vectors
        .org $FFFA
        .word nmi, reset, irq
        .endmacro

;! case: a handler that returns as a routine does, without being asked
;! args: -f nes
        .org $C000
reset:  jmp reset
nmi:    inc $10                         ;! note: the handler starts here
        rts                             ;! warning: the nmi handler ends with 'rts'
                                        ;! help: write 'rti'
irq:    rts
        vectors

;! case: and one that is maskable, once the program lets it in
;! args: -f nes
        .org $C000
reset:  cli
-       jmp -
nmi:    rti
irq:    rts                             ;! warning: the irq handler ends with 'rts'
        vectors

;! case: a handler that leaves a push
        .console nes
        .org $C000
reset:  jmp reset
nmi:    pha
        bmi irq
        pla
irq:    rti                             ;! warning: has pushed 1 byte more than it has pulled
        vectors

;! case: a handler that changes what it has not saved
        .console nes
        .org $C000
reset:  lda $0300,x
        sta $0400,y
        jmp reset
nmi:    pha
        txa
        pha
        ldx #0
        jsr count
        pla
        tax
        pla
irq:    rti
count:  iny                             ;! warning: the nmi handler changes 'y' here
        rts
        vectors

;! case: registers may be saved in memory, and by the routine that changes them
;! lacks stderr: warning
        .console nes
        .org $C000
reset:  lda $0300,x
        sta $0400,y
        jmp reset
nmi:    sta $10
        jsr count
        lda $10
irq:    rti
count:  tya
        pha
        iny
        pla
        tay
        rts
        vectors

;! case: a program that only waits has nothing to lose
;! lacks stderr: warning
        .console nes
        .org $C000
reset:  lda #$80
        sta PPUCTRL
-       jmp -
nmi:    lda #0
        ldx #0
irq:    rti
        vectors

;! case: a stack deeper than its room
        .console nes
        .org $C000
reset:  ldx #7                          ;! warning: the stack can grow to 9 bytes, but has room for 8
                                        ;! note: 5 bytes are needed from here
        txs
-       jsr outer
        jmp -
outer:  php
        jsr inner
        plp
inner:  rts
nmi:    pha                             ;! note: 4 bytes are needed from here
        pla
irq:    rti
        vectors

;! case: a variable where the stack reaches
        .console nes
        .segment page, ram, org=$100
low:    .res $F0
high:   .res 12                         ;! warning: 'high' lies where the stack can reach: it goes from $01FF down to $01FB
        .segment code, org=$C000
reset:  ldx #$FF
        txs
-       inc low
        inc high
        jsr done
        jmp -
done:   rts
nmi:
irq:    rti
        vectors

;! case: variables low in the page, and the stack's own room
;! lacks stderr: warning
        .console nes
        .segment page, ram, org=$100
low:    .res $C0
stack:  .res $40
        .segment code, org=$C000
reset:  ldx #$FF
        txs
-       inc low
        sta stack,x
        jmp -
nmi:
irq:    rti
        vectors

;! case: a stack pointer that a routine borrows is no new stack
;! lacks stderr: warning
        .console nes
        .org $C000
reset:  ldx #0
        dex
        txs
-       jsr slide
        jmp -
slide:  tsx
        stx $10
        ldx #1
        txs
        pla
        ldx $10
        txs
        rts
nmi:
irq:    rti
        vectors
