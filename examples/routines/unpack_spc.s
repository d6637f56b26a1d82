        .console spc
        .entry reset

VRAM_DATA = []

        .macro start
        .endmacro

        .section main, fixed
reset:  jmp reset

        .include "unpack.inc"
