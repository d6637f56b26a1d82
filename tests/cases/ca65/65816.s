; The 65816, and no CPU at all. The tests compare every instruction with ca65 too.
;! args: --cpu 65816

;! case: widths follow the directives, and not rep and sep
        .a16
        lda #1          ;= A9 01 00
        .byte .asize, .isize ;= 10 08
        .p02
        lda #1          ;= A9 01
        .byte .asize    ;= 08
        .p816
        .i16
        .byte .asize, .isize ;= 10 10
        .a8
        bit #1          ;= 89 01

;! case: .smart follows rep and sep
        .smart
        rep #$30        ;= C2 30
        ldx #1          ;= A2 01 00
        sep #$20        ;= E2 20
        lda #1          ;= A9 01
        cpy #1          ;= C0 01 00
        rep #later      ;= C2 01 ;! warning: cannot follow this 'rep'
later = 1

;! case: a wrong width is found
        sep #$20        ;= E2 20
        rep #$20        ;= C2 20
        lda #1          ;= A9 01 ;! warning: 16 bits
        rts             ;= 60

;! case: the rts of a far scope
;! args: -s
        .proc outer: far
        rts             ;= 6B
        .proc inner
        rts             ;= 60
        .endproc
        rts             ;= 6B
        .endproc
        rts             ;= 60

;! case: a far segment has far labels, and others lose their bank
;! args: -C link.cfg
        .segment "FAR": far
table:  .byte 9
        .code
start:  lda table,x     ;= BF 00 80 C2
        lda .loword(table) ;= AD 00 80
        lda start       ;= AD 00 80
        lda f:start     ;= AF 00 80 C1
        pea start       ;= F4 00 80
        jmp start       ;= 4C 00 80
        .addr table     ;= 00 80
        .faraddr start  ;= 00 80 C1
                        ;= 09
;! file: link.cfg
MEMORY { A: start = $C18000, size = 99; B: start = $C28000, size = 99; }
SEGMENTS { CODE: load = A; FAR: load = B; }

;! case: a jump loses the bank of its label
;! args: -C link.cfg
        jmp other       ;= 4C 00 80 ;! warning: 'other' is in bank $01, but this jump stays in bank $00
        jmp mirror      ;= 4C 09 80
        jmp .loword(other) ;= 4C 00 80
        .segment "FAST"
mirror: rts             ;= 60
        .segment "OTHER"
other:  rts             ;= 60
;! file: link.cfg
MEMORY { A: start = $8000, size = 9; F: start = $808009, size = 9; B: start = $18000, size = 9; }
SEGMENTS { CODE: load = A; FAST: load = F; OTHER: load = B; }

;! case: a far address makes a jump long
        jsr $123456     ;= 22 56 34 12
        jmp f:$12       ;= 5C 12 00 00
        jml ($1234)     ;= DC 34 12

;! case: an address that turns out to be far
        lda constant    ;! error: needs more than 16 bits ;! help: 'f:'
        jsr routine     ;! error: 'routine' is far
        stz $123456     ;! error: has no long form
constant = $7E0000
        .proc routine: far
        .endproc

;! case: a block move takes banks or addresses
        mvn #1, #2      ;= 54 02 01
        mvp $7E2000, #3 ;= 44 03 7E
        mvn $7E, #1     ;= 54 01 00 ;! warning: its bank is $00 and not $7E ;! help: '#'

;! case: square brackets as round ones
        lda [1],y       ;= B7 01
        .feature bracket_as_indirect
        lda [1],y       ;= B1 01

;! case: an immediate is cut to its width
        .feature force_range
        .a16
        lda #-2         ;= A9 FE FF

;! case: no CPU leaves the mnemonics to macros
        .setcpu "none"
        .macro inc what
        .byte $AB, what
        .endmacro
        inc 9           ;= AB 09
lda:    .byte .cpu      ;= 01

;! case: no CPU has no instructions
        .setcpu "none"
        nop             ;! error: the CPU none has no instruction 'nop'
