        .cpu 65816
        .org $8000

;! case: a list of chunks, with a label, a scope and a size
        rep #$20                ;= C2 20
        lda #sizeof(tune)       ;= A9 13 00
        rts                     ;= 60
        .upload tune
        .org $10
step:   .res 2
        .org $0400              ;= 05 00 00 04
start:  mov DSPADDR, step       ;= FA 10 F2
        bra start               ;= 2F FB
buffer: .res 100
        .org $1000              ;= 02 00 00 10
        .word buffer            ;= 05 04
        .endupload              ;= 00 00 00 04
after:  lda #tune::start        ;= A9 00 04
        .word tune, after       ;= 06 80 19 80

;! case: a program of its own, with segments and an entry
        .upload driver
        .console spc
        .cpu spc700
        .entry main
        .segment variables, org=0, size=$F0, ram
first:  .res 1
        .segment code, org=$0300        ;= 01 00 00 03
        ret                             ;= 6F
        .segment data                   ;= 01 00 03 03
table:  .byte 7                         ;= 07
        .segment variables
second: .res 1
        .segment code                   ;= 02 00 01 03
main:   mov a, second                   ;= E4 01
        .endupload                      ;= 00 00 01 03

;! case: data alone starts at $0200, and goes back to the boot ROM
        .upload samples         ;= 01 00 00 02
        .byte 9                 ;= 09
        .endupload              ;= 00 00 C0 FF

;! case: the upload needs some addresses itself
        .upload tune
        .org $EF                ;! error: $F0-$FF
        .word 1
        .endupload

;! case: chunks do not overlap
        .upload tune
        .org $0300
        .word 1
        .org $0301              ;! error: overlaps earlier bytes at $0301
        .byte 2
        .endupload

;! case: segments keep to their attributes
        .upload tune
        .segment a, org=$300, size=1    ;! error: overflows by 1 byte
        .word 1
        .segment b, org=$400, ram
        .byte 1                         ;! error anywhere: cannot hold bytes
        .segment c, fill=1              ;! error: takes only
        .segment a, org=1               ;! error: already declared
        .endupload

;! case: what cannot stand inside
        .upload tune
        .base $300              ;! error: cannot stand inside '.upload'
        .cpu 6502               ;! error: only code for the spc700
        .console nes            ;! error: holds a program for the SNES sound unit
        .endupload

;! case: it must end
        .upload tune            ;! error: .endupload

;! case: other CPUs have no sound unit
        .cpu 6502
        .upload tune            ;! error: is not for the 6502
        .endupload

;! case: a list does not span banks
        .console snes
        .section sound, rom, span
        .upload tune            ;! error: cannot stand in a section that spans banks
        .endupload
