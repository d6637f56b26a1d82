;! run: nesasm3 -trim {case} -o out.bin
;! data four.bin: 01 02 03 04

;! case: column 1 is always a label
        .rsset $10
data    .rs 1
list    .rs 1
fail = 3
linear = 4
call    .macro
        jsr \1
        .endm
* a remark
dex     lda data                        ;= AD 10 00
        ldx list                        ;= AE 11 00
        byte fail, linear               ;= 03 04
        word dex                        ;= 00 E0
        call inx                        ;= 20 0D E0
inx
rts                                     ;! warning: takes 'rts' for a label
        .if 0
        nop
.else
        iny                             ;= C8
endif

;! case: an index joins its argument before a tab too
fetch   .macro
        lda \1
        .endm
        fetch $300,x	; note
;= BD 00 03

;! case: the type of an argument goes by its name without the first letter
type    .macro
        .db \?1, \?2, \?3, \?4, \?5, \?6
        .endm
ey = 1
key = 2
other = 3
l:      type x, l, key, other, $ab, 12  ;= 01 03 03 06 06 03

;! case: a file is read each time
        .include "step.inc"             ;= CA
        .include "step.inc" again       ;= CA ;! warning: ignores what follows
;! file: step.inc
        dex

;! case: strings and characters
        .db '\', '''                    ;= 5C 27
        .db "\n\0\x\"\\"
;= 0A 30 78 22 5C
 .db "a	b"
;= 61 20 62
        .db !0+1                        ;= 02

;! case: a tab in an argument has no known width
text    .macro
        .db "\1"                        ;! error: a tab cannot be pasted
        .endm
        text a	b

;! case: only 31 characters of a name count
a234567890123456789012345678901_first: nop              ;= EA
        .dw a234567890123456789012345678901_second      ;= 00 E0

;! case: a label after a full bank
        .org $9FFE
        .dw 1                           ;= 01 00
unused:
tail:                                   ;! warning: the address of its start, $8000
star = *
        .bank 1
        .dw tail, bank(tail), star      ;= 00 80 00 00 00 A0

;! case: a binary file leaves the page as it is, and is included whole
        .org $9FFE
start:  .incbin "four.bin", 1, 2        ;= 01 02 03 04 ;! warning: includes the whole file
after:  .dw after, bank(after)          ;= 02 80 01 00
        .db bank(start + $2000)         ;= 00

;! case: one that ends with its bank moves on
        .org $9FFC
        .incbin "four.bin"              ;= 01 02 03 04
after:  .dw after, bank(after)          ;= 00 80 01 00

;! case: nothing else may pass a bank's end
        .org $9FFF
        .dw 1                           ;! error: past the end of bank 0
        .org $9FFF
        .ds 2                           ;! error: 0 to 1 here

;! case: .data starts at $E000
        .data
here:   .dw here                        ;= 00 E0

;! case: the opcodes that were left from the PC Engine
        inc a                           ;= 1A ;! warning: the NES has no 'inc a'
        dec a                           ;= 3A ;! warning: the NES has no 'dec a'
        bit #1                          ;= 89 01 ;! warning: $89
        bit <2,x                        ;= 34 02 ;! warning: $34
        bit 2,x                         ;= 3C 02 00 ;! warning: $3C
        jmp [$1234,x]                   ;= 7C 34 12 ;! warning: $7C

;! case: what came with version 4
        lda #<$1234                     ;! error: expected
        .align 4                        ;! error: .align
        lax $10                         ;! error: lax

;! case: the file of labels
constant = 1
        .zp
variable: .ds 1
        .code
start:  nop                             ;= EA
.local: nop                             ;= EA
;! bytes nesasm3.fns: "; " "nesasm3.asm" 0A "start" 20*27 " = $E000" 0A
