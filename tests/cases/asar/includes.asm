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

;! case: the standard defines, from the working folder
;! data stddefines.txt: "!one=1" 0D 0A 0A "  two = 2 " 0A "empty" 0A "text = " 22 " x " 22
        db !one, !two, 3!empty, "!text" ;= 01 02 03 " x "

;! case: the standard folders start at their list, and come after those of -I
;! env TRIAS_ASAR_DIR: tools
;! args: -Iextra
;! data tools/stdincludes.txt: " lib " 0A 0A "../other" 0A
;! data tools/stddefines.txt: "last=4"
;! data extra/a.bin: 01
;! data tools/lib/a.bin: FF
;! data tools/lib/b.bin: 02
;! data other/c.bin: 03
        incbin a.bin : incbin b.bin : incbin c.bin : db !last ;= 01 02 03 04

;! case: wrong standard defines
;! args: -Dgiven
;! data stddefines.txt: "given=1" 0A "a b" 0A "c=" 22 "x" 22 "y" 0A "d=" 22
;! error stddefines.txt:1: '!given' is already defined
;! error stddefines.txt:2: expected a define
;! error stddefines.txt:3: the second quote must end the line
;! error stddefines.txt:4: the second quote must end the line
