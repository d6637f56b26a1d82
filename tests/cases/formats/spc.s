;! args: -f spc -c spc700

;! case: the whole snapshot
        .entry start
        .org $0200
        nop
start:  bra start
        .org $FFC0
        .byte 1, 2
;= "SNES-SPC700 Sound File Data v0.30" 1A 1A 1B 1E 01 02 00 00 00 00 EF 00*$D4
;= 00*$F0 0A 00*$10F 00 2F FE 00*$FDBD 01 02 00*62
;= 00*$6C 20 00*$53 01 02 00*62

;! case: without .entry it starts at the first instruction
        .org $0300
        .byte 1, 2
        clrp
;! at $25: 02 03

;! case: the tag
        .spctag title="Tune", game="0123456789abcdef0123456789abcdef", artist="Me"
        .spctag dumper="Ripper", comment="Hi", date="12/31/1999", seconds=5, fade=2000
        .org $0200
        nop
;! at $23: 1A
;! at $2E: "Tune" 00*28 "0123456789abcdef0123456789abcdef" "Ripper" 00*10 "Hi" 00*30
;= "12/31/1999" 00 "005" "02000" "Me" 00*30 00*$2F

;! case: wrong tags
        .spctag dumper="seventeen letters" ;! error: dumper has 17 bytes, but the tag has room for 16
        .spctag date="1999-12-31"       ;! error: MM/DD/YYYY
        .spctag seconds=1000            ;! error: seconds
        .spctag title=3                 ;! error: title

;! case: bytes at the I/O registers
        .org $EE
        .byte 1, 2
        .byte 3                         ;! error: bytes at $F0-$FF would be loaded into the I/O registers

;! case: bytes on both sides of them
        .org $EF
        .byte 1
        .org $100
        .byte 2
;! at $1EF: 01 0A 00*15 02

;! case: padding stays out of them
        .segment all, org=0, size=$10000, fill=$FF
        .org $200
        nop
;! at $1EF: FF 0A 00*15 FF

;! case: segments lie at their addresses
        .segment high, org=$8000
        .byte 1
        .segment low, org=$0400
        .base $0600
        .byte 2
        .endbase
;! at $500: 02
;! at $8100: 01

;! case: segments at one address
        .segment a, org=$0400
        .byte 1, 2                      ;! note: the other bytes start here
        .segment b, org=$0401
        .byte 3                         ;! error: two segments have bytes at $0401

;! case: more than memory
        .segment a, org=$FF00, size=$200 ;! error: reach $100FF, but the spc format ends at $FFFF

;! case: an entry that is no address
        .entry $10000                   ;! error: must lie in $0000-$FFFF

;! case: two entries
        .entry 1
        .entry 2                        ;! error: the entry address is given twice
