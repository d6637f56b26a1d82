; for: nes/1
; provides: setbank getbank setchr setmirroring __set_bank __get_bank __start_board
;
; The MMC1 takes a value in five stores of a bit each. An interrupt may come between them and write a
; register itself. So each series starts by resetting the count, and is done again if another series
; has run meanwhile. What is left of a broken series is too short to reach a register.

STACK = $0100
CONTROL = $8000
CHR_LOW = $A000
CHR_HIGH = $C000
PROGRAM = $E000
USUAL_MODE = %11100             ; pattern banks of 4 KiB, and the last program bank at $C000

        .macro __set_bank window
        jsr ::__trias::switch_bank
        .endmacro

        .macro __get_bank window
        lda ::__trias::mapped_bank
        .endmacro

        .macro setbank window=$8000
        .assert * < $8000 || * >= $C000, "'setbank' would unmap the code that it stands in; use it in a fixed section"
        __set_bank window
        .endmacro

        .macro getbank window=$8000
        __get_bank window
        .endmacro

        .macro setchr address=0
        jsr address & $1000 ? ::__trias::switch_chr_high : ::__trias::switch_chr_low
        .endmacro

        .macro setmirroring
        jsr ::__trias::switch_mirroring
        .endmacro

        .macro __five_stores register
        .repeat 4
        sta register
        lsr
        .endrepeat
        sta register
        .endmacro

        .macro __write_register register
        tax
@again: lda #$81
        sta undisturbed
        sta CONTROL
        txa
        __five_stores register
        lsr undisturbed         ; which every series leaves with bit 0 clear
        .iterations 1           ; but for interrupts, which no count has
        bcc @again
        rts
        .endmacro

; At power-on any bank may be at $C000, so each has the vectors and the store that brings the last.
        .macro __start_board
        .section "trias.vectors", fixed, org=$FFF2, keep, every_bank
start:  lda #$80
        sta CONTROL
        jmp set_up
        .word nmi, start, irq

        .section "trias.start", fixed
        .proc set_up
        lda #USUAL_MODE | (IS_VERTICAL ? 2 : 3)
        __five_stores CONTROL
        lda #0
        __five_stores PROGRAM
        __five_stores CHR_LOW
        lda #1
        __five_stores CHR_HIGH
        jmp reset
        .endproc
        .endmacro

        .section "trias.bank", ram
mapped_bank:
        .res 1
undisturbed:
        .res 1

        .section "trias.switch", fixed
        .proc switch_bank
        and #$0F
        sta mapped_bank
        __write_register PROGRAM
        .endproc

        .proc switch_chr_low
        __write_register CHR_LOW
        .endproc

        .proc switch_chr_high
        __write_register CHR_HIGH
        .endproc

        .proc switch_mirroring
        and #3
        ora #USUAL_MODE
        __write_register CONTROL
        .endproc
