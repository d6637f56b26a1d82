;! args: -f prg

;! case: segments lie at their addresses, with zeros between
        .segment data, org=$1004
        .byte 2
        .segment code, org=$1000
        rts
;= 00 10 60 00 00 00 02

;! case: no bytes
        .res 4
;! error anywhere: the prg format cannot be empty
