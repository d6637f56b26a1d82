;! run: {case} -o out.sfc

;! case: LoROM
        .console snes, title="GAME"
        .org $8000
reset:  stz INIDISP
        jml far
        .org $018000
far:    bra far
        .byte bank(far)
        .word far
        .org $FFFC
        .word reset
;! size: 65536
;! at 0: 9C 00 21 5C 00 80 01
;! at $7FC0: "GAME" 20*17 20 00 06 00 01 00 00
;! at $7FFC: 00 80
;! at $8000: 80 FE 01 00 80

;! case: fast HiROM with a battery
        .console snes, mapping=hirom, fast, sram=8192, region=europe, size=$40000
        .segment data, org=$C10000
        .byte 1
        .segment code, org=$808000
reset:  stp
        .segment vectors, org=$FFFC
        .word reset
;! size: $40000
;! at $8000: DB
;! at $FFD5: 31 02 08 03 02
;! at $FFFC: 00 80
;! at $10000: 01

;! case: ExHiROM starts in its second chip
        .console snes, mapping=exhirom
        .org $8000
reset:  stp
        .org $FFFC
        .word reset
        .org $C00000
        .byte 1
;! size: $410000
;! at 0: 01
;! at $408000: DB
;! at $40FFD5: 25 00 0D

;! case: mirrors give shorter forms, but not where an index would leave them
        .console snes
        .org $808000
reset:  lda $7E0010             ;= A5 10
        lda $7E0200             ;= AD 00 02
        lda $7E0200,x           ;= BF 00 02 7E
        lda $7E0200,y           ;= B9 00 02
        lda $7E2000             ;= AF 00 20 7E
        lda reset,x             ;= BD 00 80
        .databank $80
        sta INIDISP             ;= 8D 00 21
        .databank $7E
        sta INIDISP             ;= 8F 00 21 00
        jmp reset & $FFFF       ;= 4C 00 80
        .org $FFFC
        .word reset
;! at $7FFC: 00 80

;! case: bytes outside the ROM
        .console snes
        .org $2000
        nop                     ;! error: stored from $002000, where a LoROM cartridge has no ROM

;! case: bytes past the end of a LoROM bank
        .console snes
        .org $01FFFF
        .word 1                 ;! error: runs on from the end of its bank to $020000

;! case: mirrors overlap
        .console snes
        .org $008000
        .byte 1
        .org $808000
        .byte 2                 ;! error: overlaps earlier bytes

;! case: the header is the console's
        .console snes           ;! error: overlaps earlier bytes
        .org $FFC0
        .byte "MINE"            ;! note: the earlier bytes

;! case: a size that is too small
        .console snes, size=$8000       ;! error: needs a ROM of 64 KiB, not 32
        .org $018000
        .byte 1

;! case: a size that no cartridge has
        .console snes, size=$9000       ;! error: no LoROM cartridge has 36864 bytes

;! case: save RAM is in bytes
        .console snes, sram=8           ;! error: is in bytes

;! case: without a console the extension changes no byte
        .org $8000
        nop                     ;= EA

;! case: labels for both CPUs
;! args: -s out.mlb
        .console snes, sram=2048
        .segment low, org=$0200, ram
count:  .res 2
        .segment high, org=$7F0000, ram
buffer: .res 1
        .segment kept, org=$700010, ram
score:  .res 1
        .segment code, org=$808000
reset:  stz INIDISP
        stp
        .upload tune
start:  bra start
        .endupload
        .segment vectors, org=$FFFC
        .word reset
;! at 0: 9C
;! has out.mlb: SnesWorkRam:0200-0201:count
;! has out.mlb: SnesWorkRam:10000:buffer
;! has out.mlb: SnesSaveRam:0010:score
;! has out.mlb: SnesPrgRom:0000:reset
;! has out.mlb: SnesPrgRom:0004:tune
;! has out.mlb: SnesRegister:2100:INIDISP
;! has out.mlb: SpcRam:0200:tune_start

;! case: the listing and the map have room for long addresses
;! args: -l out.lst --map out.map
        .console snes
        .org $8000
reset:  stp
        .org $018000
        .upload tune
        nop
        .res 100
        .endupload
        .org $FFFC
        .word reset
;! at 0: DB
;! has out.lst: 008000 DB 3 reset: stp
;! has out.lst: 00FFC0 20 20 20 20 ; the header
;! has out.map: (default) 1 $018000 32768 9
;! has out.map: 0 32768 35 32733

;! case: a section that does not fit is the only error
        .console snes
        .vectors reset=reset
        .section start, fixed
reset:  ldy table,x
        stp
        .section data, rom      ;! error: does not fit
table:  .fill $8001
