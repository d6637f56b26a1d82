;! run: {case} -o out

;! case: the console chooses the format, and the header is NES 2.0
        .console nes, region=pal
        .org $C000
reset:  jmp reset
        .org $FFFA
        .word reset, reset, reset
;! at 0: "NES" 1A 01 00 00 08 00 00 07 07 01

;! case: the output is named after the console's format
;! run: {case}
;! output: {stem}.pce
        .console pce
        .org $E000
reset:  csh
        bra reset
        .org $FFFE
        .word reset
;! at 0: D4 80 FD
;! size: 8192

;! case: the output's extension wins, and registers have their names
;! run: {case} -o out.bin
        .console spc
        .org $200
loop:   mov DSPADDR, a          ;= C4 F2
        bra loop                ;= 2F FC

;! case: a register's name yields to the source's, even to a later one
;! run: {case} -o out.bin
        .console nes
        .org $8000
        .proc start
        sta PPUCTRL             ;= 8D 00 20
        sta PPUMASK             ;= 85 07
        .if OAMDMA == $4014
        jmp start               ;= 4C 00 80
        .endif
        .endproc
PPUMASK = 7

;! case: without the directive there are no register names
;! args: --console nes
        sta PPUCTRL             ;! error: 'PPUCTRL' is not defined

;! case: a misspelt register
        .console nes
        sta PPUCTL              ;! error: PPUCTL
;! help: did you mean 'PPUCTRL'

;! case: an unknown console
        .console c64            ;! error: unknown console 'c64'
        sta PPUCTRL

;! case: two consoles
        .console nes
        .console pce            ;! error: given twice

;! case: another console's format
;! args: -f pce
        .console nes            ;! error: the command line asks for the PC Engine

;! case: the PC Engine takes no keys
        .console pce, mapper=1  ;! error: expected the end of the line

;! case: bank() counts the board's banks, not the segments
;! args: --map map -s out.sym
        .console nes, mapper=2
        .segment music, org=$8000, size=$2000
        .segment sounds, org=$A000, size=$2000
boom:   .byte 1
        .segment level, org=$8000, size=$4000
tiles:  .byte 2
        .segment spare, org=$8000, size=$4000
        .segment fixed, org=$C000, size=$4000
        .byte bank(boom), bank(tiles), bank(reset)
reset:  jmp reset
        .org $FFFA
        .word reset, reset, reset
;! at $C010: 00 01 03
;! has out.sym: 00:A000 boom
;! has out.sym: 01:8000 tiles
;! has map: sounds 0 $A000
;! has map: 1 16384 1 16383

;! case: pattern banks count from the pattern ROM's start, in the board's unit
        .console nes, mapper=4
        .segment code, org=$8000, size=$8000
        .byte bank(title), bank(game), bank(reset)
        .org $E000
reset:  jmp reset
        .org $FFFA
        .word reset, reset, reset
        .segment first, chr, size=$2000
title:  .byte 1
        .segment second, chr, size=$2000
game:   .byte 2
;! at 16: 00 08 03

;! case: the zeros before a short program count
        .console nes, mapper=4
        .org $E000
reset:  lda #bank(reset)
        jmp reset
        .org $FFFA
        .word reset, reset, reset
;! at $2010: A9 01

;! case: the RAM of the PC Engine is bank $F8
;! args: -f pce -c huc6280
        .segment variables, org=$2200, ram
lives:  .res 1
        .segment boot, org=$E000, size=$2000
reset:  lda #bank(lives)
        bra reset
        .org $FFFE
        .word reset
;! at 0: A9 F8

;! case: the reports have only the registers that are used
;! run: {case} -o out.bin -l out.lst -s out.sym
        .console nes
        .org $8000
        .proc start
        sta PPUDATA
        jmp start
        .endproc
;! has out.sym: 00002007 PPUDATA
;! lacks out.sym: PPUCTRL
;! lacks out.lst: = $2000
