        .console pce
        .vectors reset=reset

VRAM_DATA = [$0002, $0003]

        .macro start
        st0 #2
        .endmacro

        .section main, fixed
reset:  jmp reset

        .include "unpack.inc"
