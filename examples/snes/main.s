; The pad steers a submarine over a reef, while the sound unit plays a tune.
; The accumulator has 8 bits and the index registers 16, unless a routine says otherwise.

        .console snes, mapping=lorom, fast, title="REEF"
        .vectors reset=reset, nmi=nmi

        .screen reef, "reef.png", snes4
        .sprites submarine, "submarine.png", snes4, 32, 16, size=16

; Word addresses in the video RAM.
VRAM_TILES   = $0000
VRAM_MAP     = $4000
VRAM_SPRITES = $6000

; Bits of JOY1H.
PAD_RIGHT = 1
PAD_LEFT  = 2
PAD_DOWN  = 4
PAD_UP    = 8

SPRITES      = 128
OAM_SIZE     = 4 * SPRITES + SPRITES / 4        ; four bytes each, then two more bits each
BELOW_SCREEN = 224

        .section variables, zp
frames: .res 2
ship_x: .res 1
ship_y: .res 1

        .section sprite_table, ram
oam:    .res OAM_SIZE

; Sends `size` bytes to a register of the picture chip; with `pair`, to it and the next in turn.
        .macro dma source, size, register, pair
        ldx #lo(register) << 8 | pair
        stx DMAP0
        ldx #source
        stx A1T0L
        lda #^source
        sta A1B0
        ldx #size
        stx DAS0L
        lda #1
        sta MDMAEN
        .endmacro

        .macro load_vram source, address
        ldx #address
        stx VMADDL
        dma source, sizeof(source), VMDATAL, 1
        .endmacro

        .section start, fixed

        .proc reset
        clc
        xce
        rep #$10
        ldx #$1FFF
        txs
        lda #1
        sta MEMSEL              ; FastROM
        jml main
        .endproc

        .proc nmi
        rep #$20                ; the interrupt came at any width, and `rti` puts that back
        inc frames
        rti
        .endproc

        .section game, rom

        .proc main, a8, i16
        jsr clear_registers
        jsr load_pictures
        jsr clear_sprites
        send_upload chimes
        lda #40
        sta ship_x
        lda #96
        sta ship_y
        stz frames
        stz frames + 1
        lda #%1000_0001         ; interrupt at each blanking, and read the pads then
        sta NMITIMEN

@frame: jsr place_ship
        wai
        stz OAMADDL
        stz OAMADDH
        dma oam, OAM_SIZE, OAMDATA, 0
        lda #15                 ; full brightness
        sta INIDISP
        jsr steer
        bra @frame
        .endproc

; At power-on they hold anything. Some take two writes.
        .proc clear_registers, a8, i16
        lda #$80                ; screen off
        sta INIDISP
        ldx #SETINI - OBSEL
-       stz OBSEL,x
        stz OBSEL,x
        dex
        bpl -
        rts
        .endproc

        .proc load_pictures, a8, i16
        lda #$80                ; step after the high byte
        sta VMAIN
        load_vram reef_tiles, VRAM_TILES
        load_vram reef_map, VRAM_MAP
        load_vram ship_tiles, VRAM_SPRITES
        stz CGADD
        dma reef_colours, sizeof(reef_colours), CGDATA, 0
        lda #128
        sta CGADD
        dma ship_colours, sizeof(ship_colours), CGDATA, 0

        lda #1                  ; 16 colours to a tile
        sta BGMODE
        lda #>VRAM_MAP
        sta BG1SC
        lda #%011_00_000 | VRAM_SPRITES >> 13   ; small sprites are 16x16
        sta OBSEL
        lda #$FF                ; the first line is never shown, so scroll by -1
        sta BG1VOFS
        sta BG1VOFS
        lda #%1_0001            ; sprites and the first background
        sta TM
        rts
        .endproc

        .proc clear_sprites, a8, i16
        ldx #OAM_SIZE - 1
-       stz oam,x
        dex
        bpl -
        ldx #4 * (SPRITES - 1)
        lda #BELOW_SCREEN
-       sta oam + 1,x
        .repeat 4
        dex
        .endrepeat
        bpl -
        rts
        .endproc

; Copies the entries of the ship's sprites, with its position added to their x and y.
        .proc place_ship, a8, i16
        rep #$20
        ldx #sizeof(ship_sprites) - 4
-       lda ship_sprites,x
        clc
        adc ship_x
        sta oam,x
        lda ship_sprites + 2,x
        sta oam + 2,x
        .repeat 4
        dex
        .endrepeat
        bpl -
        sep #$20
        rts
        .endproc

; Steps `position` while `button` is held, until it is `limit`.
        .macro move button, position, step, limit
        lda JOY1H
        and #button
        beq +
        lda position
        cmp #limit
        beq +
        clc
        adc #step
        sta position
+
        .endmacro

        .proc steer, a8, i16
        lda #1
-       bit HVBJOY              ; until the pads have been read
        bne -
        move PAD_LEFT, ship_x, -1, 0
        move PAD_RIGHT, ship_x, 1, 256 - 32
        move PAD_UP, ship_y, -1, 0
        move PAD_DOWN, ship_y, 1, 224 - 16
        rts
        .endproc

        .section background, rom
reef_tiles:   .byte reef::tiles
reef_map:     .byte reef::map
reef_colours: .byte reef::palette

        .section ship, rom
ship_tiles:   .byte submarine::tiles
ship_sprites: .byte submarine::frames[0]
ship_colours: .byte submarine::palette

        .section music, rom
        .upload chimes
        .include "spc/main.s"
        .endupload

        .include "tests.inc"
