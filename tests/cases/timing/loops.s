        .org $8000

;! case: a counted delay
;! lacks stderr: error
        .cycles 2 + 10*5 - 1
        ldx #10
wait:   dex
        .iterations 10
        bne wait
        .endcycles

;! case: a bounded loop at the start of the block is counted whole
;! lacks stderr: error
        .cycles 256*5 - 1
wait:   dex
        .iterations COUNT
        bne wait
        .endcycles
COUNT = 256

;! case: a range of iterations
        .cycles 0                       ;! error: takes 6 to 41 cycles
        nop
wait:   dex
        .iterations 1, 8
        bne wait                        ;! note: runs this loop 8 times
        .endcycles

;! case: nested loops
;! lacks stderr: error
        .cycles 2 + 3*(2 + 4*5-1 + 5) - 1
        ldy #3
outer:  ldx #4
inner:  dex
        .iterations 4
        bne inner
        dey
        .iterations 3
        bne outer
        .endcycles

;! case: nested loops with one start
;! lacks stderr: error
        .cycles 4 + 3*(256*5-1 + 5) - 1
        ldy #3
        ldx #0
wait:   dex
        .iterations 256
        bne wait
        dey
        .iterations 3
        bne wait
        .endcycles

;! case: a loop that tests first and jumps back
;! lacks stderr: error
        .cycles 2 + 4*(2+2+3) + 2+3
        ldx #5
test:   dex
        beq done
        .iterations 5
        jmp test
done:   .endcycles

;! case: a loop closed by a long branch
;! lacks stderr: error
        .cycles 2 + 2*(130*2+2) + 5 + 3
        ldx #2
again:  .fill 130, $EA
        dex
        .iterations 2
        jne again
        .endcycles

;! case: a loop in a routine, which pushes what a second loop pulls
;! lacks stderr: error
        .cycles 6 + 3*8-1 + 3*9-1 + 6
        jsr shuffle
        .endcycles
shuffle:
-       pha
        dex
        .iterations 3
        bne -
-       pla
        dey
        .iterations 3
        bne -
        rts

;! case: one pass of a loop around the block
;! lacks stderr: error
again:  .cycles 4, 5
        dex
        bne again
        .endcycles

;! case: a loop without a bound
        .cycles                         ;! note: the timed block starts here
        ldx $10
wait:   dex
        bne wait                        ;! error: this loop has no bound
        .endcycles                      ;! help: .iterations

;! case: the branch is blamed even where the loop is entered at its end
        .cycles
        jmp test
body:   nop
test:   dex
        bne body                        ;! error: this loop has no bound
        .endcycles

;! case: a bounded loop that is entered only in the middle
;! lacks stderr: error
        .cycles 3 + 3*(5+2) + 4
        jmp test
body:   nop
test:   dex
        .iterations 3
        bne body
        .endcycles

;! case: a bounded loop with a second entry
        .cycles
        bcc body
        jmp test                        ;! error: entered past its first instruction
body:   nop
test:   dex
        .iterations 3
        bne body
        .endcycles

;! case: a bounded loop with no way out
        .cycles
        nop
spin:   nop                             ;! error: no path leaves the loop
        .iterations 3
        jmp spin
        .endcycles

;! case: a count too large to hold
        .cycles
wait:   nop                             ;! error: too many to count
        .repeat 3
        dec $10
        .iterations 2000000000
        bne wait
        .endrepeat
        .endcycles

;! case: misplaced bounds
        .iterations 2                   ;! error: just before the branch
wait:   dex
        .iterations 2
        .iterations 3                   ;! error: has a bound already
        bne wait
        .iterations 2                   ;! error: just before the branch
        bne done
done:   .iterations 2                   ;! error: just before the branch

;! case: wrong counts
        .iterations 0                   ;! error: iterations
        .iterations 5, 4                ;! error: iterations

;! case: a routine's loop whose start has no label
        .cycles 6 + 2 + 2 + 3*7-1 + 6
        jsr delay
        .endcycles
;! lacks stderr: error
delay:  nop
        ldx #3
        nop
        dex
        .iterations 3
        bne *-2
        rts

;! case: a loop that has slipped across a page
        .org $80FD
        .cycles 41                      ;! error: takes 48 cycles, but must take 41
        ldx #8
wait:   dex
        .iterations 8
        bne wait                        ;! note: it runs this loop 8 times
                                        ;! note: this branch crosses a page
        .endcycles

;! case: a long branch that skips its jump across a page
        .org $80FC
        .cycles 5                       ;! error: takes 4 to 5 cycles
        jeq $9000                       ;! note: one cycle more when not taken
        .endcycles
