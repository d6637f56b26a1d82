; The two pictures that fill the screen.

        .macro picture name, file
        .section file, rom
        .scope name
        .screen drawing, file, nes
palette: .byte rle(drawing::palette)
tiles:  .byte rle(drawing::tiles)
map:    .byte rle(drawing::map + drawing::attributes)
        .endscope
        .endmacro

; For fixed code, since it maps the picture's bank.
        .macro show_picture name
        jsr hide_screen
        lda #bank(name::tiles)
        setbank
        write_from PALETTES
        unpack_rle_to_vram name::palette
        write_from BACKGROUND_TILES
        unpack_rle_to_vram name::tiles
        write_from NAME_TABLE
        unpack_rle_to_vram name::map
        .endmacro

        picture title, "title.png"
        picture ending, "ending.png"
