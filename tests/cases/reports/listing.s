;! args: -l out.lst

;! case: cycles at the final addresses
        .org $80F0
        lda aligned,x
;! has out.lst: 80F0 BD 00 03 4 lda
        lda aligned+1,x
;! has out.lst: 80F3 BD 01 03 4/5 lda
        lda ($10),y
;! has out.lst: 80F6 B1 10 5/6 lda
near:   bne near
;! has out.lst: 80F8 D0 FE 2/3 near:
        bne $8100
;! has out.lst: 80FA D0 04 2/4 bne
        jeq $9000
;! has out.lst: 80FC D0 03 4C 00 4/5 jeq
;! has out.lst: 8100 90
aligned = $300
;! has out.lst: = $0300 aligned

;! case: HuC6280 cycles
        .cpu huc6280
        tii 1, 2, 32
;! has out.lst: 0000 73 01 00 02 209 tii
        set
;! has out.lst: 0004 00 20 00
        adc #1
;! has out.lst: 69 01 5 adc
        set
entry:  and #1
;! has out.lst: 29 01 2/5 entry:

;! case: blocks and routines
        .org $8000
        .proc delay
;! has out.lst: 8000 (6 bytes) 12..27 .proc
        ldx #4
        .cycles
;! has out.lst: 8002 4..19 .cycles
wait:   dex
        .iterations 1, 4
        bne wait
        .endcycles
        rts
        .endproc
        .proc spin
;! has out.lst: 8006 (3 bytes) .proc
        jmp spin
        .endproc

;! case: long data is cut short, and reserved bytes are counted
        .fill 1000, 7
;! has out.lst: 0010 (984 more bytes)
        .res 1
;! has out.lst: 03E8 (1 byte) .res
below = -2
;! has out.lst: = -$02 below
        .incbin "data"
;! data data: 01*300
;! has out.lst: 04E5 01 01 01 01
;! has out.lst: 04E9 (44 more bytes)
