        .console snes
        .vectors reset=reset

VRAM_DATA = [VMDATAL, VMDATAH]

        .macro start
        clc
        xce
        rep #$10
        ldx #$1FFF
        txs
        .endmacro

        .section main, fixed
reset:  jmp reset

        .include "unpack.inc"
