; The counts are those of docs/sections.md, which trias test measured, and 12 for 'jsr' and 'rts'.
        .macro timed least, most
        .vectors reset=reset
        .section main, fixed
reset:  .cycles least, most
        farcall far
        .endcycles
        jmp reset
        .section far, rom, bank=0
far:    rts
        .endmacro

;! case: a far call on the MMC1 can be timed
        .console nes, mapper=1, prg=4
        timed 273, 280          ;! size: $10010

;! case: a far call on AxROM can be timed
        .console nes, mapper=7, prg=4
        timed 263, 270          ;! size: $10010
