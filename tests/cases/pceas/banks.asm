;! data five.bin: 01 02 03 04 05

;! case: a header of 512 bytes, and banks filled with FF
;! run: pceas {case} -o out.bin
        nop
        .bank 2
;! size: 25088
;! at $0000: 03 00*511 EA FF

;! case: pad rounds up to a power of two
;! run: pceas --pad --raw {case} -o out.bin
        nop
        .bank 4
;! size: 65536
;! at $0000: EA FF

;! case: 384 KiB are a trap
;! run: pceas --raw {case} -o out.bin
        .bank 47
;! warning anywhere: two chips
;! size: 393216

;! case: the iNES header
;! run: nesasm {case} -o out.bin
        .inesprg 2
        .ineschr count
        .inesmap $45
        .inesmir 9
        nop
count   = 1
;! size: 8208
;! at $0000: 4E 45 53 1A 02 01 59 40 00*8 EA FF

;! case: an origin sets the page and the offset, never the bank
        .org $c001
l       .org $4002
        .dw l, bank(*)
*       = * + 1
        .page 5
        .dw *
;= 02 40 00 00 FF 07 A0

;! case: the last write wins
        .org $c000
        .db 1, 2
        .org $e001
        .db 3                           ;! warning: written twice
;= 01 03

;! case: space is there to be written over
        .ds 2
        .ds 2
        .org $e001
        .db 1, 2, 3, 4
;= 00 01 02 03 04

;! case: but it may wipe bytes out
        .db 1, 2
        .org $e001
        .ds 2                           ;! warning: written twice
;= 01 00 00

;! case: two sections at one address are still apart
;! run: pceas -raw {case} -o out.bin
        .org $5fff
        nop
        .data
        .db 1 
;! size: 8192
;! at $0000: 01 FF
;! at $1FFF: EA

;! case: each bank goes on where it was left
;! run: pceas -raw {case} -o out.bin
        nop
        .bank 1, "name"
        .dw *
        .org $4010
        .bank 0
        .dw *
        .bank 1
        .dw *
;! size: 16384
;! at $0000: EA 01 E0 FF
;! at $2000: 00 00 FF
;! at $2010: 10 40 FF

;! case: and so does each section
;! run: pceas -raw {case} -o out.bin
        .data
        .dw *
        .bank 1
        .dw *
        .code
        .org $e010
        .dw *
        .segment Data
        .dw *
        .home
        .bank 2
        .dw *
;! size: 24576
;! at $0000: 00 60 FF
;! at $0010: 10 E0 FF
;! at $2000: 00 00 02 00 FF
;! at $4000: 00 00 FF

;! case: with newproc every bank starts in its section's page
;! run: pceas -raw -newproc {case} -o out.bin
        .bank 1
        .dw *
        .data
        .bank 2
        .dw *
;! size: 24576
;! at $2000: 00 E0 FF
;! at $4000: 00 60 FF

;! case: the sections in RAM
        .zp
z       .ds 2
        .org $10
z2      .ds 1
        .bss
b       .db 0
        .dw 0
        .align 8
b2      .ds 1
        .org $3000
b3
        .code
        .dw z, z2, b, b2, b3, bank(b)   ;= 00 20 10 20 00 22 08 22 00 30 F8 00

;! case: on the NES
;! run: nesasm -trim {case} -o out.bin
        .zp
z       .ds 2
        .bss
b       .ds 1
        .code
        .dw z, b                        ;= 00 00 00 02

;! case: code runs on into the next bank and page
        .org $dfff
        lda 1                           ;= AD 01 00
l:      .dw l, bank(l)                  ;= 02 E0 01 00

;! case: so does a file
        .org $dffe
        .incbin "five.bin"
l:      .dw l, bank(l)
;= 01 02 03 04 05 03 E0 01 00

;! case: a full bank is not left until something follows
;! run: pceas -raw {case} -o out.bin
        .org $dffe
        .dw 1
        .org $c000
        .db bank(*)
;! size: 8192
;! at $0000: 00 FF
;! at $1FFE: 01 00

;! case: opt d+ keeps data in its page
        .opt d+
        .data
        .org $7fff
        .ds 2, 9
l:      .dw l, bank(l)
;= 09 09 01 60 01 00

;! case: space and alignment
        .db 1
        .ds 2
        .ds 2, k
        .fill 1, 256
l       .align 8
        .dw l
k       = 7
;= 01 00 00 07 07 00 00 00 08 E0

;! case: an alignment to the end of a bank writes nothing
;! run: pceas -raw {case} -o out.bin
        .org $dff0
        nop
        .align 16
l:      .dw l, bank(l)
        .bank 1
;! size: 16384
;! at $1FF0: EA FF
;! at $2000: 00 E0 01 00 FF

;! case: values of each size
        .byte -256, "a"                 ;= 00 61
        .word -65536                    ;= 00 00
        .dword -1                       ;= FF FF FF FF
        .dwl $1234, k                   ;= 34 78
        .dwh $1234                      ;= 12
        .text "b"                       ;= 62
k       = $5678

;! case: parts of a file
l       .incbin "five.bin", 3
        .incbin "five.bin", 1, 2
m       .db sizeof(l)
;= 04 05 02 03 04

;! case: phase
        .phase $3000
l:      .dw l, *                        ;= 00 30 00 30
        bra l                           ;= 80 FA
        .db bank(l), page(l)            ;= 00 07
        .dephase
        .dw *                           ;= 08 E0

;! case: phase to a later label in RAM
        .phase buffer
l:      .dw l, bank(l)                  ;= 00 22 F8 00
        .dephase
        .bss
buffer  .ds 4

;! case: code must not run past FFFF
        .org $ffff
        lda 1                           ;! error: runs past $FFFF

;! case: there are 128 banks
        .bank 128                       ;! error: must be 0 to 127
        .bank 127
        .org $dfff
        .db 1, 2                        ;! error: past the last bank

;! case: RAM has an end, and holds no values
        .zp
        .ds 257                         ;! error: overflows by 1
        .bss
        .db 1                           ;! error: only zeros
        .db "a"                         ;! error: only zeros
        .org $4000                      ;! error: lies from $2000 to $3FFF
        .bank 1                         ;! error: belongs in

;! case: instructions belong in code
        .data
        nop                             ;! error: belongs in the .code section

;! case: bad sizes
        .align 3                        ;! error: power of two
        .ds -1                          ;! error: a size must be
        .incbin "five.bin", 6           ;! error: the offset must be 0 to 5
        .dwl $12345                     ;! error: does not fit in a word

;! case: bad phases
        .dephase                        ;! error: no .phase to end
        .phase 0
        .phase 0                        ;! error: inside another
        .org 0                          ;! error: inside a .phase
        .align 2                        ;! error: inside a .phase
        .dephase

;! case: an origin leaves the page of home alone
        .home
        .org $c100
        .dw *                           ;= 00 A1
        .page 1
        .org $c102
        .dw *                           ;= 02 21
