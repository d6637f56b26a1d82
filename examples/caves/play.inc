; A game, from the first cave to the last life.

LIVES = 3
STATUS_LINE = NAME_TABLE + 2 * 32

; After the four tiles of each kind of cell.
        .enum Tile
        DIGITS = 3 * 4
        HEART = DIGITS + 10
        SMALL_GEM
        FLAG
        .endenum

        .section play_state, ram
cave:   .res 1
lives:  .res 1
gems:   .res 1                  ; that are left

        .section play_art, rom, with=play
cave_colours:
        .byte rle([$0F, $07, $17, $2C])
actor_colours:
        .byte rle([$0F, $12, $27, $30, $0F, $04, $24, $30])
cave_tiles:
        .inctiles "tiles.png", nes
actor_tiles:
        .inctiles "actors.png", nes

        .section play, rom

; Returns with the carry set if every cave is cleared.
        .proc play
        lda #0
        sta cave
        lda #LIVES
        sta lives
begin:  jsr enter_cave
frame:  jsr draw_actors
        jsr draw_status
        jsr next_frame
        jsr move_actors
        bcc caught
        jsr gather
        lda gems
        bne frame
        inc cave
        lda cave
        cmp #len(CAVES)
        bcc begin
        rts

caught: chime -20
        ldx #45
-       jsr next_frame
        dex
        bne -
        dec lives
        bne begin
        clc
        rts
        .endproc

        .macro send_tiles tiles
        ldx #0
-       lda tiles,x
        sta PPUDATA
        inx
        cpx #sizeof(tiles) / 2
        bne -
        ldx #0
-       lda tiles + sizeof(tiles) / 2,x
        sta PPUDATA
        inx
        cpx #sizeof(tiles) / 2
        bne -
        .endmacro

        .proc enter_cave
        lda cave
        jsr read_cave
        jsr place_actors
        jsr hide_screen
        write_from PALETTES + 16
        unpack_rle_to_vram actor_colours
        write_from PALETTES
        unpack_rle_to_vram cave_colours
        write_from BACKGROUND_TILES
        send_tiles cave_tiles
        write_from SPRITE_TILES
        send_tiles actor_tiles
        jmp draw_cave
        .endproc

; Turns the marks for actors into floor, and counts the gems.
        .proc place_actors
        ldy #0
        sty gems
        lda #1
        sta actor_count
next:   lda cells,y
        cmp #Cell::GEM
        bcc done
        bne actor
        inc gems
        bne done

actor:  ldx #0
        cmp #Cell::MINER
        beq +
        ldx actor_count
        inc actor_count
+       sbc #Cell::MINER        ; 1 for a bat that flies across, 2 for one that flies down
        lsr
        sta step_y,x
        lda #Cell::FLOOR
        sta cells,y
        rol
        sta step_x,x
        tya
        and #$F0
        sta actor_y,x
        tya
        asl
        asl
        asl
        asl
        sta actor_x,x
done:   iny
        cpy #SCREEN_CELLS
        bne next
        rts
        .endproc

; Each row of cells is written twice: their upper tiles, then their lower ones.
        .proc draw_cave
half:   .local 1
        write_from NAME_TABLE
        ldx #0
        stx half
next:   lda cells,x
        asl
        asl
        ora half
        sta PPUDATA
        ora #1
        sta PPUDATA
        inx
        txa
        and #15
        bne next
        lda half
        eor #2
        sta half
        beq +
        txa
        sec
        sbc #16
        tax
+       cpx #SCREEN_CELLS
        bne next

        lda #0                  ; the attributes
        ldx #64
-       sta PPUDATA
        dex
        bne -
        .for sign in [[3, Tile::FLAG], [14, Tile::SMALL_GEM], [26, Tile::HEART]]
        write_from STATUS_LINE + sign[0]
        lda #sign[1]
        sta PPUDATA
        .endfor
        rts
        .endproc

        .macro draw_digit column, number, added=0
        clc
        lda number
        adc #Tile::DIGITS + added
        ldx #<(STATUS_LINE + column)
        ldy #>STATUS_LINE
        jsr change_tile_at
        .endmacro

        .proc draw_status
        draw_digit 5, cave, 1
        draw_digit 16, gems
        draw_digit 28, lives
        rts
        .endproc

; Takes the gem that the miner stands on, if there is one.
        .proc gather
corner: .local 2
        ldx #0
        jsr find_cell
        bcc done
        lda cells,y
        cmp #Cell::GEM
        bne done
        lda #Cell::FLOOR
        sta cells,y
        dec gems
        chime 12

        lda #NAME_TABLE >> 10   ; its address is NAME_TABLE + y * 4 + x / 8
        sta corner+1
        lda actor_y
        .repeat 2
        asl
        rol corner+1
        .endrepeat
        sta corner
        tya
        and #15
        asl
        ora corner
        sta corner
        .for distance in [0, 1, 32, 33]
        lda corner
        ora #distance
        tax
        ldy corner+1
        lda #Cell::FLOOR * 4
        jsr change_tile_at
        .endfor
done:   rts
        .endproc
