;! run: {case} -o out

;! case: numbers that are no addresses
        .org $8000
        ldx >text               ;! warning: this reads memory at $80
        lda lo(text)            ;! warning: this reads memory
        cpx sizeof(text)        ;! warning: this reads memory at $02
        cmp 'a'                 ;! warning: this reads memory at $61
        lda bank(text)          ;! warning: this reads memory at $00
        lda sizeof(text),x
        sta hi(text)
        lda <pointer
text:   .byte 0, 0
pointer = $10

;! case: on the SPC700 too
;! args: -c spc700
        .org $200
        mov a, >text            ;! warning: this reads memory at $02
        mov a, #>text
text:   .byte 0

;! case: a constant needs -Wall
;! lacks stderr: warning
SPEED = 3
        lda SPEED

;! case: constants that nothing stores to
;! args: -Wall
SPEED = 3                       ;! note: it is defined here
LIMIT = $40
        .enum State
IDLE
BUSY = $41
        .endenum
        .fill 0
        .org $8000
        lda SPEED               ;! warning: this reads memory at $03, but nothing stores to 'SPEED'
        ldx #LIMIT              ;! note: it is an immediate here
        cpx LIMIT               ;! warning: nothing stores to 'LIMIT'
        cmp State::BUSY         ;! warning: nothing stores to 'BUSY'
        sta $40
        sta $41

;! case: constants that are variables
;! lacks stderr: warning
;! args: -Wall
count = $10
seed = $12
        .org $8000
        .fill 9
pointer = $40
        nop
        nop
        nop
        nop
high = $41
        ldx #count
        inc count
        lda count
        lda seed
        sta pointer + 1
        lda high

;! case: registers are read without being written
;! lacks stderr: warning
;! args: -Wall -c spc700
TICKS = $FD
        .org $200
        mov a, TICKS

;! case: a letter that the map lacks
;! args: -Wall
        .charmap "ABCDEFGHIJKLMNOPQRSTUVWXYZ", 10
        .byte "Go", 0           ;! warning: no code for 'o', so it stays $6F
        lda #'!'                ;! warning: no code for '!'

;! case: a map that leaves the letters alone, and a length under it
;! args: -Wall
        .charmap "é", 1
        .byte strlen("café")    ;! warning: 'strlen' gives 5, the bytes in the source, but the character map stores 4
        .byte strlen("tea"), "café"

;! case: the short mark where the low byte was meant
        .org $8000
        lda <text               ;! error: not in the zero page
text:   .byte 0
;! help: write '#<'

;! case: a marked address, a pushed size, and a direct page that may lie anywhere
;! args: -Wall -c 65816
;! lacks stderr: warning
SIZE = 4
COUNT = 7
        .org $8000
table:  ldx #SIZE
        cpy <SIZE
        cpy COUNT
        pea sizeof(table)

;! case: in NESASM
;! run: nesasm {case} -o out.nes
        .org $C000
text:   lda LOW(text)           ;! warning: this reads memory at $00
        ldx HIGH(text)          ;! warning: this reads memory at $C0
        ldy #HIGH(text)
        lda <LOW(text)

;! case: in ca65, but for an address in the zero page
;! run: ca65 -t none {case} -o out
        .zeropage
short:  .res 1
        .code
text:   lda <text               ;! warning: this reads memory at $00
        lda .hibyte(text)       ;! warning: this reads memory at $10
        lda <short

;! case: ca65's own warning of an export's size
;! run: ca65 -t none {case} -o out
        .exportzp short, wide   ;! warning: 'wide' is exported for the zero page
        .zeropage
short:  .res 1
        .bss
wide:   .res 1
