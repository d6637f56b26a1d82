;! case: LoROM is the default
        org $808002
here:   dl here, snestopc($018000), snestopc($400000), pctosnes($8001), snestopc($7E8000), pctosnes($400000)
        ;= 00 00 02 80 80 00 80 00 00 00 20 01 80 81 FF FF FF FF FF FF

;! case: with norom an address is an offset; gaps are zero and a last skip adds nothing
        norom
        org 2
        db 1
        skip 2
        db 2
        skip align 4 offset -1
        db 3
        skip 4                          ;= 00 00 01 00 00 02 00 03

;! case: spc700-raw is norom
        arch spc700-raw
        org 1
        mov a,#1                        ;= 00 E8 01

;! case: base moves only labels, and org ends it
        norom : org 0
        base $400
a:      dw a
        pushbase
        base off
b:      dw b
        pullbase
c:      dw c
        pad 8
        org 10
d:      dw d                            ;= 00 04 02 00 02 04 00 00 00 00 0A 00

;! case: pushpc keeps both addresses
        norom : org 0
        base $400
        pushpc
        org 4
a:      dw a
        pullpc
b:      dw b                            ;= 00 04 00 00 04 00

;! case: labels may lie where there is no ROM
        org $7E0010
ram:    skip 2
next:   org $8000
        dl ram, next                    ;= 10 00 7E 12 00 7E

;! case: without org, bytes go to $8000
        db 1                            ;= 01 ;! warning: no 'org'

;! case: the last write wins
        norom : org 0
        db 1, 2
        skip -1
        db 3                            ;= 01 03 ;! warning: overlaps

;! case: freespacebyte fills the gaps
        freespacebyte $FF
        org $8002
        db 1                            ;= FF FF 01

;! case: a second mapping
        lorom
        norom                           ;! warning: another mapping
        org 0 : db 1                    ;= 01

;! case: pad looks at the stored address
        org $8000
        base $400
        pad $404                        ;! warning: pads nothing
        db 1                            ;= 01

;! case: LoROM goes on at $8000 of the next bank
;! args: --fix-checksum=off
        check bankcross off
        org $FFFF
        dw $0201
here:   dl here                         ;= 00*$7FFF 01 02 01 80 01

;! case: a LoROM file that reaches its header gets a checksum
        org $8000 : db 1
        org $FFFF : db 2                ;= 01 00*$7FDB FE FD 01 02 00*$1F 02

;! case: what lies past a power of two is counted as mirrored
        org $8000 : db 1
        org $29000 : db 7               ;= 01 00*$7FDB 97 FD 68 02 00*$9020 07

;! case: a checksum does not make the file longer
        org $FFDE : db 1                ;= 00*$7FDC 01 FE FE

;! case: norom has no checksum
        norom
        org $10000 : db 1               ;= 00*$10000 01

;! case: unless it is asked for
;! args: --fix-checksum=on
        norom
        org $10000 : db 1               ;= 00*$FFDC 01 FE FE 01 00*$20 01

;! case: faults
        skip 1                          ;! error: before the first 'org'
        fill align 4                    ;! error: before the first 'org'
        org $400
        db 1                            ;! error: $000400 is not in the ROM ;! help: norom
        org $FFFF
        dw 1                            ;! error: crosses the border of a bank
        org $8000
        base $7FFF
        check bankcross half
        dw 1                            ;! error: crosses the border of a bank
        skip -$9000                     ;! error: back past address 0
        org $1000000                    ;! error: must lie in $0..$FFFFFF
        org later                       ;! error: 'later' must be defined before
later:  pullpc                          ;! error: nothing was pushed
        pullbase                        ;! error: nothing was pushed
        pushpc                          ;! error: no 'pullpc'

;! case: the end of the addresses
        norom
        check bankcross off
        org $FFFFFF
        dw 1                            ;! error: past the last address

;! case: refused by name
        org $8000
        mov a,#1                        ;! error: no 65816 instruction ;! help: arch spc700
        arch superfx
        plot                            ;! error: SuperFX instructions are not supported
        arch z80                        ;! warning: the present one stays
        xkas                            ;! error: 'xkas' is not supported
