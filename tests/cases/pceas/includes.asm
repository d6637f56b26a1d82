;! case: a file is read once, by the path that finds it
;! run: pceas -trim -I lib {case} -o out.bin
        .include "one.asm"
        .include "one"
        .include "lib/one.asm"
        .include "./lib/one.asm"
;= 01 01
;! file: lib/one.asm
        .db 1

;! case: the working folder, then -I, then the variable
;! run: pceas -trim -I flag/ {case} -o out.bin
;! env PCE_INCLUDE: none:second
        .include "a.inc"
        .include "b.inc"
        .include "c.inc"
;= 01 03 05
;! file: a.inc
        .db 1
;! file: flag/a.inc
        .db 2
;! file: flag/b.inc
        .db 3
;! file: second/b.inc
        .db 4
;! file: second/c.inc
        .db 5

;! case: nesasm has its own variable
;! run: nesasm -trim {case} -o out.bin
;! env NES_INCLUDE: lib
        .include "a.inc"
;= 01
;! file: lib/a.inc
        .db 1

;! case: a path written on Windows
        .include "LIB\Tables.INC"
;= 01
;! file: lib/tables.inc
        .db 1

;! case: never the including file's folder
        .include "lib/a.inc"
;! file: lib/a.inc
        .include "b.inc"                ;! error: b.inc
;! file: lib/b.inc
        nop

;! case: a name needs quotes
        .include a.inc                  ;! error: a file name in double quotes

;! case: a macro's files are read after it, the last first
both    .macro
        .include "a.inc"                ;! warning: only after the rest of the macro
        .include "b.inc"                ;! warning: only after the rest of the macro
        .db 3
        .endm
outer   .macro
        both
        .db 4
        .endm
        outer
        .db 5
;= 03 04 02 01 05
;! file: a.inc
        .db 1
;! file: b.inc
        .db 2

;! case: which changes nothing at its end
m       .macro
        .db 2
        .include "a.inc"
        .endm
        m
        .db 3
;= 02 01 03
;! file: a.inc
        .db 1
