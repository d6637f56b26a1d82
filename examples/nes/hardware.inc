; The registers and constants of an NTSC NES.
        .once

; Picture processor. Touch its memory only in vertical blank or with rendering off.
PPUCTRL   = $2000       ; write: CTRL_ flags
PPUMASK   = $2001       ; write: MASK_ flags; 0 turns rendering off
PPUSTATUS = $2002       ; read: bit 7 vertical blank, bit 6 sprite 0 hit
OAMADDR   = $2003       ; write: where in sprite memory OAMDMA starts
PPUSCROLL = $2005       ; write twice: x, then y
PPUADDR   = $2006       ; write twice: high byte, then low
PPUDATA   = $2007       ; the byte at PPUADDR, which then steps on

CTRL_NMI          = %1000_0000  ; interrupt at the start of each vertical blank
CTRL_SPRITES_1000 = %0000_1000  ; sprites use the second pattern table
MASK_SPRITES      = %0001_0100  ; with the leftmost 8 pixels
MASK_BACKGROUND   = %0000_1010  ; likewise

; Addresses in the picture processor's memory.
NAMETABLE = $2000       ; 32 x 30 tile numbers, then 64 attribute bytes
PALETTES  = $3F00       ; 4 background and 4 sprite palettes of 4 colours

; Registers of the CPU chip.
DMC_CONTROL = $4010     ; write: bit 7 lets the sample channel interrupt
OAMDMA      = $4014     ; write a page number: copies that page to sprite memory
PAD1        = $4016     ; write 1, then 0, to latch; each read gives a button in bit 0
APU_FRAME   = $4017     ; write: bit 6 stops the frame counter's interrupt

; The buttons, once eight reads of PAD1 are shifted into a byte.
BUTTON_A      = 1 << 7
BUTTON_B      = 1 << 6
BUTTON_SELECT = 1 << 5
BUTTON_START  = 1 << 4
BUTTON_UP     = 1 << 3
BUTTON_DOWN   = 1 << 2
BUTTON_LEFT   = 1 << 1
BUTTON_RIGHT  = 1 << 0

; One of the 64 entries of sprite memory.
        .struct Sprite
top:    .res 1          ; the line above its first; 240 or more hides it
tile:   .res 1
flags:  .res 1          ; bits 0-1 palette, bit 5 behind, bits 6-7 flips
left:   .res 1
        .endstruct

SPRITE_BEHIND = %0010_0000

; Times in CPU cycles.
THREE_LINES = 341       ; a line is 341 dots, and a cycle is 3 dots
VBLANK_TIME = 20 * THREE_LINES / 3

        .macro ppu_address address
        lda #hi(address)
        sta PPUADDR
        lda #lo(address)
        sta PPUADDR
        .endmacro
