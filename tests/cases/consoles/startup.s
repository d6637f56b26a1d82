;! run: {case} -o out.nes

;! case: a blank reset vector
        .org $C000
reset:  jmp reset
        .org $FFFA
        .word reset, 0, 0       ;! warning: the reset vector leads to $0000, where there is no code

;! case: a blank vector matters only if its interrupt is turned on
;! args: -Wall
        .org $C000
reset:  lda #$10
        sta $2000
        lda #$90
        sta $2000               ;! note: the interrupt is turned on here
        cli                     ;! note: the interrupt is turned on here
wait:   jmp wait
        .org $FFFA
        .word 0                 ;! warning: the nmi vector
        .word reset
        .word 0                 ;! warning: the irq vector

;! case: vectors into RAM
        .segment variables, org=$300, ram
hook:   .res 3
filled: .res 3
        .segment code, org=$C000
        lda #$40
        sta filled
wait:   jmp wait
        .org $FFFA
        .word hook              ;! warning: RAM that nothing fills
        .word filled            ;! warning: the reset vector leads to $0303, which is RAM
        .word filled

;! case: a vector to code that is copied to RAM
;! lacks stderr: warning
        .org $C000
reset:  jmp reset
        .base $300
nmi:    rti
        .endbase
        .org $FFFA
        .word nmi, reset, 0

;! case: a vector into data, but a return may be written as a byte
        .org $C000
reset:  jmp reset
table:  .byte 1, 2, 3           ;! note: 'table' is here
done:   .byte $40
        .org $FFFA
        .word done, table, 0    ;! warning: where there is data, not code

;! case: vectors into a switched bank
        .ines mapper=2
        .segment one, org=$8000, size=$4000
reset:  jmp reset
nmi:    rti
        .segment two, org=$8000, size=$4000
        .segment three, org=$8000, size=$4000
        .segment fixed, org=$C000, size=$4000
        .org $FFFA
        .word nmi               ;! warning: where any bank may be mapped
        .word reset             ;! warning: where no bank is sure at power-on
        .word 0
;! help: move the handler to $C000-$FFFF

;! case: on MMC3 only the last 8 KiB are sure
        .console nes, mapper=4
        .org $C000
reset:  jmp reset
        .org $FFFA
        .word 0, reset, 0       ;! warning: where no bank is sure at power-on
;! help: move the handler to $E000-$FFFF

;! case: the fixed bank is not the last
        .ines mapper=2
        .segment fixed, org=$C000, size=$4000
reset:  jmp reset
        .org $FFFA
        .word 0, reset, 0       ;! warning: UxROM looks for them at $7FFC, in bank 1
        .segment one, org=$8000, size=$4000
        jmp reset

;! case: without a fixed bank, each needs the vectors
        .ines mapper=7
        .segment one, org=$8000, size=$8000
reset:  jmp reset
        .org $FFFA
        .word 0, reset, 0       ;! warning: AxROM may start with any bank
        .segment two, org=$8000, size=$8000

;! case: the PC Engine starts with bank 0 alone
;! run: {case} -o out.pce -c huc6280
        .segment boot, org=$E000, size=$2000
        .org $FFF8
        .word reset, 0, 0       ; a handler may lie in a bank that is mapped by then
        .word reset             ;! warning: where no bank is sure at power-on
        .segment code, org=$C000, size=$2000
reset:  bra reset

;! case: three banks
        .ines mapper=2          ;! warning: the PRG ROM has 48 KiB, which is no power of two
        .segment one, org=$8000, size=$4000
        .segment two, org=$8000, size=$4000
        .segment fixed, org=$C000, size=$4000
reset:  jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: more than the board reaches
        .console nes, mapper=3  ;! warning: CNROM reaches 32 KiB of PRG
        .segment one, org=$8000, size=$8000
        .segment two, org=$8000, size=$8000
reset:  jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: a header that promises more than the file has
;! run: ca65 -C link.cfg {case} -o out
        .byte "NES", $1A, 1, 1  ;! warning: the file has 8192 bytes less
        .res 10
        .org $C000
reset:  jmp reset
        .segment "VECTORS"
        .word 0, reset, 0
;! file: link.cfg
MEMORY { ROM: start=$BFF0, size=$4010; }
SEGMENTS { CODE: load=ROM; VECTORS: load=ROM, start=$FFFA; }

;! case: or less
;! run: nesasm {case} -o out.nes -Wall
;! warning anywhere: the file has 8192 bytes more
        .inesprg 1
        .bank 0
        .org $C000
reset:  jmp reset
        .bank 1
        .org $FFFA
        .dw 0, reset, 0
        .bank 2
        .org 0
        .db 1

;! case: an opcode of the 65C02 on the NES, which does run the undocumented ones
        .org $C000
        .cpu 6502x
reset:  lax $10
        .cpu 65c02
        lda #0
        phx                     ;! warning: 'phx' is the 65c02's
        plx
        jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: no vectors in a dialect
;! run: pceas -raw {case} -o out.pce -Wreset-vector
;! warning anywhere: the ROM has no reset vector
        .org $E000
reset:  bra reset

;! case: a vector of the SNES reaches only bank 0
;! run: {case} -o out.sfc
        .console snes
        .org $808000
reset:  bra reset
        .org $818000
nmi:    rti
        .org $FFEA
        .word nmi & $FFFF       ;! warning: in bank 0, but its label lies in another bank
        .org $FFFC
        .word reset & $FFFF
