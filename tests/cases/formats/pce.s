;! args: -f pce -c huc6280

;! case: a bank is padded, so that its size does not suggest a header
        .org $E000
        .fill 512, $EA
;= EA*512 00*7680

;! case: a program that starts inside its only bank
        .org $F000
reset:  rts
        .org $FFFE
        .word reset
;= 00*$1000 60 00*$FFD 00 F0

;! case: the last bank is padded
        .segment boot, org=$E000, size=$2000
        .byte bank(data)
        .segment more, org=$4000
data:   .byte 9
;= 01 00*8191 09 00*8191

;! case: code for RAM may lie anywhere
;! args: -Wno-reset-vector
        .segment boot, org=$E000
        nop
        .segment copied, org=$2200
        rts
;= EA 60 00*8190

;! case: 47 banks stay 47
        .segment all, org=0, size=47*$2000
;! size: 385024

;! case: 48 banks would be mapped as two chips, so they become 64
        .segment all, org=0, size=47*$2000+1
;! size: 524288

;! case: 128 banks fit
        .segment all, org=0, size=128*$2000
;! size: 1048576

;! case: 129 banks do not
        .segment all, org=0, size=128*$2000+1
;! error anywhere: 129 banks, but a HuCard holds 128

;! case: each segment moves up to where its address can be mapped
        .segment boot, org=$E000
        .byte bank(data), bank(more)
        .segment vectors, org=$FFFE
        .word $E000
        .segment one, org=$4000
data:   .byte 8
        .segment copied, org=$2200
        rts
        .segment two, org=$4000
more:   .byte 9
;= 01 02 00*$1FFC 00 E0 08 60 00*$1FFE 09 00*$1FFF

;! case: segments of a program that starts inside its only bank
        .segment boot, org=$F000
        rts
        .segment vectors, org=$FFFE
        .word $F000
;= 00*$1000 60 00*$FFD 00 F0

;! case: a first segment that does not start where its bank does
        .segment boot, org=$E100        ;! error: 'boot' is assembled for $E100 but lies at ROM offset $0000
        nop
        .segment more, org=$4000, size=$2000

;! case: the reset vector outside bank 0
        .org $C000
reset:  rts
        .org $FFFE
        .word reset                     ;! error: the reset vector is not in bank 0

;! case: a bank number that is not the segment's place
        .segment boot, org=$E000, size=$2000
        .segment more, org=$4000, size=$2000, bank=5 ;! warning: declared as bank 5 but lies in bank 1

;! case: no bytes
;! error anywhere: the pce format cannot be empty

;! case: code without a reset vector
        .org $E000
        nop                     ;! warning: no reset vector ;! help: .org $FFFE
        .org $FFFC
        .word $E000

;! case: the end of another bank is no reset vector
        .segment boot, org=$E000, size=$2000
        nop                     ;! warning: no reset vector
        .segment data, org=$4000
        .fill $2000
