; for: snes
; provides: send_upload
;
; Sends an `.upload` list through the sound unit's boot ROM, and starts it. Each value that goes to
; port 0 comes back there once the sound unit has taken what is in the other ports.

        .macro send_upload list
        php
        sep #$20
        rep #$10
        ldx #list & $FFFF
        lda #^list
        jsl __trias::send_list
        plp
        .endmacro

        .section "trias.upload", rom

; The list is at A:X. Its address goes on the stack, which serves as the direct page meanwhile, and
; the ports are reached by long addresses; so any direct page and data bank will do.
        .proc send_list, a8, i16, far
PORTS = $002140
        phd
        pha
        phx
        tsc
        tcd
        ldy #0
        rep #$20
        lda #$BBAA
@ready: cmp >PORTS
        bne @ready
        sep #$20
        lda #$CC

@chunk: pha
        rep #$20
        lda [$01],y             ; the length
        tax
        iny
        iny
        lda [$01],y             ; the address
        sta >PORTS + 2
        iny
        iny
        sep #$20
        cpx #1
        lda #0
        rol a
        sta >PORTS + 1          ; 0 starts the program
        pla
        sta >PORTS
@taken: cmp >PORTS
        bne @taken
        cpx #0
        beq @done

        lda #0                  ; the low byte of each byte's index
@byte:  xba
        lda [$01],y
        sta >PORTS + 1
        iny
        xba
        sta >PORTS
@stored: cmp >PORTS
        bne @stored
        inc a
        dex
        bne @byte
@next:  inc a                   ; an index that skips, and is not 0, ends the chunk
        beq @next
        bra @chunk

@done:  plx
        pla
        pld
        rtl
        .endproc
