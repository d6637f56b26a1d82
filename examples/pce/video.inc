; Sets the screen up and copies the graphics from their banks to the video chips.

        .proc set_up_screen
        stz VCE_CONTROL
        vdc_set Vdc::CONTROL, 0
        vdc_set Vdc::SCROLL_X, 0
        vdc_set Vdc::SCROLL_Y, 0
        vdc_set Vdc::MAP_SIZE, 0
        vdc_set Vdc::H_SYNC, $0202
        vdc_set Vdc::H_DISPLAY, $0400 | (WIDTH / 8 - 1)
        vdc_set Vdc::V_SYNC, $1702
        vdc_set Vdc::V_DISPLAY, HEIGHT - 1
        vdc_set Vdc::V_END, $000C
        vdc_set Vdc::DMA_CONTROL, DMA_EACH_FRAME
        vdc_set Vdc::SPRITE_TABLE, VRAM_SPRITES
        rts
        .endproc

        .macro load_vram address, data
        vram_seek address
        tia data, VDC_DATA, sizeof(data)
        .endmacro

        .macro load_colours first, data
        lda #lo(first)
        sta VCE_ADDRESS
        lda #hi(first)
        sta VCE_ADDRESS + 1
        tia data, VCE_DATA, sizeof(data)
        .endmacro

        .proc load_picture
        .repeat 4, i
        lda #bank(picture) + i
        tam #1 << (2 + i)
        .endrepeat
        load_vram VRAM_PICTURE, picture
        load_vram VRAM_MAP, picture_map
        load_colours 0, picture_colours
        rts
        .endproc

        .proc load_sprites
        lda #bank(ship)
        tam2
        load_vram VRAM_SHIP, ship
        load_colours SPRITE_COLOURS, ship_colours

        vram_seek VRAM_SPRITES  ; 256 zero words put every sprite above the screen
        clx
-       vdc_word 0
        inx
        bne -
        rts
        .endproc
