;! args: --map out.map

;! case: segments and numbered banks
        .segment zp, ram, org=0, size=256
        .res 64
        .segment code, org=$C000, size=$3000, bank=1
        .fill $1800
        .segment data, org=$F000, size=$1000, bank=1
        .byte 1
        .org $FFFF
        .byte 2
        .segment empty, org=$8000, size=$4000, bank=0
        .segment tiles, chr, org=0, size=$2000
        .fill $2000
;! has out.map: zp ram $0000 256 64 192 [#####...............] 25%
;! has out.map: code 1 $C000 12288 6144 6144 [##########..........] 50%
;! has out.map: data 1 $F000 4096 2 4094 [#...................] 0%
;! has out.map: empty 0 $8000 16384 0 16384 [....................] 0%
;! has out.map: tiles chr $0000 8192 8192 0 [####################] 100%
;! has out.map: 0 16384 0 16384
;! has out.map: 1 16384 6146 10238
;! lacks out.map: default

;! case: HuC6280 banks are parts of the file
        .cpu huc6280
        .segment boot, org=$E000, size=$2000
        nop
        .segment music, org=$4000, size=$6000
        .fill $2001
;! has out.map: music 1 $4000 24576 8193 16383
;! has out.map: 0 8192 1 8191
;! has out.map: 1 8192 8192 0
;! has out.map: 2 8192 1 8191
;! has out.map: 3 8192 0 8192

;! case: without segments
        .org $10
        .res 4
        .org $8000
        nop
        .org $8009
        nop
;! has out.map: (default) ram $0010 4 4 0
;! has out.map: (default) 0 $8000 10 2 8

;! case: a dialect that places its own blocks gets a row for each bank
;! run: pceas -raw {case}
        .bank 0
        .org $E000
        nop
        .bank 2
        .org $6000
        .db 1, 2, 3
;! has out.map: ROM 0 $E000 8192 1 8191
;! has out.map: ROM 2 $6000 8192 3 8189
;! has out.map: 1 8192 0 8192

;! case: routines, and the stack from each entry point
        .console nes
        .org $C000
reset:  ldx #$FF
        txs
-       jsr game::step
        jmp -
        .scope game
        .proc step
        pha
        jsr helper
        pla
        rts
        .byte 1, 2
        .endproc
        .endscope
helper: jmp ($10)
nmi:    pha
        pla
irq:    rti
        .org $FFFA
        .word nmi, reset, irq
;! has out.map: reset 0 $C000 9 5+
;! has out.map: game::step 0 $C009 8 3+
;! has out.map: helper 0 $C011 3 0+
;! has out.map: reset 0 $C000 5+
;! has out.map: nmi 0 $C014 4
;! has out.map: irq 0 $C016 3 (never let in)
;! has out.map: together 9+

;! case: stated targets make the depth certain, and a recursion does not
        .console spc
        .org $0200
        call !choose
        stop
choose: .targets near, far
        jmp [!$0300+x]
far:    push a
        pop a
near:   ret
        .proc down
        beq +
        call !down
+       ret
        .endproc
;! has out.map: choose 0 $0204 6 1
;! has out.map: down 0 $020A 6 2+
;! has out.map: start 0 $0200 3

;! case: after an overflow there is still a map, and the largest pieces are named
        .segment zp, ram, org=0, size=$100
one:    .res 200                        ;! note: 'one' takes 200 bytes
two:    .res 70                         ;! error: overflows by 14 bytes
        .segment code, org=$8000, size=8
        .proc work                      ;! note: 'work' takes 7 bytes
        lda $1234
again:  jmp again
        rts
        .endproc
table:  .byte 1, 2, 3                   ;! error: overflows by 2 bytes
        .segment spare, org=$9000, size=8
        nop
;! has out.map: zp ram $0000 256 270 -14 [####################] 105%
;! has out.map: code 0 $8000 8 10 -2
;! has out.map: spare 1 $9000 8 1 7
