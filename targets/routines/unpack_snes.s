; for: snes
; provides: unpack_rle unpack_lz4 unpack_rle_to_vram
;
; Unpacks what rle() and lz4() give. X is the source, Y the destination, and A has their banks. The
; stack serves as the direct page meanwhile, so any direct page and data bank will do. Within the
; routines, Y counts the packed bytes and X is the destination.

        .macro __call_unpacker routine, from, to
        rep #$30
        lda #((to) >> 16 << 8) | (from) >> 16
        ldx #(from) & $FFFF
        ldy #(to) & $FFFF
        jsl routine
        .endmacro

        .macro unpack_rle from, to
        php
        __call_unpacker ::__trias::unpack_rle, from, to
        plp
        .endmacro

        .macro unpack_lz4 from, to, size...
        php
        rep #$10
        .if argcount(size)
        ldx #size
        .else
        ldx #sizeof(from)
        .endif
        phx
        __call_unpacker ::__trias::unpack_lz4, from, to
        plx
        plp
        .endmacro

        .macro unpack_rle_to_vram from
        php
        __call_unpacker ::__trias::unpack_rle_to_vram, from, 0
        plp
        .endmacro

        .macro __enter_unpacker
        phb
        phd
        pha
        phx
        pea 0                   ; STOP
        pea 0                   ; COUNT
        tsc
        tcd
        sep #$20
        lda <Frame::BANK
        pha
        plb
        tyx
        ldy #0
        .endmacro

        .macro __leave_unpacker
        .repeat 4
        ply
        .endrepeat
        pld
        plb
        rtl
        .endmacro

        .section "trias.unpack", rom

        .scope Frame
COUNT = 1                       ; or a sequence's token
STOP = 3                        ; where X ends a copy
SOURCE = 5
BANK = 8                        ; of the destination
SIZE = 15                       ; pushed by the caller
        .endscope

        .proc unpack_rle, a16, i16, far
        __enter_unpacker
@piece: lda [Frame::SOURCE],y
        beq @done
        bmi @run
        sta <Frame::COUNT
        iny
@copy:  lda [Frame::SOURCE],y
        sta !0,x
        iny
        inx
        dec <Frame::COUNT
        bne @copy
        bra @piece

@run:   sec
        sbc #126
        sta <Frame::COUNT
        iny
        lda [Frame::SOURCE],y
        iny
@fill:  sta !0,x
        inx
        dec <Frame::COUNT
        bne @fill
        bra @piece
@done:  __leave_unpacker
        .endproc

; The bytes go to the two halves of the data register in turn.
        .proc unpack_rle_to_vram, a16, i16, far
VMDATA = $002118
        __enter_unpacker
        ldx #0
@piece: lda [Frame::SOURCE],y
        beq @done
        sta <Frame::STOP        ; negative for a run
        bpl @count
        sec
        sbc #126
@count: sta <Frame::COUNT
        iny
@byte:  lda [Frame::SOURCE],y
        sta >VMDATA,x
        dex
        beq @turned
        ldx #1
@turned: bit <Frame::STOP
        bmi @stays
        iny
@stays: dec <Frame::COUNT
        bne @byte
        bit <Frame::STOP
        bpl @piece
        iny
        bra @piece
@done:  __leave_unpacker
        .endproc

; A sequence is a token with two lengths, bytes to copy, and how far back a match lies. The last has
; no match.
        .proc unpack_lz4, a16, i16, far
        __enter_unpacker
@sequence:
        lda [Frame::SOURCE],y
        iny
        sta <Frame::COUNT
        lsr
        lsr
        lsr
        lsr
        beq @match
        stx <Frame::STOP
        jsr @take_length
@copy:  lda [Frame::SOURCE],y
        sta !0,x
        iny
        inx
        cpx <Frame::STOP
        bne @copy

        .allow missing-hash
@match: cpy <Frame::SIZE
        bcs @done
        rep #$20
        txa
        sec
        sbc [Frame::SOURCE],y
        pha
        txa
        clc
        adc #4                  ; the shortest match
        sta <Frame::STOP
        sep #$20
        iny
        iny
        lda <Frame::COUNT
        and #$0F
        jsr @take_length
        sty <Frame::COUNT
        ply
@again: lda !0,y
        sta !0,x
        iny
        inx
        cpx <Frame::STOP
        bne @again
        ldy <Frame::COUNT
        bra @sequence
@done:  __leave_unpacker

; Adds it to STOP. A length of 15 goes on in further bytes, up to one that is not 255.
@take_length:
        pha
        jsr @add
        pla
        cmp #15
        bne @taken
@longer: lda [Frame::SOURCE],y
        jsr @add
        lda [Frame::SOURCE],y
        iny
        inc a
        beq @longer
@taken: rts

@add:   clc
        adc <Frame::STOP
        sta <Frame::STOP
        bcc @taken
        inc <Frame::STOP + 1
        rts
        .endproc
