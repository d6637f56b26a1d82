; Each count is worked out from the 6502 manual.
        .org $8000

;! case: straight code, and an empty block
;! lacks stderr: error
        .cycles 2+3+4
        lda #1
        sta $10
        sta $0200
        .cycles 0
        .endcycles
        .endcycles

;! case: a missed budget shows the range and the path
        .cycles 6                       ;! error: this block takes 5 to 7 cycles, but must take 6
        cmp #1
        beq skip                        ;! note: the longest path does not take this branch
                                        ;! note: the shortest path takes this branch
        sta $10
skip:   .endcycles

;! case: a budget may be a range, and may be defined later
;! lacks stderr: error
        .cycles LEAST, 9
        beq skip
        sta $10
skip:   .endcycles
LEAST = 3

;! case: a branch across a page counts from the next instruction
        .org $80FE
        .cycles 2, 3
        beq one
one:    .endcycles
        .org $81FD
        .cycles 3                       ;! error: takes 4 cycles
        beq two                         ;! note: this branch crosses a page: one cycle more when taken
        nop
two:    .endcycles

;! case: an index crosses a page unless the table starts one
        .cycles 4+5
        lda $0300,x
        sta $0301,x
        .endcycles
        .cycles 0, 9                    ;! error: takes 9 to 11 cycles, but must take 0 to 9
        lda $0301,y                     ;! note: crosses a page with this index
        lda ($10),y
        .endcycles

;! case: a path ends at the first instruction, at a return and outside the block
        .cycles 1                       ;! error: takes 3 to 12 cycles, but must take 1 cycle
again:  bne again
        bcc away
        bmi last
        rts
last:   jmp $9000
        .endcycles
away:   rts

;! case: a call adds its routine's range, through tail jumps and further calls
        .cycles 0                       ;! error: takes 27 to 31 cycles
        jsr outer                       ;! note: spends 31 cycles in this call
        .endcycles
outer:  jsr inner
        rts
inner:  bcc done
        clc
        jmp far
done:   rts
        .org $9000
far:    rts

;! case: a routine may push what it pulls
;! lacks stderr: error
        .cycles 6+3+4+6
        jsr keep
        .endcycles
keep:   pha
        pla
        rts

;! case: bytes are timed as the CPU reads them
;! lacks stderr: error
        .cycles 7, 8
        beq two
        .byte $2C
two:    lda #2
        .byte $EA
        .endcycles

;! case: data for another segment is no part of the path
;! lacks stderr: error
        .segment code, org=$C000
        .cycles 4
        nop
        .segment data, org=$D000
        .byte 2, 2
        .segment code
        nop
        .endcycles

;! case: code that runs elsewhere is timed there
;! lacks stderr: error
        .base $02FD
        .cycles 4
        beq over
        nop
over:   .endcycles
        .endbase

;! case: a long branch that is two instructions
        .cycles 4                       ;! error: takes 3 to 5 cycles
        jeq $9000                       ;! note: the longest path takes this branch
                                        ;! note: the shortest path does not take this branch
        .endcycles

;! case: two to the power of 2000 paths
;! lacks stderr: error
        .cycles 2000*3, 2000*5
        .repeat 2000
        bcc +
        nop
+
        .endrepeat
        .endcycles

;! case: a long path is cut short in the message
        .cycles 0                       ;! error: takes 80 to 120 cycles
        .repeat 40
        bcc *+2                         ;! note: the rest of it is not shown
        .endrepeat
        .endcycles

;! case: another error is not followed by a count of its bytes
        .cycles 1
        jsr missing                     ;! error: missing
        .endcycles

;! case: every failed check is reported
        .assert 0, "first"              ;! error: first
        .cycles 1                       ;! error: takes 2 cycles
        nop
        .endcycles

;! case: wrong budgets
        .cycles 5, 4                    ;! error: no block can take from 5 to 4 cycles
        .endcycles
        .cycles nothing                 ;! error: nothing
        .endcycles

;! case: an end without a start
        .endcycles                      ;! error: .cycles

;! case: a start without an end
        .cycles                         ;! error: .endcycles

;! case: a branch that is always taken
;! lacks stderr: error
        .cycles 2+3 + 3+2+3
        sec
        bcs +
        .byte 2
+       lda $10
        ora #$80
        bmi +
        nop
+       .endcycles

;! case: a side path that comes back into the block, or to its end
        .cycles 0, 9                    ;! error: takes 9 to 18 cycles
        adc $10
        bcs carry
back:   sta $2005
        .endcycles
        rts
carry:  inc $11
        jmp back
        .cycles 0                       ;! error: takes 2 to 11 cycles
        bmi minus
end:    .endcycles
        rts
minus:  dec $11
        jmp end

;! case: the code round a block is no side path
;! lacks stderr: error
main:   beq after
        .cycles 3, 7
        bcs main
        bmi later
inside: nop
        .endcycles
after:  nop
later:  dex
        bne inside
        jmp main

;! case: a wait loop at the start of a longer block
        .cycles 0, 10
wait:   dex
        bne wait                        ;! warning: the time of this loop is not counted
        sta $2005
        .endcycles

;! case: one pass of a loop that has a short cut
;! lacks stderr: warning
again:  .cycles 5, 10
        dex
        bne again
        sta $10
        jmp again
        .endcycles

;! case: an index within a page, by its table or by its bits
;! lacks stderr: error
        .cycles 4 + 4 + 2+2+4 + 2+5
        lda inside,x
        lda before,y
        and #7
        tax
        lda $03F8,x
        ldy #8
        lda $03F8,y
        .endcycles
        rts
before: .samepage
        .byte 1, 2
inside: .byte 3, 4
        .endsamepage

;! case: a call goes to the overlay of its label
;! lacks stderr: error
        .cycles 6 + 2+6
        jsr slow
        .endcycles
        rts
        .base $0300
        rts
        .endbase
        .base $0300
slow:   nop
        rts
        .endbase
