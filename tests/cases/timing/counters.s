; Each count is worked out from the 6502 manual.
        .org $8000

;! case: down to zero, down past zero, up to a limit, and round all values
;! lacks stderr: error
        .cycles 2 + 8*5-1
        ldx #8
-       dex
        bne -
        .endcycles
        .cycles 2 + 8*5-1
        ldy #7
-       dey
        bpl -
        .endcycles
        .cycles 2 + 4*(2+2+2+3)-1
        ldx #4
-       inx
        inx
        cpx #12
        bcc -
        .endcycles
        .cycles 2 + 2*(256*5-1)
        ldx #0
-       inx
        bne -
-       dex
        bne -
        .endcycles

;! case: a counter in the accumulator, and a bit that walks out of it
;! lacks stderr: error
        .cycles 2 + 5*7-1
        lda #10
-       sec
        sbc #2
        bne -
        .endcycles
        .cycles 2 + 8*5-1
        lda #1
-       asl
        bcc -
        .endcycles

;! case: nested, and nested with one start
;! lacks stderr: error
        .cycles 2 + 3*(2 + 4*5-1 + 5) - 1
        ldy #3
outer:  ldx #4
inner:  dex
        bne inner
        dey
        bne outer
        .endcycles
        .cycles 4 + 3*(256*5-1 + 5) - 1
        ldy #3
        ldx #0
wait:   dex
        bne wait
        dey
        bne wait
        .endcycles

;! case: a counter lasts through a call that leaves it alone, and through a push
;! lacks stderr: error
        .cycles 2 + 3*(14+5)-1
        ldx #3
-       jsr count
        dex
        bne -
        .endcycles
        .cycles 2 + 3*(2+3+2+4+2+5)-1
        ldx #3
-       txa
        pha
        ldx #0
        pla
        tax
        dex
        bne -
        .endcycles
count:  iny
        rts

;! case: but not through one that changes it
        .cycles
        ldx #3
-       jsr count
        dex
        bne -                           ;! error: this loop has no bound
        .endcycles
count:  inx
        rts

;! case: a counter that some rounds skip, or that never arrives, bounds nothing
        .cycles
        ldx #3
-       lda $10
        bmi +
        dex
+       cpx #0
        bne -                           ;! error: this loop has no bound
        .endcycles
        .cycles
        ldx #3
-       dex
        dex
        bne -                           ;! error: this loop has no bound
        .endcycles

;! case: nor does a start that the program patches, or that differs between the ways in
        .cycles
patch:  ldx #3
-       dex
        bne -                           ;! error: this loop has no bound
        .endcycles
        sta patch+1
        .cycles
        ldx #3
        bcc loop
        ldx #200
loop:   dex
        bne loop                        ;! error: this loop has no bound
        .endcycles

;! case: an early exit lowers the least count
        .cycles 0                       ;! error: takes 9 to 89 cycles
        ldx #8
loop:   lda $0300,x
        beq done
        dex
        bne loop
done:   .endcycles

;! case: a short cut back to the start is a round of the same loop
        .cycles 0                       ;! error: takes 27 to 35 cycles
        ldx #3
loop:   dex
        beq done
        lda $10
        bmi loop
        nop
        bpl loop
done:   .endcycles

;! case: a stated count that the counter contradicts
        .cycles 46
        ldx #9
-       dex
        .iterations 8                   ;! warning: by its counter this loop runs 9 times, not 8 times
        bne -
        .endcycles

;! case: a stated count with an early exit hides the shortest time
        .cycles 86, 89
        ldx #8
loop:   lda $0300,x
        beq done                        ;! warning: can leave the loop early
        dex
        .iterations 8
        bne loop
done:   .endcycles

;! case: which does not matter to an upper limit
;! lacks stderr: warning
        .cycles 0, 89
        ldx #8
loop:   lda $0300,x
        beq done
        dex
        .iterations 8
        bne loop
done:   .endcycles

;! case: a loop entered at its test
;! lacks stderr: error
        .cycles 2+3 + 2*(5+2) + 4
        ldx #3
        jmp test
body:   nop
test:   dex
        bne body
        .endcycles
        ldx $10
        .cycles 3 + 4, 3 + 9*(5+2) + 4
        jmp +
-       nop
+       dex
        .iterations 0, 9
        bne -
        .endcycles

;! case: a loop closed twice
        .cycles 0                       ;! error: takes 81 to 116 cycles
        ldx #8
loop:   asl
        bcc zero
        inc $10
        dex
        bne loop
        beq done
zero:   dex
        bne loop
done:   .endcycles
        ldx $10
        .cycles 0                       ;! error: takes 79 to 114 cycles
again:  asl
        bcc clear
        inc $10
        dex
        .iterations 8
        bne again
        beq end
clear:  dex
        .iterations 8
        bne again
end:    .endcycles

;! case: a total over all passes of the outer loop
; A packet takes 19 cycles and 15 a byte, less 1, and the end mark 7: 2 + 26*18 + 90*15 + 7.
        .cycles 0                       ;! error: takes 9 to 1827 cycles
        ldx #0
packet: ldy $0300,x
        beq done
        lda $0400,x
        sta $2006
        inx
byte:   lda $0300,x
        sta $2007
        inx
        dey
        .iterations 1, 93, total=90
        bne byte
        .iterations 1, 27
        jmp packet                      ;! note: the longest path runs this loop 27 times
done:   .endcycles

;! case: a total with no loop round it only caps the count
        .cycles 0                       ;! error: takes 6 to 51 cycles
        nop
-       dex
        .iterations 1, 200, total=10
        bne -
        .endcycles

;! case: wrong totals
-       .iterations 5, 8, total=4       ;! error: the total of iterations
        .iterations 5, 8, sum=9         ;! error: expected 'total='
        bne -

;! case: SPC700 and 65816 counters
;! lacks stderr: error
        .cpu spc700
        .cycles 2 + 10*6-2
        mov y, #10
-       dbnz y, -
        .endcycles
        .cpu 65816
        clc
        xce
        rep #$10
        .cycles 3 + 1000*5-1
        ldx #1000
-       dex
        bne -
        .endcycles
