;! run: {case} -o out

;! case: one segment grows into the next
        .segment variables, org=0, ram
pool:   .res $210               ;! warning: 'pool' overlaps segment 'oam' at $0200, by 16 bytes
        .segment oam, org=$200, size=$100, ram  ;! note: $0200 is given here

;! case: so do variables after two origins
        .org 0
first:  .res $11                ;! warning: 'first' overlaps the variables at $0010, by 1 byte
        .org $10
second: .res 2
        .org $8000
        rts

;! case: overlays: the same start, a label, room made for it, another bank
;! lacks stderr: warning
        .segment common, org=$300, ram
shared: .res 8
room:   .res 4
        .segment title, org=$300, ram
menu:   .res 2
        .segment game, org=shared + 2, ram
score:  .res 2
        .segment guest, org=$308, ram
inner:  .res 4
        .segment save0, org=$6000, ram, bank=0
slot0:  .res 16
        .segment save1, org=$6008, ram, bank=1
slot1:  .res 16

;! case: a segment that only counts
;! lacks stderr: warning
        .segment tokens, org=0, ram
first:  .res 1
        .res 8
        .segment variables, org=4, ram
lives:  .res 1

;! case: past the RAM of the NES
;! args: -f nes
        .segment variables, org=$300, ram
big:    .res $500
more:   .res 4                  ;! warning: 'more' reaches $0800, which is a mirror of $0000
        .segment registers, org=$2000, ram
ctrl:   .res 1
        .segment code, org=$C000, size=$4000

;! case: past the RAM of the PC Engine
;! args: --console pce
        .segment variables, org=$2200, ram
big:    .res $1E01              ;! warning: 'big' reaches $4000, which is past the end of the RAM

;! case: into the sprite buffer, which has no label
;! args: -f nes
        .segment variables, org=$1F0, ram
pool:   .res $20                ;! warning: 'pool' overlaps the sprite buffer at $0200
        .segment code, org=$C000
reset:  lda #2
        sta $4014               ;! note: sent to the sprite memory
        jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: the buffer may be variables like any other
;! lacks stderr: warning
;! args: -f nes
        .segment variables, org=$1F0, ram
pool:   .res $10
hero:   .res 4
others: .res 252
        .segment code, org=$C000
reset:  lda #2
        sta $4014
        jmp reset
        .org $FFFA
        .word 0, reset, 0

;! case: onto the registers of the SPC700, and code into an echo buffer
        .console spc
        .segment page0, org=0, ram
pool:   .res $F0
volume: .res 1                  ;! warning: 'volume' reaches $00F0, where the I/O registers are
        .segment code, org=$200
start:  bra start
sample: .fill $700              ;! warning: 'sample' overlaps segment 'echo' at $0800
        .segment echo, org=$800, size=$800, ram

;! case: code that starts inside an echo buffer; a gap may step over the registers
        .console spc
        .segment page0, org=$E0, ram
pool:   .res $10
        .res $10
low:    .res 4
        .segment echo, org=$800, size=$800, ram ;! warning: segment 'echo' overlaps the code or data at $0F00
        .segment code, org=$F00
start:  bra start

;! case: the boot ROM's pointer
;! args: -f nspc -c spc700
        .org 1
        .byte 1                 ;! warning: the boot ROM keeps its pointer in $00-$01
        .org $200
start:  bra start

;! case: stores to the ROM of NROM
;! args: -f nes
        .org $C000
reset:  dec lives               ;! warning: 'lives' at $C00C is in ROM, so this store does nothing
        sta $8000               ;! warning: $8000 is in ROM
        sta $FFFF,x             ; wraps round to the zero page
        jmp reset
lives:  .res 1
        .org $FFFA
        .word 0, reset, 0

;! case: a mapper takes stores, but not a variable's
        .console nes, mapper=2
        .org $C000
reset:  sta $8000
        sta banks,x
        lsr banks               ; stores the 0 that it reads
        sta lives               ;! warning: goes to the mapper instead
        inc banks               ;! warning: goes to the mapper instead
        lda #3
        sta banks + 1           ;! warning: stores $03 over a ROM byte of $01
        jmp reset
banks:  .byte 0, 1
lives:  .res 1
        .org $FFFA
        .word 0, reset, 0

;! case: a variable in a HuCard
;! run: pceas -raw {case} -o out
        .org $E000
reset:  stz lives               ;! warning: 'lives' at $E005 is in ROM
        bra reset
lives:  .ds 1
        .org $FFFE
        .dw reset

;! case: a program that changes its code is for a card of RAM
;! lacks stderr: warning
;! run: pceas -raw {case} -o out
        .org $E000
reset:  stz lives
        sta load + 1
load:   lda #0
        bra reset
lives:  .ds 1
        .org $FFFE
        .dw reset

;! case: 'ram' and 'chr' forgotten
;! args: -f nes
;! error anywhere: short of a multiple of 16 KiB
        .segment variables, org=0, size=$100    ;! warning: 'variables' starts at $0000, but is stored
lives:  .res 1
        .segment code, org=$C000, size=$4000
        .segment tiles, org=0                   ;! warning: 'tiles' starts at $0000, but is stored
        .byte 1
;! help: declare it with 'ram'
;! help: declare it with 'chr'

;! case: a misspelt segment, but not the next of a series
;! args: -Wall
        .segment boot, org=$8000
        .segment bank1
        .segment bank2
        .segment level_a
        .segment level_b
        .segment bot            ;! warning: this declares a new segment 'bot'

;! case: a variable in the ROM of the SNES
;! run: {case} -o out.sfc
        .console snes
        .org $8000
reset:  dec lives               ;! warning: 'lives' at $8005 is in ROM
        bra reset
lives:  .byte 3
        .org $FFFC
        .word reset
