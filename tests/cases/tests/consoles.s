;! case: the NES: mirrors, registers, no decimal mode, and the time of the sprite copy
        .console nes
        .org $C000
reset:  bit PPUSTATUS
        bpl reset
        stx PPUADDR
        sty PPUADDR + $1FF8
        rts
        .org $FFFA
        .word reset, reset, reset
        .test "registers"
        .reads PPUSTATUS, [0, 0, $80]
        ldx #$3F
        ldy #$10
        jsr reset
        .expect writes(PPUADDR) == [$3F, $10] && writes(PPUDATA) == []
        .endtest
        .test "mirror"
        sed
        lda #9
        adc #1
        sta $1810
        .expect peek($10) == 10 && writes($0810) == [10]
        .endtest
        .test "copy"
        sta OAMDMA
        .expect cpu::cycles == 4 + 513 || cpu::cycles == 4 + 514
        .endtest
        .test "modify writes twice, and an index reads before it carries"
        .reads PPUDATA, [5, 6, 7]
        inc PPUDATA
        ldx #8
        lda $20FF,x
        .expect writes(PPUDATA) == [5, 6] && cpu::a == 7
        .endtest
;! has stdout: 4 passed, 0 failed

;! case: the NES: what a test may not do
        .console nes
        .org $C000
reset:  jmp reset
        .org $FFFA
        .word reset, reset, reset
        .test "unmocked"
        lda JOY1                ;! error: reads the register $4016 (JOY1), which has no '.reads'
        .endtest
        .test "used up"
        .reads JOY1, 1
        lda JOY1
        lda JOY1                ;! error: more often than '.reads' has values
        .endtest
        .test "rom"
        sta $8000               ;! error: writes to $8000, where there is no RAM
        .endtest
        .test "open"
        lda $4100               ;! error: nothing is mapped
        .endtest
        .test "ram"
        .reads $10, 1           ;! error: is for a hardware register
        .endtest
        .test "large"           ;! error: 7168 are free at $4400
        .fill 8000
        .endtest
;! has stdout: 0 passed, 6 failed

;! case: UxROM switches, has bus conflicts, and maps the bank of a routine that the test calls
        .console nes, mapper=2
        .segment bank0, org=$8000, size=$4000
get0:   lda #0
        rts
        .segment bank1, org=$8000, size=$4000
get1:   lda #10
        rts
        .segment bank2, org=$8000, size=$4000
get2:   lda #20
        rts
        .segment fixed, org=$C000, size=$4000
reset:  jmp reset
banks:  .byte 0, 1, 2
        .org $FFFA
        .word reset, reset, reset
        .test "switch", n = range(0, 3)
        lda #n
        sta banks + n
        jsr $8000
        .expect cpu::a == n * 10
        .endtest
        .test "called"
        jsr get2
        .expect cpu::a == 20
        .endtest
        .test "unmapped"
        lda $8000               ;! error: where no bank is mapped
        .endtest
        .test "conflict"
        lda #1
        sta banks + 2           ;! error: a bus conflict
        .endtest
;! has stdout: 2 passed, 2 failed

;! case: MMC1 takes five bits, in each of its modes
        .console nes, mapper=1
        .segment bank0, org=$8000, size=$4000
        .byte 0
        .segment bank1, org=$8000, size=$4000
        .byte 1
        .segment bank2, org=$8000, size=$4000
        .byte 2
        .segment bank3, org=$C000, size=$4000
        .byte 3
reset:  jmp reset
        .org $FFFA
        .word reset, reset, reset
        .macro send address, value
        lda #value
        .repeat 5
        sta address
        lsr a
        .endrepeat
        .endmacro
        .test "modes"
        sta $E000
        lda #$80
        sta $8000
        send $E000, 1
        .expect peek($8000) == 1 && peek($C000) == 3
        send $8000, %01000
        .expect peek($8000) == 0 && peek($C000) == 1
        send $E000, 3
        send $8000, %00000
        .expect peek($8000) == 2 && peek($C000) == 3
        .endtest
;! has stdout: 1 passed, 0 failed

;! case: MMC3 has two windows, and can swap one
        .console nes, mapper=4
        .segment bank0, org=$8000, size=$2000
        .byte 0
        .segment bank1, org=$A000, size=$2000
        .byte 1
        .segment bank2, org=$C000, size=$2000
        .byte 2
        .segment bank3, org=$E000, size=$2000
        .byte 3
reset:  jmp reset
        .org $FFFA
        .word reset, reset, reset
        .macro select register, value
        lda #register
        sta $8000
        lda #value
        sta $8001
        .endmacro
        .test "windows"
        select 6, 1
        select 7, 0
        .expect [peek($8000), peek($A000), peek($C000), peek($E000)] == [1, 0, 2, 3]
        select $40, 9
        .expect [peek($8000), peek($A000), peek($C000), peek($E000)] == [2, 0, 1, 3]
        .endtest
;! has stdout: 1 passed, 0 failed

;! case: an unknown board is not guessed
        .console nes, mapper=69
        .org $8000
reset:  jmp reset
        .org $FFFA
        .word reset, reset, reset
        .test "x"               ;! error: does not know how this board
        .expect 1
        .endtest
;! has stdout: 0 passed, 1 failed

;! case: the PC Engine maps by tam, and its video chips wait
        .console pce
        .segment boot, org=$E000, size=$2000
reset:  bra reset
        .org $FFF6
        .word reset, reset, reset, reset, reset
        .segment data, org=$4000, size=$2000
table:  .byte 1, 2, 3, 4
        .test "transfer"
        lda #bank(table)
        tam #1 << 2
        st0 #2
        tia table, VDC_DATA, 4
        tma #1 << 1
        .expect writes(VDC_SELECT) == [2] && writes(VDC_DATA + 1) == [2, 4] && cpu::a == $F8
        .expect cpu::cycles == 2 + 5 + 5 + 17 + 7 * 4 + 4
        .endtest
;! has stdout: 1 passed, 0 failed

;! case: the SPC700 has its registers without a console, and a store leaves a port's value alone
        .cpu spc700
        .org $0200
echo:   mov $F4, #1
        mov a, $F4
        mov y, #3
        mul ya
        ret
        .test "echo", n = [7, 200]
        .reads $F4, n
        call !echo
        .expect cpu::ya == 3 * n && writes($F4) == [1] && cpu::sp == $EF
        .endtest
;! has stdout: 1 passed, 0 failed

;! case: without a console, banks that share their addresses cannot be told apart
        .segment one, org=$8000
first:  rts
        .segment two, org=$8000
        rts
        .test "x"
        jsr first               ;! error: several banks lie
        .endtest
;! has stdout: 0 passed, 1 failed

;! case: the 65816 starts in emulation mode, and a stub returns as its routine does
        .cpu 65816
        .org $018000
        .proc far_wait, far
-       bra -
        rtl
        .endproc
        .test "wide"
        .expect cpu::e && cpu::sp == $1FF
        clc
        xce
        .stub far_wait
        jsl far_wait
        rep #$20
        lda #$1234
        .expect cpu::a == $1234 && !cpu::m
        sep #$20
        .expect cpu::a == $34 && cpu::b == $12 && cpu::sp == $1FF
        .endtest
;! has stdout: 1 passed, 0 failed
