; for: nes/4
; provides: setbank getbank setchr setmirroring __set_bank __get_bank __start_board
;
; One store chooses a register of the MMC3, and the next fills it. An interrupt may come between the
; two and switch banks itself, so every switch ends by choosing again what was chosen before it.

STACK = $0100
CHOOSE = $8000
FILL = $8001
MIRRORING = $A000
RAM_ACCESS = $A001
IRQ_OFF = $E000

        .macro __set_bank window
        ldx #6 + (window >> 13 == 5)
        jsr ::__trias::write_register
        .endmacro

        .macro __get_bank window
        lda ::__trias::registers + 6 + (window >> 13 == 5)
        .endmacro

        .macro setbank window=$8000
        .assert * >> 13 != 4 + (window >> 13 == 5), "'setbank' would unmap the code that it stands in; use it in a fixed section"
        __set_bank window
        .endmacro

        .macro getbank window=$8000
        __get_bank window
        .endmacro

; The first pattern table is two banks of 2 KiB, and the second four of 1 KiB.
        .macro setchr address=0
        ldx #(address & $1000 ? 2 + (address >> 10 & 3) : address >> 11 & 1)
        jsr ::__trias::write_register
        .endmacro

        .macro setmirroring
        sta ::__trias::MIRRORING
        .endmacro

; At power-on only $E000-$FFFF is sure, until a store chooses the usual mode.
        .macro __start_board
        .section "trias.vectors", fixed, org=$FFF2, keep
start:  ldx #7
        stx CHOOSE
        jmp set_up
        .word nmi, start, irq

        .section "trias.start", fixed
        .proc set_up
@next:  stx CHOOSE
        lda @banks,x
        sta FILL
        dex
        bpl @next
        lda #!IS_VERTICAL
        sta MIRRORING
        sta IRQ_OFF
        lda #$80
        sta RAM_ACCESS
        jmp reset
@banks: .byte 0, 2, 4, 5, 6, 7, 0, 1
        .endproc
        .endmacro

        .section "trias.bank", ram
registers:
        .res 8
chosen: .res 1
mapped_bank = registers + 6

        .section "trias.switch", fixed
; Writes A to register X.
        .proc write_register
        sta registers,x
        lda chosen
        pha
        stx chosen
        stx CHOOSE
        lda registers,x
        sta FILL
        pla
        and #7                  ; the higher bits would change the mode
        sta chosen
        sta CHOOSE
        rts
        .endproc
