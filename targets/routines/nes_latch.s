; for: nes/0 nes/2 nes/3 nes/7 nes/30 nes/34 nes/66
; provides: setbank getbank setchr setmirroring __set_bank __get_bank
;
; Boards with at most one register, which a store anywhere in the ROM fills. The ROM drives the bus at the
; same time, so the store goes over an equal byte of a table. The register cannot be read: RAM has a
; copy, which changes first, so that an interrupt which restores it only does the store early.

STACK = $0100
HAS_BANKS = MAPPER != 0 && MAPPER != 3

        .macro __set_bank window
        .if ::__trias::HAS_BANKS
        jsr ::__trias::switch_bank
        .endif
        .endmacro

        .macro __get_bank window
        .if ::__trias::HAS_BANKS
        lda ::__trias::mapped_bank
        .else
        lda #0
        .endif
        .endmacro

        .macro setbank window=$8000
        .if ::__trias::MAPPER == 2 || ::__trias::MAPPER == 30
        .assert * < $8000 || * >= $C000, "'setbank' would unmap the code that it stands in; use it in a fixed section"
        .endif
        __set_bank window
        .endmacro

        .macro getbank window=$8000
        __get_bank window
        .endmacro

        .macro setchr address=0
        .if ::__trias::CHR_BITS == 0
        .error "this board has no pattern banks"
        .else
        jsr ::__trias::switch_chr
        .endif
        .endmacro

        .macro setmirroring
        .if ::__trias::SCREEN_BITS == 0
        .error "this board's mirroring is soldered"
        .else
        jsr ::__trias::switch_screen
        .endif
        .endmacro

; What the register's bits mean, where it has more than one thing in it.
BANK_BITS = MAPPER == 7 ? $0F : MAPPER == 30 ? $1F : MAPPER == 66 ? $30 : 0
CHR_BITS = MAPPER == 3 ? $FF : MAPPER == 30 ? $60 : MAPPER == 66 ? $03 : 0
SCREEN_BITS = MAPPER == 7 ? $10 : MAPPER == 30 ? $80 : 0

        .section "trias.bank", ram
mapped_bank:
        .res 1

        .if BANK_BITS == 0

        .section "trias.switch", fixed
        .proc switch_bank
        and #ROM_BANKS - 1
        sta mapped_bank
        tax
        sta values,x
        rts
        .endproc

        .proc switch_chr
        and #max(CHR_BANKS, 1) - 1
        tax
        sta values,x
        rts
        .endproc

; In two steps only, since a wrong guess has the source read again.
VALUES = (MAPPER == 3 ? CHR_BANKS : ROM_BANKS) <= 16 ? 16 : 256

        .else

mapped_chr:
        .res 1
shown_screen:
        .res 1
undisturbed:
        .res 1

        .section "trias.switch", fixed
        .proc switch_chr
        .if MAPPER == 30
        .repeat 5
        asl
        .endrepeat
        .endif
        sta mapped_chr
        jmp write_register
        .endproc

        .proc switch_screen
        lsr
        lda #0
        bcc @store
        lda #SCREEN_BITS
@store: sta shown_screen
        jmp write_register
        .endproc

        .proc switch_bank
        sta mapped_bank
        .endproc

; An interrupt may change a part between the reading and the store, and then it is done again.
        .proc write_register
@again: lda #1
        sta undisturbed
        lda mapped_chr
        eor shown_screen
        and #CHR_BITS
        eor shown_screen
        eor mapped_bank
        and #CHR_BITS | SCREEN_BITS
        eor mapped_bank
        and #BANK_BITS | CHR_BITS | SCREEN_BITS
        tax
        sta values,x
        lsr undisturbed
        .iterations 1           ; but for interrupts, which no count has
        bcc @again
        rts
        .endproc

VALUES = (BANK_BITS | CHR_BITS | SCREEN_BITS) + 1

        .endif

        .section "trias.values", fixed
values: .repeat VALUES, value
        .byte value
        .endrepeat
