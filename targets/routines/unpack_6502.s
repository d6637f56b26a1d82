; for: nes pce
; provides: unpack_rle unpack_lz4 __point
;
; Unpacks what rle() and lz4() give, into RAM. Each is a macro, and a routine for addresses that are
; known only while the program runs. They leave `source` and `destination` after the last byte.

        .macro __point pointer, address
        lda #<(address)
        sta pointer
        lda #>(address)
        sta pointer + 1
        .endmacro

        .macro __step pointer
        inc pointer
        bne @same_page
        inc pointer + 1
@same_page:
        .endmacro

        .macro __add_y pointer
        tya
        clc
        adc pointer
        sta pointer
        bcc @same_page
        inc pointer + 1
@same_page:
        .endmacro

        .macro unpack_rle from, to
        __point ::__trias::unpack_rle::source, from
        __point ::__trias::unpack_rle::destination, to
        jsr ::__trias::unpack_rle
        .endmacro

        .macro unpack_lz4 from, to, size...
        __point ::__trias::unpack_lz4::source, from
        .if argcount(size)
        __point ::__trias::unpack_lz4::end, from + size
        .else
        __point ::__trias::unpack_lz4::end, from + sizeof(from)
        .endif
        __point ::__trias::unpack_lz4::destination, to
        jsr ::__trias::unpack_lz4
        .endmacro

        .section "trias.unpack", fixed

        .proc unpack_rle
source: .local 2
destination: .local 2
@piece: ldy #0
        lda (source),y
        __step source
        tax
        beq @done
        bmi @run
@copy:  lda (source),y
        sta (destination),y
        iny
        dex
        bne @copy
        __add_y source
@next:  __add_y destination
        jmp @piece

@run:   sec
        sbc #126
        tax
        lda (source),y
        __step source
@fill:  sta (destination),y
        iny
        dex
        bne @fill
        beq @next
@done:  rts
        .endproc

; A sequence is a token with two lengths, bytes to copy, and how far back a match lies. The last has
; no match.
        .proc unpack_lz4
source: .local 2
end:    .local 2
destination: .local 2
from:   .local 2
count:  .local 2
token:  .local 1
@sequence:
        jsr @take_byte
        sta token
        lsr
        lsr
        lsr
        lsr
        jsr @take_length
        lda source
        sta from
        lda source + 1
        sta from + 1
        jsr @copy
        lda from
        sta source
        cmp end
        lda from + 1
        sta source + 1
        sbc end + 1
        bcs @done

        jsr @take_byte
        eor #$FF
        sec
        adc destination
        sta from
        jsr @take_byte
        eor #$FF
        adc destination + 1
        sta from + 1
        lda token
        and #$0F
        jsr @take_length
        ldy #4                  ; the shortest match
        __add_y count
        jsr @copy
        jmp @sequence

; Keeps the carry.
@take_byte:
        ldy #0
        lda (source),y
        __step source
@done:  rts

; A length of 15 goes on in further bytes, up to one that is not 255.
@take_length:
        sta count
        ldy #0
        sty count + 1
        cmp #15
        bne @done
@longer: jsr @take_byte
        tay
        __add_y count
        iny
        beq @longer
        rts

; Upwards, since a match may overlap its own copy.
@copy:  ldy #0
        ldx count + 1
        beq @rest
@page:  lda (from),y
        sta (destination),y
        iny
        bne @page
        inc from + 1
        inc destination + 1
        dex
        bne @page
@rest:  cpy count
        beq @copied
        lda (from),y
        sta (destination),y
        iny
        bne @rest
@copied: __add_y from
        __add_y destination
        rts
        .endproc
