;! case: RAM sections avoid the stack, segments and addresses that code names
;! lacks stderr: assertion
        .console nes
        .segment old, org=$0200, size=$100, ram
        .section vars, zp
count:  .res 2
        .section buffer, ram
buffer: .res 8
        .section page, ram, align=256
page:   .res 256
        .section low, ram, org=$0100
low:    .res 16
        .section main, fixed
reset:  lda ($00),y
        sta $0B02               ; a mirror of $0302
        sta $0400,x
        jmp reset
        .assert count == 2 && buffer == $303 && page == $400 && low == $100
        .vectors reset=reset

;! case: too much for the RAM
        .console nes
        .section a, ram, keep   ;! note: 'a' has 1000 bytes
        .res 1000
        .section b, ram, keep   ;! error: the RAM overflows by 64 bytes
        .res 600

;! case: the board's RAM is used if there is any
;! lacks stderr: assertion
        .console nes, mapper=1, prgram=8192
        .section big, ram
big:    .res 4000
        .section main, fixed
reset:  jmp reset
        .assert big == $6000
        .vectors reset=reset

;! case: battery RAM must be declared
        .console nes, mapper=1
        .section scores, save, keep ;! error: the cartridge has no battery RAM
        .res 4

;! case: an origin that is no RAM
        .console nes
        .section a, ram, org=$07F0, keep ;! error: needs $07F0-$080F, which is not all RAM
        .res 32

;! case: the PC Engine's
;! run: {case} -o out.pce
        .console pce
        .section vars, zp
count:  .res 1
        .section buffers, ram
buffer: .res 1
        .section main, fixed
reset:  inc count               ;! at 0: E6 00
        inc buffer              ;= EE 00 22
        bra reset               ;= 80 F9 40
        .vectors reset=reset    ;! at $1FF6: (07 E0)*4 00 E0
                                ;! size: $2000

;! case: locals and RAM sections leave a ROM of segments alone
        .console nes
        .section vars, zp
count:  .res 1
        .segment code, org=$C000
        .proc reset
t:      .local 1
        sta count               ;! at 16: 85 00
        sta t                   ;= 85 01
        jmp reset               ;= 4C 00 C0
        .endproc
        .proc nmi
t:      .local 1
        sta t                   ;= 85 02
        rti
        .endproc
        .org $FFFA
        .word nmi, reset, nmi
