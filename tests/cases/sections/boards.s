;! case: nothing leads to any section
        .console nes
        .section main, fixed    ;! error: nothing leads to section 'main'
reset:  jmp reset

;! case: NROM grows to 32 KiB, and keeps its tiles in order without a mention
        .console nes
        .section main, rom
reset:  jmp reset               ;! at 16: 4C 00 80
        .fill $4000
        .section font, chr
        .fill 20, 1             ;! at $8010: 01*20 00*12
        .section ground, chr
ground: .fill 32, 2             ;= 02*32
        .section sprites, chr, org=$1000
        .byte 3                 ;! at $9010: 03
        .assert ground / 16 == 2
        .vectors reset=reset    ;! size: $A010

;! case: NROM overflows
        .console nes
        .section main, fixed    ;! error: the ROM overflows by 10 bytes
reset:  jmp reset
        .fill $8000
        .vectors reset=reset

;! case: every bank of AxROM has what is fixed
        .console nes, mapper=7
        .section main, fixed
reset:  jmp reset               ;! at 16: 4C 00 80
        .repeat 2, i
        .section "part" + i, rom, keep
        .fill 20000
        .endrepeat              ;! at $8010: 4C 00 80
        .vectors reset=reset    ;! at $800C: 00 80
                                ;! at $1000C: 00 80

;! case: every bank of the MMC1 starts by bringing in the last
        .console nes, mapper=1
        .section main, fixed
reset:  jmp reset
        .vectors reset=reset    ;! at $4002: A9 80 8D 00 80 4C ?? ?? ?? ?? F2 FF
                                ;! at $8002: A9 80 8D 00 80 4C ?? ?? ?? ?? F2 FF

;! case: so nothing spans its banks
        .console nes, mapper=1
        .section main, fixed
reset:  jmp reset
        .section music, rom, span, keep ;! error: the longest run of free banks overflows
        .fill 20000             ;! help: such as its vectors
        .vectors reset=reset

;! case: nor may a segment have those addresses
        .console nes, mapper=1
        .segment full, org=$8000
        .fill $4000
        .section main, fixed
reset:  jmp reset
        .vectors reset=reset    ;! error: must lie in every bank

;! case: sections in the MMC3's two windows are not tied
;! lacks stderr: assertion
        .console nes, mapper=4
        .section main, fixed
reset:  farcall code
        jmp reset
        .section code, rom
code:   lda #bank(data)
        setbank data
        lda data
        rts
        .fill 8000
        .section data, rom, window=$A000
data:   .fill 8000
        .assert code == $8000 && data == $A000 && bank(code) != bank(data)
        .vectors reset=reset

;! case: pattern sections share a bank if they say so
;! lacks stderr: assertion
        .console nes, mapper=3
        .section main, fixed
reset:  jmp reset
        .section a, chr
a1:     .fill $1000
        .section b, chr
b1:     .fill $1000
        .section c, chr, with=a
c1:     .fill $1000
        .assert bank(a1) == 0 && bank(b1) == 1 && bank(c1) == 0 && c1 == $1000 && b1 == 0
        .vectors reset=reset

;! case: a HuCard has just the banks that it needs
;! run: {case} -o out.pce
        .console pce
        .section main, fixed
reset:  lda #bank(picture)      ;! at 0: A9 01
        setbank picture         ;= 53 08
        bra reset
        .section picture, rom, span, window=$6000
picture: .fill $3000, 1         ;! at $4FFF: 01 00
        .vectors reset=reset    ;! size: $6000

;! case: on the SNES a near call ties, and a long one does not
;! run: {case} -o out.sfc
        .console snes
        .section main, fixed
reset:  clc
        xce
        jsr near
        farcall one
        farcall two
        lda by_y,y
        lda by_x,x
-       bra -
        .section near, rom
near:   rts
        .section one, rom
one:    jsr helper
        rtl
        .fill 20000
        .section two, rom
two:    rtl
        .fill 20000
        .section helper, rom
helper: rts
        .section by_y, rom
by_y:   .fill 256
        .section by_x, rom
by_x:   .fill 30000
        .section big, ram
big:    .res 10000
        .assert bank(near) == 0 && bank(by_y) == 0 && bank(helper) == bank(one)
        .assert bank(one) != bank(two) && bank(by_x) > 0 && big == $7E2000
        .vectors reset=reset    ;! size: $20000

;! case: a span over the halves of LoROM banks
;! run: {case} -o out.sfc
        .console snes, fast
        .section main, fixed
reset:  bra reset
        .section music, rom, span, keep, bank=$81
start:  .fill $8010
later:  .byte 7                 ;! at $10010: 07
        .assert reset == $808000 && start == $818000 && later == $828010
        .vectors reset=reset

;! case: an upload keeps its routines, and goes as a whole
;! run: {case} -o out.sfc
        .console snes
        .section main, fixed
reset:  lda #<music
-       bra -
        .section spare, rom
        .upload silence
        ret
        .endupload
        .section music, rom
        .upload music
        .proc start
        jmp !start              ;! at 5: 03 00 00 02 5F 00 02 00 00 00 02
        .endproc
        .endupload
        .vectors reset=reset

;! case: the MMC3 maps its first pattern table in pairs of banks
        .console nes, mapper=4
        .vectors reset=reset
        .section main, fixed
reset:  jmp reset
        .section first, chr
        .fill 1024, 1           ;! at $8010: 01*1024
        .section second, chr
second: .fill 1024, 2           ;= 02*1024
        .section third, chr, window=$1000
        .fill 1024, 3           ;= 03*1024
        .section fourth, chr, window=$1000
fourth: .fill 1024, 4           ;= 04*1024
        .assert second == $0400 && bank(second) == 1 && fourth == $1000 && bank(fourth) == 3
