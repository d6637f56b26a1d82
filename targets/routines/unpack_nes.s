; for: nes
; provides: unpack_rle_to_vram
;
; Unpacks what rle() gives straight into the picture chip, from the address that is set there.

        .macro unpack_rle_to_vram from
        __point ::__trias::unpack_rle_to_vram::source, from
        jsr ::__trias::unpack_rle_to_vram
        .endmacro

        .section "trias.unpack_vram", fixed

        .proc unpack_rle_to_vram
PPUDATA = $2007
source: .local 2
        ldy #0
@piece: lda (source),y
        __step source
        tax
        beq @done
        bmi @run
@copy:  lda (source),y
        __step source
        sta PPUDATA
        dex
        bne @copy
        beq @piece

@run:   sec
        sbc #126
        tax
        lda (source),y
        __step source
@fill:  sta PPUDATA
        dex
        bne @fill
        beq @piece
@done:  rts
        .endproc
