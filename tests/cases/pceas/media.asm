;! case: an overlay for a CD-ROM is its banks alone, which are mapped from $80
;! run: pceas --cd --overlay --pad {case}
;! output: {stem}.ovl
;! size: 24576
        .bss
ram:    .ds 1
        .code
        .bank 2
        .org $6000
far     = $81:4000
;! at $4000: 82 82 F8 81 02 01 01 80 03
here:   .db bank(here), bank(*), bank(ram), bank(far), linear(here) >> 13, linear(far) >> 13
        .db CDROM, _bank_base, _nb_bank
;! has media.sym: 82 6000 here
;! has media.sym: f8 2200 ram

;! case: on a Super CD-ROM the stubs map banks from $68
;! run: pceas -scd -over {case} -o out.bin
        call away
        .db bank(away), _call_bank, CDROM
        .proc away
        rts
        .endp
;! at 0: 20 00 80 69 6A 02
;! at $4000: A8 43 20 48 A9 69

;! case: the bank of the stubs may be given as it is mapped
;! args: --cd --newproc
__trampolinebnk = $81
__trampolineptr = $5FFF
        .bank 1
        call away
        .db _call_bank
        .proc away
        rts
        .endp
;! at 0: 20 F1 5F 81 60
;! at $1FF1: 43 40 48 A9 81

;! case: a CD-ROM has eight banks
;! args: --cd
        .bank 8                         ;! error: 0 to 7

;! case: data runs past the last of them
;! args: --scd
        .bank 31
        .ds $2001                       ;! error: past the last bank, 31

;! case: the SF2 mapper
;! run: pceas --sf2 --raw {case} -o out.bin
;! size: 2097152
low_one: .db overlay(low_one)
        .bank $C1
        .org $6000
far     = $2:41:7000
;! at $182000: 41 02 18 41 02 C1 42 02
here:   .db bank(here), overlay(here), linear(here) >> 16
        .db bank(far), overlay(far), linear(far) >> 13
        .db bank(here + $2000), overlay(here + $2000)
;! has media.sym: 2:41 6000 here

;! case: bank $F8 of an SF2 card is not the RAM
;! run: pceas --sf2 --raw {case} -o out.bin
;! size: 2621440
        .bss
ram:    .ds 1
        .code
        .bank $F8
rom:    .db bank(rom), overlay(rom), bank(ram), overlay(ram)
;! at $1F0000: 78 02 F8 00
        .bank $100

;! case: data runs on into the next overlay
;! args: --sf2
        .bank $BF
        .org $5FFF
        nop                             ;= EA
next:   .db bank(next), overlay(next)   ;= 40 02
        .bank $C1

;! case: procedures are not packed into a bank that the mapper switches
;! run: pceas --sf2 --raw -O {case} -o out.bin
        call near
        .proc near
        rts
        .endp
        .bank $50
        .ds 100
;! at 0: 20 03 A0 60

;! case: the original has no overlays in .rodata
;! args: --sf2
        .rodata
        .bank $80
table:  .db 1                           ;! error: only in .code and .data

;! case: an overlay's address needs the mapper
far     = $2:41:6000                    ;! error: needs --sf2

;! case: overlay() is 0 without it
here:   .db overlay(here)               ;= 00

;! case: a debugger finds an overlay in the CD-ROM's RAM
;! args: --cd --symbols out.mlb --symbols out.pce.sym
        .bank 1
        .org $6002
here:   rts                             ;= 60
;! has out.mlb: PceCdromRam:2002:here
;! has out.pce.sym: 81:6002 ... here

;! case: or in that of the Super System Card
;! args: --scd --symbols out.mlb --symbols out.pce.sym
        .bank 1
        .org $6002
here:   rts                             ;= 60
;! has out.mlb: PceCardRam:2002:here
;! has out.pce.sym: 69:6002 ... here

;! case: it tells the SF2 mapper's banks from the CPU's own
;! run: pceas --sf2 --raw {case} -o out.bin --symbols out.mlb --symbols out.pce.sym
        .bank $C1
        .org $6000
here:   rts
;! has out.mlb: PcePrgRom:182000:here
;! has out.pce.sym: 141:6000 ... here
