;! case: numbers, strings and lists
        .for x in [1, "AB", [2, 3], -1]
        .byte x                         ;= 01 41 42 02 03 FF
        .endfor

;! case: nested, with labels of each turn's own
        .for row in [[1, 2], [3]]
        .for n in row
again:  lda #n * 2
        bne again                       ;= A9 02 D0 FC A9 04 D0 FC A9 06 D0 FC
        .endfor
        .endfor

;! case: over later labels, in a list that is defined later
        .org $8000
        .for x in ROUTINES
        jsr x
        .byte sizeof(x), bank(x)        ;= 20 0A 80 01 00 20 0B 80 02 00
        .endfor
ROUTINES = [one, two]
one:    rts                             ;= 60
two:    nop                             ;= EA
        rts                             ;= 60

;! case: the list is taken once
        .set n = 1
        .for v in [n, n + 1]
        .set n = 9
        .byte v                         ;= 01 02
        .endfor

;! case: a macro's remaining arguments
        .macro load rest...
        .for operand in rest
        lda operand
        .endfor
        .endmacro
        load
        load #1                         ;= A9 01
        load $10                        ;= A5 10
        load ($10,x), {$10,x}, #2       ;= A1 10 B5 10 A9 02

;! case: one remaining argument that is a list stays one
        .macro lengths rest...
        .for l in rest
        .byte len(l)
        .endfor
        .endmacro
        lengths [7, 8]                  ;= 02
        lengths [7, 8], []              ;= 02 00

;! case: arguments stay one value
        .for n in 1 + 1, 3
        .byte n * 2                     ;= 04 06
        .endfor

;! case: mistakes
        .for n in 5             ;! error: a list is needed here, not a number
        .endfor
        .for n of [1]           ;! error: expected 'in'
        .endfor
        .for n in nowhere       ;! error: 'nowhere' is not defined
        .endfor
        .endfor                 ;! error: has no '.for'

;! case: unclosed
        .for n in [1]           ;! error: has no '.endfor'

;! case: made names
        .org $8000
        .word ident("level" + 1), Game::level0          ;= 05 80 06 80
        .macro level n
        .label "level" + n
        .byte n
        .endmacro
        .for n in range(0, 2)
        level n                                         ;= 00 01
        .endfor
        .scope Game
        level 0                                         ;= 00
        .word ident("::level0"), ident("Game")::level0  ;= 04 80 06 80
        .endscope
        .word ident(NAME)                               ;= 06 80
        .byte defined(ident("level1")), defined(ident("no")), sizeof(ident("level0"))   ;= 01 00 01
NAME = "Game::level0"

;! case: made names that are wrong
        .label "a b"            ;! error: "a b" is not a symbol's name
        .label 3                ;! error: must be a string
        .label "twice"
        .label "twi" + "ce"     ;! error: 'twice' is already defined
        .word ident("none")     ;! error: 'none' is not defined
        .word ident("a::")      ;! error: "" is not a symbol's name

;! case: an element leads the analyses to its own bank
        .segment main, org=$C000
        .for routine in [slow, quick]
        .cycles routine == quick ? 12 : 14
        jsr routine                     ;= 20 01 80 20 00 80
        .endcycles
        .endfor
        .segment one, org=$8000
quick:  rts                             ;= 60 60
        rts
        .segment two, org=$8001
slow:   nop                             ;= EA 60
        rts

;! case: a loop's variable that hides a register
        .for a in [$10]
        asl a                           ;= 06 10 ;! warning: 'a' is the parameter here
        .endfor
