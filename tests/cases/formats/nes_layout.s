;! args: -f nes

;! case: a program that ends with the vectors is padded in front
        .org $E000
reset:  rti
        .org $FFFA
        .word reset, reset, reset
;= "NES" 1A 01 00 00*10 00*$2000 40 00*$1FF9 (00 E0)*3

;! case: variables reserved before it are not stored
        .org 0
count:  .res 1
        .org $8000
reset:  inc count
        .org $FFFC
        .word reset, 0
;= "NES" 1A 02 00 00*10 E6 00 00*$7FFA 00 80 00 00

;! case: CHR is padded to 8 KiB
        .segment vars, ram, org=$300, size=$100
        .segment code, org=$C000, size=$3FFA, fill=$FF
        nop
        .segment vectors
        .word 1, 2, 3
        .segment tiles, chr, org=0
        .byte 7
;= "NES" 1A 01 01 00*10 EA FF*$3FF9 01 00 02 00 03 00 07 00*8191

;! case: PRG that is not whole banks
        .org $C000
        .word 1                         ;! error: has 2 bytes, 16382 short of a multiple of 16 KiB

;! case: segments keep their distance
        .segment code, org=$8000
        nop
        .segment samples, org=$C000
        .byte 9
        .segment vectors, org=$FFFA
        .word 1, 2, 3
;= "NES" 1A 02 00 00*10 EA 00*$3FFF 09 00*$3FF9 01 00 02 00 03 00

;! case: but not across the mirror of a 16 KiB ROM
        .segment code, org=$8000, size=$3FFA
        .segment vectors, org=$FFFA
        .word 1, 2, 3
;= "NES" 1A 01 00 00*10 00*$3FFA 01 00 02 00 03 00

;! case: with a mapper, the vectors keep their distance
        .ines mapper=2
        .segment low, org=$8000, size=$4000
        .segment fixed, org=$C000
        nop
        .segment vectors, org=$FFFA
        .word 1, 2, 3
;= "NES" 1A 02 00 20 00*9 00*$4000 EA 00*$3FF9 01 00 02 00 03 00

;! case: with a mapper, the size of a bank is not guessed
        .ines mapper=4
        .segment low, org=$8000
        nop
        .segment fixed, org=$C000, size=$4000
;! error anywhere: short of a multiple of 16 KiB

;! case: the IRQ vector may be left out
        .org $C000
        nop
        .org $FFFC
        .word $C000
;= "NES" 1A 01 00 00*10 EA 00*$3FFB 00 C0 00 00

;! case: also before CHR
        .org $FFFC
        .word $C000
        .segment tiles, chr
        .byte 7
;= "NES" 1A 01 01 00*10 00*$3FFC 00 C0 00 00 07 00*8191

;! case: sizes that are stated, and mirroring as a number
        .ines prg=1, chr=0, mirroring=1
        .segment code, org=$C000, size=$4000
;= "NES" 1A 01 00 01 00*9 00*$4000

;! case: a stated size must be true
        .ines prg=1, chr=1              ;! error: this says 1, but the segments make 0 x 8 KiB of CHR ROM
        .segment code, org=$C000, size=$4000

;! case: a segment that no mapping brings to its address
        .segment a, org=$C000, size=$100
        .segment b, org=$8200, size=$3F00 ;! error: 'b' is assembled for $8200 but lies at ROM offset $0100
        .segment c, org=$C000, size=$4000
        .ines mapper=2

;! case: without a mapper, the halves cannot change places
        .segment high, org=$C000, size=$4000 ;! error: 'high' is assembled for $C000 but lies at ROM offset $0000
        .segment low, org=$8000, size=$4000

;! case: CHR before PRG
        .segment tiles, chr, size=$2000
        .segment code, org=$C000, size=$4000 ;! error: declared after a 'chr' segment

;! case: no PRG
        .segment tiles, chr, size=$2000
;! error anywhere: no bytes for the PRG ROM

;! case: more than mapper 0 reaches
        .segment a, org=$8000, size=$8000
        .segment b, org=$8000, size=$8000
;! warning anywhere: mapper 0 reaches 32 KiB of PRG and 8 KiB of CHR, but the ROM has 64 and 0
;! size: 65552

;! case: a header written by hand
        .org $BFF0
        .byte "NES", $1A, 1
        .org $FFFF
        .byte 0
;! error anywhere: an iNES header of its own
;! help: -f bin

;! case: code that has grown into the vectors
        .segment code, org=$C000
        .fill $3FFC
        .segment vectors, org=$FFFA     ;! note: segment 'code' reaches 2 bytes into this
        .word 1, 2, 3                   ;! error: short of a multiple of 16 KiB

;! case: the second pattern table lies at its address
        .segment code, org=$C000, size=$4000
        .segment background, chr
        .byte 1
        .segment sprites, chr, org=$1000
        .byte 2
;= "NES" 1A 01 01 00*10 00*$4000 01 00*$FFF 02 00*$FFF

;! case: a CHR bank that starts inside another
        .ines mapper=3
        .segment code, org=$C000, size=$4000
        .segment one, chr, org=0
        .byte 1
        .segment two, chr, org=0        ;! error: 'two' is assembled for $0000 but lies at ROM offset $0001
        .byte 2

;! case: the map counts a gap as room
;! args: --map -
        .segment code, org=$C000
        nop
        .segment vectors, org=$FFFA
        .word 1, 2, 3
;! has stdout: code 0 $C000 16378 1 16377

;! case: code without a reset vector
        .segment prg, org=$C000, size=$4000
        nop                     ;! warning: no reset vector ;! help: .org $FFFC
        .org $FFFA
        .word $C000
        .segment tiles, chr, org=0
        .fill $2000

;! case: the reset vector of a mirrored bank
        .segment prg, org=$8000, size=$4000
        nop
        .org $BFFC
        .word $8000             ;! at $400C: 00 80
