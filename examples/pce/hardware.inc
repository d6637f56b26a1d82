; The registers and constants of the PC Engine, with the I/O bank mapped at $0000.
        .once
        .cpu huc6280

; Each of the eight mapping registers shows one 8 KiB bank; tam0 sets $0000, tam7 $E000.
BANK_SIZE = $2000
IO_BANK   = $FF
RAM_BANK  = $F8

; Video display controller. st0 selects a register; st1 and st2, or VDC_DATA, write it.
VDC_STATUS = $0000      ; reading it acknowledges the interrupt
VDC_DATA   = $0002      ; low byte, then high

        .scope Vdc
WRITE_ADDRESS = $00     ; in VRAM, counted in words
VRAM          = $02     ; the word at WRITE_ADDRESS, which then steps on
CONTROL       = $05     ; CONTROL_ flags
SCROLL_X      = $07
SCROLL_Y      = $08
MAP_SIZE      = $09     ; 0 is 32 x 32 tiles
H_SYNC        = $0A
H_DISPLAY     = $0B     ; low byte: the width in tiles, less one
V_SYNC        = $0C
V_DISPLAY     = $0D     ; the height in lines, less one
V_END         = $0E
DMA_CONTROL   = $0F
SPRITE_TABLE  = $13     ; where in VRAM the 64 sprite entries are
        .endscope

CONTROL_BACKGROUND = %1000_0000
CONTROL_SPRITES    = %0100_0000
CONTROL_VBLANK     = %0000_1000 ; interrupt at each vertical blank
DMA_EACH_FRAME     = %0001_0000 ; fetch the sprite table at each vertical blank

; A sprite entry is four words: y, x, VRAM address / 32, flags.
SPRITE_TOP      = 64    ; the y of the screen's first line
SPRITE_LEFT     = 32    ; the x of its first column

; Video colour encoder: 256 background colours, then 256 for sprites.
VCE_CONTROL = $0400     ; the dot clock; 0 gives 256 pixels a line
VCE_ADDRESS = $0402     ; a word
VCE_DATA    = $0404     ; a word: green << 6 | red << 3 | blue
SPRITE_COLOURS = 256

; The pad answers with four buttons at a time, 0 for pressed.
PAD        = $1000
PAD_SELECT = %01        ; set: the directions; clear: the other buttons
PAD_CLEAR  = %10        ; a pulse returns a multitap to its first pad

BUTTON_LEFT   = 1 << 7
BUTTON_DOWN   = 1 << 6
BUTTON_RIGHT  = 1 << 5
BUTTON_UP     = 1 << 4
BUTTON_RUN    = 1 << 3
BUTTON_SELECT = 1 << 2
BUTTON_II     = 1 << 1
BUTTON_I      = 1 << 0

IRQ_DISABLE = $1402     ; a set bit silences that source
IRQ_EXTERNAL = %001
IRQ_VDC      = %010
IRQ_TIMER    = %100

; Writes a word to the selected VDC register.
        .macro vdc_word value
        st1 #lo(value)
        st2 #hi(value)
        .endmacro

        .macro vdc_set register, value
        st0 #register
        vdc_word value
        .endmacro

; Makes the following words go to VRAM, from this address on.
        .macro vram_seek address
        vdc_set Vdc::WRITE_ADDRESS, address
        st0 #Vdc::VRAM
        .endmacro
