; The miner is actor 0, and the bats follow. Each goes from cell to cell, and turns only on one.

MOST_ACTORS = 5
MINER_SPEED = 2
REACH = 11                      ; pixels between two that touch

        .section actor_state, zp
actor_count: .res 1
actor_x: .res MOST_ACTORS
actor_y: .res MOST_ACTORS
step_x: .res MOST_ACTORS        ; pixels a frame
step_y: .res MOST_ACTORS

        .section actors, rom

; Gives the number of the cell that actor X is on in Y, with the carry clear if it is between two.
        .proc find_cell
        lda actor_x,x
        lsr
        lsr
        lsr
        lsr
        ora actor_y,x
        tay
        lda actor_x,x
        ora actor_y,x
        and #15
        eor #15
        cmp #15
        rts
        .endproc

        .test "an actor's cell", column = range(0, 16), row = [2, 13], shift = [0, 2]
        ldx #0
        lda #column * 16 + shift
        sta actor_x
        lda #row * 16
        sta actor_y
        jsr find_cell
        .expect cpu::y == row * 16 + column && cpu::c == !shift
        .endtest

; Sets the zero flag if rock lies ahead of actor X, which is on cell Y.
        .proc look_ahead
ahead:  .local 1
        sty ahead
        .for axis in [[step_x, 1], [step_y, 16]]
        lda axis[0],x
        beq ++
        asl                     ; the carry is its sign
        lda #axis[1]
        bcc +
        lda #-axis[1] - 1
+       adc ahead
        sta ahead
++
        .endfor
        ldy ahead
        lda cells,y
        cmp #Cell::ROCK
        rts
        .endproc

        .proc advance
        clc
        lda actor_x,x
        adc step_x,x
        sta actor_x,x
        clc
        lda actor_y,x
        adc step_y,x
        sta actor_y,x
        rts
        .endproc

        .proc move_miner
cell:   .local 1
        ldx #0
        jsr find_cell
        bcc go
        sty cell
        jsr read_pad
        ldy #-1 & 255
-       iny                     ; the first direction that is held, or else the fifth
        lsr
        bcs +
        cpy #4
        bne -
+       lda steps_x,y
        sta step_x
        lda steps_y,y
        sta step_y
        ldy cell
        jsr look_ahead
        bne go
        rts
go:     jmp advance

steps_x: .byte MINER_SPEED, -MINER_SPEED, 0, 0, 0
steps_y: .byte 0, 0, MINER_SPEED, -MINER_SPEED, 0
        .endproc

        .proc move_bat
        jsr find_cell
        bcc go
        jsr look_ahead
        bne go
        .for steps in [step_x, step_y]
        sec
        lda #0
        sbc steps,x
        sta steps,x
        .endfor
go:     jmp advance
        .endproc

; Clears the carry if actor X touches the miner.
        .proc compare_with_miner
        .for places in [actor_x, actor_y]
        sec
        lda places,x
        sbc places
        clc
        adc #REACH
        cmp #2 * REACH + 1
        bcs done
        .endfor
done:   rts
        .endproc

; Returns with the carry clear if a bat has caught the miner.
        .proc move_actors
        jsr move_miner
        ldx actor_count
next:   dex
        sec
        beq done
        jsr move_bat
        jsr compare_with_miner
        bcs next
done:   rts
        .endproc

; Each has four sprites. The miner's two frames come first in the tiles, and then the bat's.
        .proc draw_actors
tile:   .local 1
flags:  .local 1
        ldx #0
        ldy #0
next:   cpx #1
        lda #0
        rol
        sta flags
        asl
        sta tile
        lda actor_x,x
        eor actor_y,x
        and #8
        cmp #8
        lda tile
        adc #0
        asl
        asl
        sta tile
        .repeat 4, corner
        clc
        lda actor_y,x
        adc #corner / 2 * 8 - 1 ; a sprite shows a line lower
        sta sprites + corner * 4,y
        lda tile
        ora #corner
        sta sprites + corner * 4 + 1,y
        lda flags
        sta sprites + corner * 4 + 2,y
        lda actor_x,x
        .if corner & 1
        clc
        adc #8
        .endif
        sta sprites + corner * 4 + 3,y
        .endrepeat
        clc
        tya
        adc #16
        tay
        inx
        cpx actor_count
        jne next
        rts
        .endproc
