;! case: --hucc strips, and returns a result in X
;! run: pceas --hucc --raw {case} -o out.bin
        call used
        .proc unused
        nop
        .endp
        .proc used
        rts
        .endp
;! at 0: 20 E7 FF 60 FF
;! at $1FF1: 68 53 40 8A 60

;! case: .hucc finds the zero page, and has the library read last
        .zp
cell:   .ds 1
        .code
        .hucc
        lda cell                        ;= A5 00
        .pceas
        lda cell                        ;= AD 00 20
        .data
;! file: hucc-final.asm
        rts                             ;= 60

;! case: the library must be there
        .hucc                           ;! error: cannot find 'hucc-final.asm'

;! case: long branches stay on after .pceas
        .3pass
        .opt b+
        .pceas
        bra far                         ;= 4C CB E0
        .ds 200                         ;= 00*200
far:    nop                             ;= EA

;! case: a function as part of a name
        .hucc
_list:  .db 1, 2, ___sizeof__list, ___PAGE__list, ___high__list + 1     ;= 01 02 05 07 E1
;! file: hucc-final.asm

;! case: what a C function may not hold
        .hucc
        .proc function
global: nop                             ;! error: must be local
.local: rts                             ;! error: cannot be left by 'rts'
        .endp
;! file: hucc-final.asm

;! case: names that belong to their file
use     .macro
        .dw @mine
        .endm
        .opt @+
@mine:  nop                             ;= EA
one:    use                             ;= 00 E0
        .include "other.inc"            ;= 03 E0
two:    .dw @mine                       ;= 00 E0
        .opt @-
@mine:  .dw @mine                       ;= 07 E0
;! file: other.inc
@mine:  use

;! case: they are not seen from another file
        .opt @+
@mine:  .include "other.inc"
;! file: other.inc
        .dw @mine                       ;! error: not defined

;! case: initialised variables follow .bss, and their values .rodata
;! run: pceas --hucc --raw {case} -o out.bin
        .dw variable, value, bank(value), end, _bss_end
        call function
        .xdata
variable: .ds 2
        .xinit
value:  .db 1, 2
        .xstrz
end:
        .rodata
        .bank 1
        .ds 20, 7
        .bss
        .ds 5
        .code
        .proc function
        rts
        .endp
;! at 0: 05 22 14 60 01 00 16 60 07 22
;! at $2000: 07*20 01 02 60

;! case: the values run on into the next bank
;! run: pceas --hucc --raw {case} -o out.bin
        .dw second, bank(second), _nb_bank
        .xdata
        .ds 4
        .xinit
        .db 1, 2
second: .db 3, 4
        .rodata
        .bank 1
        .ds $1FFE
;! at 0: 00 80 02 00 03 00
;! at $3FFE: 01 02 03 04

;! case: each variable needs a value
        .xdata
        .ds 3
        .xinit                          ;! error: .xdata has 3 bytes and .xinit has 2
        .db 1, 2

;! case: those sections are placed by the assembler
        .xinit
        .org $4000                      ;! error: places this section itself
        .align 4                        ;! error: places this section itself
        .xstrz
        .db "text"                      ;! error: only labels
