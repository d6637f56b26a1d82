;! data level.fmp: 00

;! case: directives
        .mml "c"                        ;! error: MML is not supported
        .incmap "m.png"                 ;! error: map import is not supported
        .incbin "level.fmp"             ;! error: importing .fmp files
        .hucc                           ;! error: C compilers' modes
        .outbin 0, 1, "f"               ;! error: writing data files
s       .struct                         ;! error: label scopes
l:      .db overlay(l)                  ;! error: SF2 mapper
        .opt z+                         ;! error: option 'z' is not supported
        .opt a                          ;! error: '+' or '-'

;! case: CD-ROM images
;! run: pceas -trim --cd {case} -o out.bin
;! error anywhere: CD-ROM images are not supported
;! status: 2

;! case: the SF2 mapper
;! run: pceas -trim -sf2 {case} -o out.bin
;! error anywhere: SF2 mapper are not supported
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
