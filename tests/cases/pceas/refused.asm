;! data old.mx: 00

;! case: directives
        .mml "c"                        ;! error: MML is not supported
        .incbin "old.mx"                ;! error: importing .mx files
        .kickc                          ;! error: the modes for KickC and SDCC
        .outbin 0, 1, "f"               ;! error: writing data files
s       .struct                         ;! error: label scopes
        .opt z+                         ;! error: option 'z' is not supported
        .opt a                          ;! error: '+' or '-'

;! case: CD-ROM images
;! run: pceas --cd {case} -o out.bin
;! error anywhere: CD-ROM images are not supported
;! status: 2

;! case: an overlay needs a CD-ROM
;! run: pceas --overlay {case} -o out.bin
;! error anywhere: --overlay needs --cd or --scd
;! status: 2

;! case: the SF2 mapper on a CD-ROM
;! run: pceas -trim -sf2 -scd {case} -o out.bin
;! error anywhere: --sf2 is for a card
;! status: 2

;! case: a CD-ROM for the NES
;! run: nesasm -trim -cd {case} -o out.bin
;! error anywhere: --cd is for the PC Engine
;! status: 2

;! case: what has no bearing on the bytes is accepted
;! run: pceas -trim -m -l 0 {case} -o out.bin
        .list
        .mlist
        .nomlist
        .nolist
        .opt l+, m-, o+, w+
        .cpu _65c02
        .encoding "ascii"
        .dbg clear
        nop                             ;= EA
