;! case: HuC6280 block transfers
;! lacks stderr: error
        .cpu huc6280
        .cycles 17 + 6*32
        tii $2200, $2300, 32
        .endcycles
        .cycles 17 + 6*65536
        tia $2200, $0002, 0
        .endcycles

;! case: HuC6280 set slows the next instruction only
;! lacks stderr: error
        .cpu huc6280
        .cycles 2 + 5 + 2
        set
        adc #1
        adc #1
        .endcycles
        .cycles 2 + 2
        set
        lda #1
        .endcycles
        set
        .cycles 5
        ora #1
        .endcycles

;! case: HuC6280 set counts only on the path that has it
        .cpu huc6280
        .cycles 0                       ;! error: takes 6 to 9 cycles
        bcc plain
        set
plain:  eor #1
        .endcycles

;! case: the HuC6280 has no page penalty, and a taken branch costs two
        .cpu huc6280
        .org $E0F9
        .cycles 0                       ;! error: takes 13 to 15 cycles
        lda $2301,x
        bbr0 $10, done
        nop
        nop
done:   .endcycles

;! case: HuC6280 bsr
;! lacks stderr: error
        .cpu huc6280
        .cycles 8 + 7
        bsr near
        .endcycles
near:   rts

;! case: 65C02 bra across a page
;! lacks stderr: error
        .cpu 65c02
        .org $80FD
        .cycles 4
        bra done
        nop
done:   .endcycles

;! case: SPC700 loops and calls
;! lacks stderr: error
        .cpu spc700
        .org $0200
        .cycles 2 + 10*6-2 + 8+5 + 6+5
        mov y, #10
        .iterations 10
wait:   dbnz y, wait
        call !upper
        pcall upper
        .endcycles
        .org $FF00
upper:  ret

;! case: a 6502 library takes the time of the CPU that calls it
;! lacks stderr: error
        .cpu huc6280
        .cycles 7 + 4 + 7
        jsr library
        .endcycles
        .cpu 6502
        .cycles 6 + 3 + 6
        jsr library
        .endcycles
library:
        lda $10
        rts
