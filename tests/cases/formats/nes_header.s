;! args: -f nes -Wno-reset-vector
        .segment prg, org=$C000, size=$4000
        nop

;! case: without .ines
;= "NES" 1A 01 00 00 00 00*8 EA 00*16383

;! case: the mapper's halves, mirroring and battery
        .ines mapper=$42, mirroring=vertical, battery
;! at 4: 01 00 23 40 00*8

;! case: four screens, given as a string
        .ines mirroring="four", battery=0
;! at 6: 08 00

;! case: PAL fits an iNES header
        .ines region=pal
;! at 6: 00 00 00 01 00*6

;! case: a value may be defined later, and keys may be spread over lines
        .ines mapper=BOARD
        .ines mirroring=vertical
BOARD = 2
;! at 6: 21 00

;! case: a mapper above 255 needs NES 2.0, which keeps the RAM that iNES implies
        .ines mapper=$123
;! at 6: 30 28 01 00 07 07 00*4

;! case: a submapper needs NES 2.0, and with CHR ROM there is no CHR RAM
        .ines mapper=4, submapper=1, battery
        .segment tiles, chr, size=$2000
;! at 4: 01 01 42 08 10 00 70 00 00*4

;! case: RAM sizes need NES 2.0, and saved RAM has a battery
        .ines prgram=0, prgnvram=32768, chrram=128, chrnvram=256
;! at 6: 02 08 00 00 90 21

;! case: no RAM at all
        .ines prgram=0
;! at 10: 00 07

;! case: Dendy needs NES 2.0
        .ines region=dendy
;! at 7: 08 00 00 07 07 03

;! case: NES 2.0 on request
        .ines nes2, region=pal
;! at 7: 08 00 00 07 07 01

;! case: 256 PRG banks need NES 2.0
        .ines mapper=2
        .segment more, org=0, size=255*$4000
;! at 4: 00 00 20 08 00 01
;! size: 4194320

;! case: more banks than a header can count
        .segment more, org=0, size=$EFF*$2000+1, chr
;! error anywhere: at most 3839 banks

;! case: wrong keys and values
        .ines maper=1                   ;! error: maper
        .ines mapper=4096               ;! error: mapper
        .ines mirroring=diagonal        ;! error: diagonal
        .ines prgram=8                  ;! error: prgram is in bytes
        .ines chrram=3000               ;! error: power of two
        .ines prgnvram=-1               ;! error: prgnvram
        .ines submapper                 ;! error: expected '='

;! case: a key given twice
        .ines mapper=1                  ;! note: first given here
        .ines mapper=2                  ;! error: mapper is given twice
