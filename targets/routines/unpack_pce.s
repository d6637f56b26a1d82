; for: pce
; provides: unpack_rle_to_vram
;
; Unpacks what rle() gives straight into the video chip, whose data register must be selected. The
; bytes go to its two halves in turn.

        .macro unpack_rle_to_vram from
        __point ::__trias::unpack_rle_to_vram::source, from
        jsr ::__trias::unpack_rle_to_vram
        .endmacro

        .macro __send_to_vdc
        sta !$0002,x
        sax
        eor #1
        sax
        .endmacro

        .section "trias.unpack_vram", fixed

        .proc unpack_rle_to_vram
source: .local 2
        clx
@piece: lda (source)
        __step source
        tay
        beq @done
        bmi @run
@copy:  lda (source)
        __step source
        __send_to_vdc
        dey
        bne @copy
        bra @piece

@run:   sec
        sbc #126
        tay
        lda (source)
        __step source
@fill:  __send_to_vdc
        dey
        bne @fill
        bra @piece
@done:  rts
        .endproc
