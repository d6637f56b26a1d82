;! run: nesasm -trim {case} -o out.bin
;! data four.bin: 01 02 03 04

;! case: an instruction in column 1
rts                                     ;= 60 ;! warning: 3.1 builds another ROM: it takes this word
        .db "\0"                        ;= 00 ;! note: it also reads an escape

;! case: a part of a file
        .incbin "four.bin", 1, 2        ;= 02 03 ;! warning: the whole of this file

;! case: a second include
        .include "step.inc"             ;= CA
        .include "step.inc"             ;! warning: a second time
;! file: step.inc
        dex

;! case: an offset in bank()
here:   .db bank(here + $2000)          ;= 01 ;! warning: ignores an offset

;! case: a label after a full bank
        .org $9FFE
        .dw tail                        ;= 00 A0
tail:                                   ;! warning: in another page

;! case: an origin after a file that fills its bank
        .org $9FFC
        .incbin "four.bin"
        .org $9FFB                      ;! warning: moved on to the next bank
        .db 9                           ;= 09 01 02 03 04

;! case: the start of .data
        .data
here:   .dw here                        ;= 00 60 ;! warning: in another page

;! case: the type of a label
type    .macro
        .db \?1                         ;= 06 ;! warning: mixes up the types
        .endm
l:      type l

;! case: a difference that changes no byte
        .include "names.inc"
        .include "names.inc"
        .org $9FFF
here:   .db bank(here - 1)              ;= 00
unused:
;! file: names.inc
name = 1

;! case: a source that 3.1 refuses
rts                                     ;= 60
        lda #<$1234                     ;= A9 34

;! case: the PC Engine has no such version
;! run: pceas -trim {case} -o out.bin
rts                                     ;= 60

;! case: a stub for a procedure
        call away                       ;! warning: 'tma' and 'tam', which the NES lacks
        .proc away
        rts
        .endp
;! at $4000: A8 43 20
