;! case: a table of handlers in banks that nothing maps
        .console nes, mapper=2
        .vectors reset=reset
        .section main, fixed
reset:  jmp (table)
table:  .word walk              ;! warning: 'walk' lies in another bank ;! help: map its bank()
        .lobytes [jump]         ;! warning: 'jump' lies in another bank
        .section one, rom
walk:   jmp reset
        .fill 10000
        .section two, rom
jump:   jmp reset
        .fill 10000
        .section three, rom, keep
        .fill 16000
        .ines prg=8

;! case: a bank that is taken in any way, or is a partner's
        .console nes, mapper=2, prg=8
        .vectors reset=reset
        .function page_of(label) = bank(label)
LEVELS = [one]
        .section main, fixed
reset:  farcall reader
        lda #page_of(two)
        jmp reset
        .word one, two, three, four, five, reader
        .fill 2, bank(five)
        .bankbytes LEVELS
        .section one, rom
one:    .fill 10000
        .section two, rom
two:    .fill 10000
        .section three, rom, with=reader
three:  .fill 5000
        .section four, rom, bank=5
four:   .fill 10000
        .section five, rom
five:   .fill 10000
        .section reader, rom
reader: lda #<three
        rts                     ;! size: $20010

;! case: a pointer to what is mapped with its user
        .console nes, mapper=7
        .vectors reset=reset
        .section main, fixed
reset:  lda #<text
        jmp reset
        .section text, rom
text:   .byte 0                 ;! size: $8010

;! case: a 16-bit pointer to another bank of the SNES
;! run: {case} -o out.sfc
        .console snes
        .vectors reset=reset
        .section main, fixed
reset:  clc
        xce
        rep #$10
        ldx #tiles
        lda #^tiles
        ldx #map
        lda #map >> 16
        bra reset
        .long tune
        .word tune
        .word handler           ;! warning: 'handler' lies in another bank
        .for name in ["tiles", "map", "tune", "handler"]
        .section "bank_" + name, rom
        .label name
        .fill $8000
        .endfor

;! case: a section on the page that goes to the sprite memory
        .console nes
        .vectors reset=reset
        .section variables, ram
lives:  .res 1
        .section main, fixed
reset:  sta $0200,x
        inc lives
        lda #2
        sta OAMDMA              ;! warning: section 'variables' in the sprite buffer ;! help: org=$0200, keep
        jmp reset

;! case: a section on a buffer that a constant names
        .console nes
        .vectors reset=reset
QUEUE = $0300
FIELD = 1
        .section pointers, zp
ptr:    .res 2
        .section variables, ram
map:    .res 300
        .section main, fixed
reset:  sta $0200,x
        sta map,x
        sta ptr
        sta FIELD,x
        sta QUEUE,x             ;! warning: section 'variables' in the buffer 'QUEUE', at $0300
        jmp reset

;! case: a buffer that is declared as the help says
        .console nes
        .vectors reset=reset
OAM = $0200
        .section variables, ram
lives:  .res 1
        .section sprites, ram, org=$0200, keep
        .res 256
        .section main, fixed
reset:  sta OAM,x               ;! at 16: 9D 00 02
        inc lives               ;= EE 00 03
        lda #>OAM
        sta OAMDMA
        jmp reset

;! case: a call into another window, whose bank nothing maps
        .console nes, mapper=4
        .vectors reset=reset
        .section main, fixed
reset:  farcall game
        jmp reset
        .section game, rom
game:   jmp music               ;! warning: 'music' lies in another bank
        .section music, rom, window=$A000
music:  rts

;! case: a section that reads itself without a long form lies in the data bank
;! run: {case} -o out.sfc
        .console snes, mapping=hirom
        .vectors reset=reset
        .section main, fixed
reset:  jsl far
        bra reset
        .section far, rom
far:    ldx own
        rtl
own:    .byte 1
        .assert bank(own) == 0  ;! size: $10000

;! case: the SNES's first RAM goes to those that cannot reach the rest
;! run: {case} -o out.sfc
        .console snes
        .vectors reset=reset
        .section map, ram
map:    .res 7000
        .section text, ram
text:   .res 1000
        .section flags, ram
flags:  .res 1000
        .section main, fixed
reset:  sta map,x               ;! at 0: 9F 00 20 7E
        stz flags               ;= 9C 00 02
        bra reset               ;= 80 F7
        .word text              ;= E8 05

;! case: a large section under the SNES's stack
;! run: {case} -o out.sfc
        .console snes
        .vectors reset=reset
        .section map, ram
map:    .res $1800              ;! warning: 'map' lies where the stack can reach
        .section main, fixed
reset:  clc
        xce
        rep #$10
        ldx #$0FFF
        txs
        jsr fill
wait:   bra wait
fill:   sta map,x
        rts

;! case: what another window uses, and the source never maps, becomes fixed
        .console nes, mapper=4
        .vectors reset=reset
        .section main, fixed
reset:  farcall music
        jmp reset
        .section music, rom, window=$A000
music:  jmp random
        .section maths, rom
random: rts
        .assert music == $A000 && random >= $C000   ;! size: $8010

;! case: a table of pointers whose entries push their texts has its whole size
        .console nes
        .vectors reset=reset
        .macro entry text
        .word string
        .pushsection texts, fixed
string: .asciiz text
        .popsection
        .endmacro
        .section main, fixed
reset:  ldx #sizeof(table)      ;! at 16: A2 04
        jmp reset
table:  entry "one"
        entry "two"
after:  .byte 0
