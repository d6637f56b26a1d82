;! case: without .org the program starts at 0
start:  .word start, *          ;= 00 00 00 00

;! case: the file starts at the lowest written byte
.org $1000
.org $8000
        .byte 1                 ;= 01

;! case: blocks in any order, with gaps of 0
.org $8004
        .byte 2
.org $8000
        .byte 1
;= 01 00 00 00 02

;! case: bytes written twice show both places
.org $8000
        .byte 1, 2, 3           ;! note:
.org $8002
        .byte 4                 ;! error: $8002

;! case: a block that runs into an earlier, higher one
.org $8002
        nop
.org $8000
        jmp $1234               ;! error: $8002

;! case: an overlap that appears only when an operand grows
.org $8000
        lda later
.org $8002
        nop                     ;! error: $8002
later = $1234

;! case: reserving writes nothing
.org $10
first:  .res 2
second: .ds 1
.org $8000
        lda second              ;= A5 12
        .res 2                  ;= 00 00
        nop                     ;= EA
        .res 100

;! case: reserved space may be written by another block
.org $8000
        .byte 1
        .res 1
        .byte 3
.org $8001
        .byte 2
;= 01 02 03

;! case: an origin and a count from later symbols
.org start
        .byte 1                 ;= 01
        .res gap                ;= 00 00
        .word *                 ;= 03 80
start = $8000
gap = 2

;! case: an origin from a later block's end
.org finish
        .word *
.org $8000
        lda far
finish:
far = $1234
;= AD 34 12 03 80

;! case: align
.org $8001
        nop                     ;= EA
        .align 4                ;= 00 00
        .align 4
        .word *                 ;= 04 80
        .align 1
        .align 5                ;= 00
        .word *                 ;= 07 80

;! case: align after code that grows
.org $8000
        lda far                 ;= AD 34 12
        lda far                 ;= AD 34 12
        .align 4                ;= 00 00
        .word *                 ;= 08 80
far = $1234

;! case: bad places
        .align 0                ;! error:
        .align -2               ;! error:
        .res -1                 ;! error:
        .org -1                 ;! error:

;! case: the last address can be used
.org $FFFE
        .word $1234             ;= 34 12

;! case: code may not run past $FFFF
.org $FFFE
        jmp $1234               ;! error: $FFFF

;! case: stored here, run there
.org $8000
stored: nop                     ;= EA
.base $0300
run:    jmp run                 ;= 4C 00 03
        bne run                 ;= D0 FB
        .word *                 ;= 05 03
.endbase
after:  .word after             ;= 08 80

;! case: a base in zero page shortens operands
.org $8000
.base $10
        inc operand             ;= E6 12
operand: nop                    ;= EA
.endbase

;! case: nothing else moves the address inside a base
.base $1000
.org $2000                      ;! error: inside '.base'
.segment code                   ;! error: inside '.base'
.endbase

;! case: align with a byte writes it, even at the end
        nop                     ;= EA
        .align 4, $FF           ;= FF FF FF

;! case: inside a base, align goes by the running address
.org $8000
.base $0302
        nop                     ;= EA
        .align 4                ;= 00
        .word *                 ;= 04 03
.endbase

;! case: a base must be closed
.base $300                      ;! error: .endbase
        nop

;! case: an end without a base
.endbase                        ;! error: .base

;! case: the CPU may change within a file
        lda later               ;= AD 10 20
.cpu huc6280
        lda later               ;= A5 10
.cpu spc700
        nop                     ;= 00
.cpu 6502x
        lax $10                 ;= A7 10
.cpu 65C02
        phx                     ;= DA
.cpu 6502
        nop                     ;= EA
later = $2010

;! case: the CPU from the command line
;! args: --cpu spc700
        nop                     ;= 00

;! case: an unknown CPU
.cpu huc6820                    ;! error: huc6820 ;! has stderr: huc6280

;! case: the origin as an assignment
* = $8000
        .word *                 ;= 00 80
