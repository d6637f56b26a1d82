;! args: -f nspc -c spc700

;! case: one block
        .org $0400
        .byte 1, 2, 3
;= 03 00 00 04 01 02 03 00 00 00 04

;! case: blocks are sorted, joined where they touch, and never empty
        .entry $0601
        .org $0600
        .byte 3
        .res 2
        .byte 4
        .org $0500
        .org $0401
        .byte 2
        .org $0400
        .byte 1
;= 02 00 00 04 01 02  01 00 00 06 03  01 00 03 06 04  00 00 01 06

;! case: a segment's padding is sent, but not to the registers
        .segment low, org=$EE, size=$14, fill=$55
        .byte 1
;= 02 00 EE 00 01 55  02 00 00 01 55 55  00 00 EE 00

;! case: bytes at the registers
        .org $F4
        .byte 1                         ;! error: I/O registers

;! case: code for another CPU
        .cpu 6502
        .org $0200
        nop                     ;! warning: code for the 6502, which the SNES sound unit cannot run
;= 01 00 00 02 EA 00 00 00 02
