; A flying saucer before a ringed planet, on a HuCard of seven banks. The pad flies it.

        .include "hardware.inc"

WIDTH   = 256
HEIGHT  = 224
START_X = 40
START_Y = 60

; What lies where in VRAM, in words.
VRAM_MAP     = $0000
VRAM_PICTURE = $1000
VRAM_SHIP    = $5000
VRAM_SPRITES = $7F00

        .screen Space, "space.png", pce, first=VRAM_PICTURE / 16
        .sprites Ship, "ship.png", pce, 32, 16, first=VRAM_SHIP / 64

        .segment zeropage, org=$2000, size=$100, ram
frames:         .res 1          ; counts vertical blanks
buttons:        .res 1
ship_x:         .res 1
ship_y:         .res 1

; Bank 0 is the only one in view at power-on. It stays at $E000 for the interrupts.
        .segment boot, org=$E000, size=BANK_SIZE

        .proc reset
        sei
        csh
        cld
        lda #IO_BANK
        tam0
        lda #RAM_BANK
        tam1
        ldx #$FF
        txs
        stz frames
        lda #IRQ_TIMER | IRQ_EXTERNAL
        sta IRQ_DISABLE

        jsr set_up_screen
        jsr load_picture
        jsr load_sprites
        lda #bank(play)
        tam6
        jmp play
        .endproc

        .include "video.inc"

        .proc vblank
        bit VDC_STATUS
        inc frames
        rti
        .endproc

ignore: rti

        .org $FFF6
        .word ignore, vblank, ignore, ignore, reset     ; IRQ2, VDC, timer, NMI, reset

        .segment game, org=$C000, size=BANK_SIZE
        .include "game.inc"

; The graphics are mapped in from $4000 on, just while they are copied to VRAM.
        .segment backdrop, org=$4000, size=4 * BANK_SIZE
picture:                .byte Space::tiles
picture_map:            .byte Space::map
picture_colours:        .byte Space::palette

        .segment actors, org=$4000, size=BANK_SIZE
ship:                   .byte Ship::tiles
ship_colours:           .byte Ship::palette
