; A balloon over a mountain lake. The pad flies the balloon, and a loop that is timed to
; the cycle ripples the water.

        .include "hardware.inc"
        .ines mapper=0, mirroring=horizontal

        .screen Scene, "scene.png", nes
        .sprites Balloon, "balloon.png", nes, 16, 24

START_X = 96
START_Y = 64
SHORE   = 176                   ; the first line of the lake
WAVES   = 20                    ; bands of three lines below it
DELAY   = 63                    ; turns of the loop that fills a band's time

        .segment zeropage, org=$0000, size=$100, ram
frames:         .res 1          ; counts vertical blanks
buttons:        .res 1
balloon_x:      .res 1
balloon_y:      .res 1
pointer:        .res 2

        .segment sprites, org=$0200, size=$100, ram
marker:         .res sizeof(Sprite)             ; sprite 0, which finds the shore
balloon:        .res len(Balloon::frames[0])

        .segment code, org=$C000, size=$4000

        .proc reset
        sei
        cld
        ldx #$FF
        txs
        lda #$40
        sta APU_FRAME
        lda #0
        sta DMC_CONTROL
        sta PPUCTRL
        sta PPUMASK
        sta frames

        bit PPUSTATUS           ; the PPU is ready after two vertical blanks
        .repeat 2
-       bit PPUSTATUS
        bpl -
        .endrepeat

        jsr load_colours
        jsr load_scene
        jsr set_up_sprites
        lda #START_X
        sta balloon_x
        lda #START_Y
        sta balloon_y
        jsr draw_balloon

        bit PPUSTATUS
        lda #CTRL_NMI | CTRL_SPRITES_1000
        sta PPUCTRL

@frame: lda frames
-       cmp frames
        beq -
        jsr read_pad
        jsr move_balloon
        jsr draw_balloon
        jsr ripple_lake
        jmp @frame
        .endproc

        .proc load_colours
        ppu_address PALETTES
        ldx #0
-       lda colours,x
        sta PPUDATA
        inx
        cpx #sizeof(colours)
        bne -
        rts
        .endproc

        .proc load_scene
        ppu_address NAMETABLE
        lda #<scene
        sta pointer
        lda #>scene
        sta pointer+1
        ldx #4                  ; pages
        ldy #0
-       lda (pointer),y
        sta PPUDATA
        iny
        bne -
        inc pointer+1
        dex
        bne -
        rts
        .endproc

; Hides all 64 sprites, then places the marker: one pixel behind the water, near the
; right edge, so that the first write of ripple_lake falls between two lines.
        .proc set_up_sprites
        lda #$FF
        ldx #0
-       sta marker,x
        inx
        bne -
        lda #SHORE - 1
        sta marker + Sprite::top
        lda #lo(marker_tile / 16)
        sta marker + Sprite::tile
        lda #SPRITE_BEHIND
        sta marker + Sprite::flags
        lda #232
        sta marker + Sprite::left
        rts
        .endproc

        .proc read_pad
        lda #1
        sta PAD1
        sta buttons             ; this bit reaches the carry after eight shifts
        lsr a
        sta PAD1
-       lda PAD1
        lsr a
        rol buttons
        bcc -
        rts
        .endproc

        .test "the pad is read from A to right"
        .reads PAD1, [1, 0, 0, 0, 0, 1, 0, 0]
        jsr read_pad
        .expect peek(buttons) == BUTTON_A + BUTTON_DOWN && writes(PAD1) == [1, 0]
        .endtest

; While the button is held, adds step to position until it is at the limit.
        .macro steer button, position, step, limit
        lda buttons
        and #button
        beq done
        lda position
        cmp #limit
        beq done
        clc
        adc #step
        sta position
done:
        .endmacro

        .proc move_balloon
        steer BUTTON_LEFT,  balloon_x, -1, 0
        steer BUTTON_RIGHT, balloon_x,  1, 256 - 16
        steer BUTTON_UP,    balloon_y, -1, 8
        steer BUTTON_DOWN,  balloon_y,  1, SHORE - 32
        rts
        .endproc

        .test "the balloon flies right, up to the edge", from = range(0, 241)
        lda #from
        sta balloon_x
        lda #BUTTON_RIGHT
        sta buttons
        jsr move_balloon
        .expect peek(balloon_x) == min(from + 1, 240)
        .endtest

; Copies the balloon's sprites, with its position added.
        .proc draw_balloon
        ldx #0
        clc
-       lda pose + Sprite::top,x
        adc balloon_y
        sta balloon + Sprite::top,x
        lda pose + Sprite::tile,x
        sta balloon + Sprite::tile,x
        lda pose + Sprite::flags,x
        sta balloon + Sprite::flags,x
        lda pose + Sprite::left,x
        adc balloon_x
        sta balloon + Sprite::left,x
        .repeat sizeof(Sprite)
        inx
        .endrepeat
        cpx #sizeof(pose)
        bcc -
        rts
        .endproc

; Scrolls each band of the lake by its own amount while the picture is being drawn.
        .proc ripple_lake
        lda frames
        lsr a
        lsr a
        lsr a
        and #7
        tax
        ldy #WAVES
-       bit PPUSTATUS           ; the last frame's hit is cleared
        bvs -
-       bit PPUSTATUS           ; the beam is at the marker
        bvc -

        ; A turn must take exactly three lines, or the writes drift into the picture. The
        ; last turn is a cycle shorter, as its branch is not taken. Add an instruction, or
        ; let a branch cross a page, and the build fails.
        .cycles THREE_LINES - 1, THREE_LINES
@band:  lda swell,x
        sta PPUSCROLL
        sta PPUSCROLL           ; the second write, y, has no effect within a frame
        inx
        nop
        nop
        sec
        lda #DELAY
-       sbc #1
        .iterations DELAY
        bne -
        dey
        bne @band
        .endcycles
        rts
        .endproc

        .proc nmi
        .cycles 0, VBLANK_TIME
        pha
        lda #0
        sta OAMADDR
        sta PPUSCROLL
        sta PPUSCROLL
        lda #>marker
        sta OAMDMA
        lda #MASK_BACKGROUND | MASK_SPRITES
        sta PPUMASK
        inc frames
        pla
        .endcycles
        rti
        .endproc

irq:    rti

        .align 256              ; so that `lda swell,x` never pays for crossing a page
swell:  .for i in range(0, WAVES + 8)
        .byte 2 + sin(i, 8, 2)
        .endfor

scene:  .byte Scene::map, Scene::attributes
colours: .byte Scene::palette, Balloon::palette
pose:   .byte Balloon::frames[0]

        .org $FFFA
        .word nmi, reset, irq

        .segment patterns, org=$0000, size=$2000, chr
        .byte Scene::tiles

        .org $1000
        .byte Balloon::tiles
marker_tile:
        .byte %1000_0000
        .fill 15
