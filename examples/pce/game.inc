; The main loop: one turn a frame.

        .proc play
        lda #START_X
        sta ship_x
        lda #START_Y
        sta ship_y
        vdc_set Vdc::CONTROL, CONTROL_BACKGROUND | CONTROL_SPRITES | CONTROL_VBLANK
        cli

@frame: jsr read_pad
        jsr move_ship
        jsr draw_ship
        lda frames
-       cmp frames
        beq -
        bra @frame
        .endproc

; Sets the pad's control lines, lets them settle, and reads four buttons.
        .macro read_half lines
        lda #lines
        sta PAD
        .cycles 9               ; 1.25 microseconds
        pha
        pla
        nop
        .endcycles
        lda PAD
        and #$0F
        .endmacro

        .proc read_pad
        lda #PAD_SELECT
        sta PAD
        lda #PAD_SELECT | PAD_CLEAR
        sta PAD
        read_half PAD_SELECT
        .repeat 4
        asl a
        .endrepeat
        sta buttons
        read_half 0
        ora buttons
        eor #$FF
        sta buttons
        rts
        .endproc

        .test "the pad answers in two halves, with 0 for pressed"
        .reads PAD, [%0111, %1110]
        jsr read_pad
        .expect peek(buttons) == BUTTON_LEFT + BUTTON_I
        .endtest

; While the button is held, adds step to position until it is at the limit.
        .macro steer button, position, step, limit
        tst #button, buttons
        beq done
        lda position
        cmp #limit
        beq done
        clc
        adc #step
        sta position
done:
        .endmacro

        .proc move_ship
        steer BUTTON_LEFT,  ship_x, -2, 0
        steer BUTTON_RIGHT, ship_x,  2, WIDTH - 32
        steer BUTTON_UP,    ship_y, -2, 0
        steer BUTTON_DOWN,  ship_y,  2, HEIGHT - 16
        rts
        .endproc

        .test "the ship flies left, up to the edge", from = range(0, WIDTH - 32, 2)
        lda #from
        sta ship_x
        lda #BUTTON_LEFT
        sta buttons
        jsr move_ship
        .expect peek(ship_x) == max(from - 2, 0)
        .endtest

; Writes the byte at position, plus origin, to the VDC as a word.
        .macro vdc_coordinate position, origin
        lda position
        clc
        adc #origin
        sta VDC_DATA
        cla
        rol a
        sta VDC_DATA + 1
        .endmacro

; A frame has four words for each of its sprites: y, x, the pattern and the flags.
        .function entry(at) = Ship::frames[0][at] | Ship::frames[0][at + 1] << 8

        .proc draw_ship
        vram_seek VRAM_SPRITES
        .for at in range(0, len(Ship::frames[0]), 8)
        vdc_coordinate ship_y, SPRITE_TOP + entry(at)
        vdc_coordinate ship_x, SPRITE_LEFT + entry(at + 2)
        vdc_word entry(at + 4)
        vdc_word entry(at + 6)
        .endfor
        rts
        .endproc
