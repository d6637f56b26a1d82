;! args: --fix-checksum=off

;! case: hirom
        hirom
        org $C00000
        dl snestopc($008000), snestopc($410000)         ;= 00 80 00 00 00 01
        dl pctosnes($018000), snestopc($000000)         ;= 00 80 C1 FF FF FF

;! case: exlorom
        exlorom
        org $808000
        dl snestopc($018000), snestopc($C08000)         ;= 00 80 40 00 00 20
        dl pctosnes($408000), snestopc($400000)         ;= 00 80 01 00 00 60

;! case: exhirom
        exhirom
        org $C00000
        dl snestopc($008000), snestopc($808000)         ;= 00 80 40 00 80 00
        dl pctosnes($418000), snestopc($7E0000)         ;= 00 80 41 FF FF FF

;! case: sa1rom
        sa1rom
        org $008000
        dl snestopc($208000), snestopc($808000)         ;= 00 00 10 00 00 20
        dl snestopc($C10000), pctosnes($108000)         ;= 00 00 01 00 80 21

;! case: sa1rom with other slots
        sa1rom 0,7,4,5
        org $008000
        dl snestopc($208000), snestopc($E00000)         ;= 00 00 70 00 00 40
        dl pctosnes($500000), pctosnes($100000)         ;= 00 80 A0 FF FF FF

;! case: fullsa1rom
        fullsa1rom
        org $008000
        dl snestopc($A08000), snestopc($C00000)         ;= 00 00 30 00 00 40
        dl pctosnes($410000)                            ;= 00 00 C1

;! case: sfxrom
        sfxrom
        org $400000
        dl snestopc($018000), snestopc($410000)         ;= 00 80 00 00 00 01
        dl pctosnes($010000), snestopc($808000)         ;= 00 80 02 FF FF FF

;! case: the lower halves of LoROM
        org $8000
        dl snestopc($400000), snestopc($F00000)         ;= 00 00 20 FF FF FF

;! case: whole banks follow each other
        hirom
        check bankcross off
        org $C0FFFE
        db $A9,$34,$12
after:  dl after
;! at $FFFE: A9 34 12 01 00 C1

;! case: a file is split between banks that lie apart
;! data d.bin: 01 02 03 04
        hirom
        check bankcross off
        org $00FFFE
        incbin d.bin
after:  dl after
;! at $FFFE: 01 02 00
;! at $18000: 03 04 02 80 01

;! case: a skip leaves out only the first hole
        check bankcross off
struct wide $0FA8
        skip $7D9058
.far:
endstruct
        org $8000
        dl wide.far                                     ;= 00 20 7E

;! case: the last address
        hirom
        check bankcross off
        org $FFFFFF
        db 1
;! size: $400000

;! case: the file grows by the gap byte of the moment
        org $8002
        db 1                                            ;= 00 00 01
        freespacebyte $FF
        org $8005
        db 2                                            ;= FF FF 02

;! case: padding to a mirror
        padbyte 9
        org $008000
        pad $808002                                     ;= 09 09
        org $808002
        pad $008004                                     ;! warning: in a lower mirror
        db 1                                            ;= 01

;! case: faults
        hirom
        org $001234
        db 1                                            ;! error: not in the ROM
        check bankcross off
        org $00FFFF
        dw 1                                            ;! error: does not follow in the file
        sa1rom 0,1,2,8                                  ;! error: 0 to 7 ;! warning: another mapping
