; The main program prepares a frame in RAM, and the interrupt sends it to the picture chip.

VIDEO_SETTINGS = %1000_1000     ; an interrupt each frame; sprites from the second pattern table
SHOW_ALL = %0001_1110

BACKGROUND_TILES = $0000
SPRITE_TILES = $1000
NAME_TABLE = $2000
PALETTES = $3F00

MOST_CHANGES = 8

        .section video_state, zp
frames: .res 1
is_ready: .res 1                ; else the interrupt leaves the picture chip alone
changes: .res 1

        .section video_changes, ram
change_high: .res MOST_CHANGES  ; the address and the new tile of each
change_low: .res MOST_CHANGES
change_tile: .res MOST_CHANGES

        .section sprites, ram, align=256
sprites: .res 256               ; 64 times y, tile, flags, x

        .macro write_from address
        lda #>address
        sta PPUADDR
        lda #<address
        sta PPUADDR
        .endmacro

        .section video, fixed

        .proc wake_video
        lda #0
        sta PPUCTRL
        sta PPUMASK
        bit PPUSTATUS
        .repeat 2
-       bit PPUSTATUS
        bpl -
        .endrepeat
        rts
        .endproc

        .proc send_frame
        lda is_ready
        beq done
        lda #>sprites
        sta OAMDMA
        ldx changes
        beq sent
-       lda change_high-1,x
        sta PPUADDR
        lda change_low-1,x
        sta PPUADDR
        lda change_tile-1,x
        sta PPUDATA
        dex
        bne -
sent:   stx changes
        stx is_ready
        stx PPUSCROLL
        stx PPUSCROLL
        lda #VIDEO_SETTINGS
        sta PPUCTRL
        lda #SHOW_ALL
        sta PPUMASK
done:   inc frames
        rts
        .endproc

; Shows what has been prepared.
        .proc next_frame
        inc is_ready
-       lda is_ready
        bne -
        rts
        .endproc

; Until the next frame is shown, the picture chip is the caller's.
        .proc hide_screen
        lda frames
-       cmp frames
        beq -
        ldx #0
        stx PPUMASK
        stx changes
        lda #$FF                ; below the screen
-       sta sprites,x
        inx
        bne -
        rts
        .endproc

; The next frame has tile A at the address in Y (high) and X.
        .proc change_tile_at
low:    .local 1
        stx low
        ldx changes
        sta change_tile,x
        tya
        sta change_high,x
        lda low
        sta change_low,x
        inc changes
        ldx low
        rts
        .endproc
