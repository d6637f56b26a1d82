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

;! case: a segment that does not start where its bank does
        .segment boot, org=$E000
        nop
        .segment more, org=$4000        ;! error: 'more' is assembled for $4000 but lies at ROM offset $0001
        nop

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
