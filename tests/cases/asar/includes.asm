        norom
        arch spc700
        org 0

;! case: beside the file with the line, even in a macro; then -I; then the working folder
;! args: -Iextra
        incsrc "lib/macros.asm"
        %load()                         ;= 02 03 05
;! data a.bin: 01
;! data lib/a.bin: 02
;! data extra/b.bin: 03
;! data b.bin: 04
;! data c.bin: 05
;! file: lib/macros.asm
includefrom main.asm
macro load()
        incbin a.bin
        incbin b.bin
        incbin c.bin
endmacro

;! case: includeonce
        incsrc once.inc
        incsrc "once.inc"               ;= 01
;! file: once.inc
includeonce
        db 1

;! case: a file that a macro includes sees its arguments
macro wrap(value)
        incsrc body.inc
endmacro
        %wrap(7)                        ;= 07
;! file: body.inc
        db <value>

;! case: a file that must be included
include                                 ;! error: meant to be included

;! case: a missing file causes no further errors
        incsrc none.asm                 ;! error: cannot find 'none.asm'
        dw from_there
