; The caves, in cells of 16 by 16 pixels. A cell's number is its row times 16, plus its column.

        .enum Cell
        FLOOR, ROCK, GEM        ; these have tiles
        MINER, BAT_ACROSS, BAT_DOWN
        .endenum

SCREEN_CELLS = 15 * 16
FIRST_CELL = 2 * 16             ; below the status line
CAVE_CELLS = 12 * 16

        .section cells, ram
cells:  .res SCREEN_CELLS

        .section caves, rom
        .charmap " #*M-|", Cell::FLOOR
first_cave:
        .byte "################"
        .byte "#M     ##     *#"
        .byte "#      ##      #"
        .byte "#  *        #  #"
        .byte "#           #  #"
        .byte "####   -    #  #"
        .byte "#           #  #"
        .byte "#    #####     #"
        .byte "# *  #####  *  #"
        .byte "#              #"
        .byte "#      *      ##"
        .byte "################"
second_cave:
        .byte "################"
        .byte "#*    #  #    *#"
        .byte "#   | #  # |   #"
        .byte "#              #"
        .byte "###          ###"
        .byte "#     ####     #"
        .byte "#     #**#     #"
        .byte "#              #"
        .byte "###    -     ###"
        .byte "#              #"
        .byte "#*     M      *#"
        .byte "################"
third_cave:
        .byte "################"
        .byte "#*  #   *  #  *#"
        .byte "#     |        #"
        .byte "#   #      #   #"
        .byte "## ###    ### ##"
        .byte "#  -           #"
        .byte "#      **   -  #"
        .byte "## ###    ### ##"
        .byte "#   #      #   #"
        .byte "#        |     #"
        .byte "#*  #  M   #  *#"
        .byte "################"
        .charmap

CAVES = [first_cave, second_cave, third_cave]

cave_lows: .lobytes CAVES
cave_highs: .hibytes CAVES

; Fixed, so that it can map the caves' bank whichever its caller lies in.
        .section cave_reader, fixed

; Copies cave A into `cells`.
        .proc read_cave
from:   .local 2
        tay
        getbank
        pha
        lda #bank(first_cave)
        setbank
        lda cave_lows,y
        sta from
        lda cave_highs,y
        sta from+1
        ldy #0
-       lda (from),y
        sta cells + FIRST_CELL,y
        iny
        cpy #CAVE_CELLS
        bne -
        pla
        setbank
        rts
        .endproc

        .test "a cave is copied below the status line"
        lda #1
        jsr read_cave
        .expect peek(cells + FIRST_CELL) == Cell::ROCK
        .expect peek(cells + FIRST_CELL + 17) == Cell::GEM
        .endtest
