;! run: {case} -o out.nes

;! case: bank() keeps its number without the directive, and warns
        .ines mapper=2
        .segment music, org=$8000, size=$2000
        .segment sounds, org=$A000, size=$2000  ;! note: 'sounds' is declared here
boom:   .byte 1
        .segment fixed, org=$C000, size=$4000
reset:  lda #bank(boom)         ;! warning: this gives 1, the segment's number, but on UxROM it is bank 0
        jmp reset
        .org $FFFA
        .word 0, reset, 0
;! at $4010: A9 01

;! case: a declared bank against its place in the file
        .console nes, mapper=2
        .segment one, org=$8000, size=$4000, bank=1     ;! warning: on UxROM it lies in bank 0
level:  .byte 1
        .segment fixed, org=$C000, size=$4000, bank=1
reset:  lda #bank(level)
        jmp reset
        .org $FFFA
        .word 0, reset, 0
;! at $4010: A9 00

;! case: an unknown mapper's banks are not guessed
        .console nes, mapper=69
        .segment one, org=$8000, size=$2000, bank=5
far:    rts
        .segment two, org=$8000, size=$2000
near:   jmp far
        .segment fixed, org=$C000, size=$4000
reset:  lda #bank(far)
        ldx #bank(near)         ;! warning: the banks of mapper 69 are not known
        jmp reset
        .org $FFFA
        .word 0, reset, 0
;! at $4010: A9 05 A2 01

;! case: a call, a jump and a read into another bank of the same window
        .ines mapper=1
        .segment one, org=$8000, size=$4000
        jsr draw                ;! warning: 'draw' is in bank 1, which cannot be mapped while this call in bank 0
        lda table + 1,x         ;! warning: this read
        lda #<table
        jsr reset
        jmp draw                ;! warning: this jump
        .segment two, org=$8000, size=$4000
        .fill 100
draw:   rts                     ;! note: 'draw' is here
table:  .byte 1, 2
        .segment three, org=$8000, size=$4000
        .segment fixed, org=$C000, size=$4000
reset:  jsr draw
        jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: two windows of MMC3 are mapped together, and an address may be moved to one
;! lacks stderr: warning
        .ines mapper=4
        .segment one, org=$8000, size=$2000
        jsr draw
        lda table + $2000
        rts
        .segment two, org=$A000, size=$2000
draw:   rts
        .segment three, org=$8000, size=$2000
table:  .byte 1
        .segment fixed, org=$E000, size=$2000
reset:  jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: code that switches its own window has a copy in each bank
;! lacks stderr: warning
        .ines mapper=7
        .macro common
        .org $FF00
reset:  lda #1
        sta $8000
        jmp main
        .org $FFFA
        .word 0, reset, 0
        .endmacro
        .segment one, org=$8000, size=$8000
        common
        .segment two, org=$8000, size=$8000
main:   jmp main
        common

;! case: a label for the fixed window in another bank
        .ines mapper=2
        .segment one, org=$C000, size=$4000
        .fill 9
draw:   rts
        .segment fixed, org=$C000, size=$4000
reset:  jsr draw                ;! warning: lies at ROM offset $0009, but on UxROM its address $C009 always shows offset $4009
        jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: a call after a switch to another bank
        .ines mapper=2
        .segment one, org=$8000, size=$4000
draw:   rts
        .segment fixed, org=$C000, size=$4000
reset:  lda #1
        tax
        sta banks,x             ;! note: it is mapped here
        jsr draw                ;! warning: 'draw' is in bank 0, but bank 1 has just been mapped there
        lda #0
        sta banks
        jsr draw
        jmp reset
banks:  .byte 0, 1
        .org $FFFA
        .word 0, reset, 0

;! case: a pattern label is an address only to the picture chip
        .org $C000
reset:  lda #>tiles
        lda tiles,x             ;! warning: 'tiles' lies in the pattern ROM
        jmp reset
        .org $FFFA
        .word 0, reset, 0
        .segment patterns, chr, org=0
tiles:  .byte 1

;! case: code for one page of the PC Engine is mapped at another
;! run: {case} -o out
        .console pce
        .segment boot, org=$E000, size=$2000
reset:  lda #bank(game)
        tam5                    ;! warning: maps bank 1 at $A000, but its code 'game' is assembled for $C000
        lda #1
        tam #$10                ;! warning: maps bank 1 at $8000
        jsr game
        lda #bank(game)
        tam6
        jsr game
        lda #bank(table)        ; data can be read at any page
        tam2
        lda table - $C000 + $4000
        bra reset
        .org $FFFE
        .word reset
        .segment code, org=$C000, size=$2000
game:   rts
table:  .byte 1
;! help: map it to page 6, which is the mask $40

;! case: without a console, segments at the same addresses
;! run: {case} -o out -Wwrong-bank
        .segment first, org=$8000, size=$4000
        jeq other               ;! warning: in another bank at the same addresses
        .segment second, org=$8000, size=$4000
        .fill 300
other:  rts

;! case: ca65, across modules
;! run: ca65 -C link.cfg {case} two.s -o out.nes
        .import draw
        .segment "HEADER"
        .byte "NES", $1A, 4, 0, $20
        .segment "ONE"
        jmp draw                ;! warning: 'draw' is in bank 1
        .code
reset:  jmp reset
        .segment "VECTORS"
        .word 0, reset, 0
;! file: two.s
        .export draw
        .segment "TWO"
        nop
draw:   rts
;! file: link.cfg
MEMORY { H: start=0, size=16, fill=yes; A: start=$8000, size=$4000, fill=yes;
B: start=$8000, size=$4000, fill=yes; C: start=$8000, size=$4000, fill=yes;
F: start=$C000, size=$4000, fill=yes; }
SEGMENTS { HEADER: load=H; ONE: load=A; TWO: load=B; CODE: load=F; VECTORS: load=F, start=$FFFA; }

;! case: PCEAS
;! run: pceas -raw {case} -o out.pce
        .bank 0
        .org $E000
reset:  lda #bank(play)
        tam #3                  ;! warning: its code 'play' is assembled for $4000
        bra reset
        .org $FFFE
        .dw reset
        .bank 1
        .org $4000
play:   jmp draw                ;! warning: 'draw' is in bank 2
        .bank 2
        .org $4010
draw:   rts

;! case: NESASM
;! run: nesasm {case} -o out.nes
        .inesprg 1
        .ineschr 1
        .bank 0
        .org $C000
reset:  lda tiles,x             ;! warning: 'tiles' lies in the pattern ROM
        jmp reset
        .bank 1
        .org $FFFA
        .dw 0, reset, 0
        .bank 2
        .org 0
tiles:  .db 1

;! case: a routine that only switches is followed, and one that switches back is not
        .ines mapper=1
        .macro select
        .repeat 5
        sta $E000
        lsr
        .endrepeat
        .endmacro
        .segment one, org=$8000, size=$4000
draw:   rts
        .segment two, org=$8000, size=$4000
level:  .byte 1
        .segment three, org=$8000, size=$4000
        .segment fixed, org=$C000, size=$4000
reset:  lda #bank(level)
        jsr switch              ;! note: it is mapped here
        lda level
        jsr draw                ;! warning: 'draw' is in bank 0, but bank 1 has just been mapped there
        lda #bank(draw)
        select
        lda level               ;! warning: 'level' is in bank 1, but bank 0
        jsr draw
        lda #bank(level)
        jsr peek
        jsr draw
        jmp reset
switch: select
        rts
peek:   select
        ldx level
        lda #0
        select
        rts
        .org $FFFA
        .word 0, reset, 0

;! case: on MMC3 the label tells the window
        .ines mapper=4
        .segment one, org=$8000, size=$2000
draw:   rts
        .segment two, org=$8000, size=$2000
level:  .byte 1
        .segment three, org=$A000, size=$2000
tune:   .byte 2
        .segment fixed, org=$E000, size=$2000
reset:  lda #6
        sta $8000
        lda #bank(level)
        sta $8001
        lda tune
        jsr draw                ;! warning: 'draw' is in bank 0, but bank 1
        jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: the banks of a linker configuration
;! run: ca65 -C link.cfg {case} -o out.nes -Wall
        .segment "HEADER"
        .byte "NES", $1A, 2, 0, $20
        .segment "ONE"          ;! warning: is declared as bank 1, but on UxROM it lies in bank 0
        .byte 1
        .code
reset:  jmp reset
        .segment "VECTORS"
        .word 0, reset, 0
;! file: link.cfg
MEMORY { H: start=0, size=16, fill=yes; A: start=$8000, size=$4000, fill=yes, bank=1;
F: start=$C000, size=$4000, fill=yes, bank=$FF; }
SEGMENTS { HEADER: load=H; ONE: load=A; CODE: load=F; VECTORS: load=F, start=$FFFA; }
