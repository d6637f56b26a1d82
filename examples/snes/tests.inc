; `make test` runs these.

        .macro enter_native_mode
        clc
        xce
        sep #$20
        rep #$10
        .endmacro

        .test "right moves the ship as far as the edge", from = range(0, 225)
        enter_native_mode
        lda #from
        sta ship_x
        stz ship_y
        .reads HVBJOY, [1, 1, 0]
        .reads JOY1H, [PAD_RIGHT, PAD_RIGHT, PAD_RIGHT, PAD_RIGHT]
        jsr steer
        .expect peek(ship_x) == min(from + 1, 224) && peek(ship_y) == 0
        .endtest

        .test "the ship's halves lie side by side", left = range(0, 225, 8), top = [0, 208]
        enter_native_mode
        lda #left
        sta ship_x
        lda #top
        sta ship_y
        jsr place_ship
        .expect [peek(oam), peek(oam + 4)] == [left, left + 16]
        .expect [peek(oam + 1), peek(oam + 5)] == [top, top]
        .endtest
