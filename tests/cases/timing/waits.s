;! case: the ports of the HuC6280 always wait
;! lacks stderr: error
        .cpu huc6280
        .cycles 15
        st0 #5
        st1 #0
        st2 #0
        .endcycles

;! case: so do the video chips, but not the sound chip
;! lacks stderr: error
;! args: --console pce
        .cpu huc6280
        .org $E000
        .cycles 6 + 9 + 17+7*8 + 5 + 4
        sta !$0002
        inc $0402
        tia $4000, $0002, 8
        sta $0800
        lda <$2002
        .endcycles

;! case: sprite DMA
;! args: --console nes
        .org $C000
        .cycles 0, 100                  ;! error: takes 523 to 524 cycles
        lda #2
        sta $4014                       ;! note: waits 514 cycles here
        lda $4014
        .endcycles

;! case: decimal mode, in the block and in what it calls
        .cpu 65c02
        .cycles 6                       ;! error: takes 7 cycles
        sed
        adc #1                          ;! note: takes 1 cycle more in decimal mode
        cld
        .endcycles
        .cycles 0                       ;! error: takes 18 to 19 cycles
        sed
        jsr add
        cld
        .endcycles
        .cycles 2
        adc #1
        .endcycles
        rts
add:    adc #1
        rts

;! case: decimal mode that a routine leaves on
        .cpu 65c02
        .cycles 0                       ;! error: takes 16 to 17 cycles
        jsr on
        adc #1
        .endcycles
        rts
on:     sed
        rts

;! case: decimal mode is free on the 6502
;! lacks stderr: error
        .cycles 4
        sed
        adc #1
        .endcycles
