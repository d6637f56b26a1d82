; What cc65 does and trias refuses by name, and wrong command lines.

;! case: 65816 code for another CPU
        rep #$30        ;! error: 'rep' is for the 65816, but the CPU is '6502' ;! help: .p816
        lda f:$123456   ;! error: 'f:' is for the 65816
        lda 1,s         ;! error: ',s' is for the 65816
        .a16            ;! error: '.a16' is for the 65816
        .proc p: far    ;! error: 'far' is for the 65816
        .endproc

;! case: other CPUs
        .global later
        .export later
.proc open
        jmp later
        .p4510          ;! error: the CPU '4510' is not supported
        ldz #1
later:

;! case: relocatable output
;! args: -C link.cfg
;! file: link.cfg
FILES { %O: format = o65; } # ;! error: the file format 'o65' is not supported

;! case: a segment that overwrites, and runs elsewhere
;! args: -C link.cfg
;! file: link.cfg
MEMORY { A: start = 0, size = 9; B: start = 0, size = 9; }
SEGMENTS { CODE: load = A, run = B, type = overwrite, start = 1; } # ;! error: is not supported

;! case: shifts for which ca65 and ld65 disagree with each other
        .byte 1 << 64   ;! error: shift count
        .byte 1 >> -1   ;! error: shift count

;! case: the time of day
        .dword .time    ;! error: would make each build differ ;! help: SOURCE_DATE_EPOCH

;! case: a C source
;! args: main.c
;! error anywhere: C sources ;! help: trias cl65

;! case: wrong options
;! args: --featur x -t c46 --cpu sweet16 --feature none -D X=1z -D =1 -mm far -I
;! error anywhere: unknown option '--featur' ;! help: did you mean '--feature'
;! error anywhere: unknown target 'c46'
;! error anywhere: the CPU 'sweet16' is not supported
;! error anywhere: unknown feature 'none'
;! error anywhere: -D takes a number, not '1z'
;! error anywhere: -D takes NAME or NAME=VALUE
;! error anywhere: memory model
;! error anywhere: -I needs a value
;! status: 2

;! case: no source
;! run: ca65 -t nes
;! error anywhere: no source
;! status: 2

;! case: a missing configuration
;! args: -C missing.cfg
;! error anywhere: missing.cfg

;! case: a define that never ends
.define one two
.define two two one
        .byte one       ;! error: this line grows past

;! case: defines nested without end
.define deeper(n) deeper deeper n
        .byte deeper 1  ;! error: nested more than

;! case: a macro that never ends
.macro again
        again           ;! error: deep
.endmacro
        again

;! case: a vast output
;! args: -C link.cfg
;! error anywhere: larger than 64 MiB
;! file: link.cfg
MEMORY { A: start = 0, size = $7FFFFFFF, fill = yes; }
