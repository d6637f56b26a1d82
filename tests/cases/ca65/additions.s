; What trias accepts beyond cc65 2.19.

;! case: help
;! run: ca65 --help
;! has stdout: Usage: trias ca65

;! case: version
;! run: ca65 -V
;! has stdout: as cc65 2.19

;! case: the defaults are -t none and a.out
;! run: ca65 {case}
;! output: a.out
        .word *         ;= 00 10

;! case: -D reaches the linker too
;! args: -D __ZPSTART__=$20 -D LIMIT=5
        .import LIMIT
        .zeropage
short:  .res 1
        .code
        .word short, LIMIT ;= 20 00 05 00

;! case: .time is what the environment says
;! env SOURCE_DATE_EPOCH: 258
        .dword .time    ;= 02 01 00 00

;! case: a byte whose value fits, whatever its address size
here:   lda #here>>8    ;= A9 10

;! case: a feature can be switched off
        .feature string_escapes +
        .byte "\n"      ;= 0A
        .feature string_escapes off
        .byte "\n"      ;= 5C "n"

;! case: directives of later versions
        .feature line_continuations
        .pushcharmap
        .charmap 'a', \
            1
        .byte "a"       ;= 01
        .literal "a", 2 ;= "a" 02
        .popcharmap
        .byte "a"       ;= "a"
        .referto later
        .byte .referenced(later) ;= 01
later:

;! case: .popcharmap alone
        .popcharmap     ;! error: without '.pushcharmap'

;! case: the files of an installed cc65
;! env CC65_HOME: home
;! run: ca65 -C board.cfg {case} -o out.bin
        .include "board.inc"
        .word PORT      ;= 00 40
;! file: home/asminc/board.inc
PORT = $4000
;! file: home/cfg/board.cfg
MEMORY { A: start = 0, size = 9; }
SEGMENTS { CODE: load = A; }

;! case: the signature of brk, as later versions have it
        brk #$2A        ;= 00 2A
        brk 1           ;= 00 01

;! case: a call of a far routine in a near segment, as later versions have it
        .p816
        .smart
        .proc early: far
        rts             ;= 6B
        .endproc
        jsr early       ;= 22 00 10 00
        rts             ;= 60

;! case: a target's configuration is looked for
;! args: -t bbc --cfg-path layouts
        .word *         ;= 34 12
;! file: layouts/bbc.cfg
MEMORY { A: start = $1234, size = 99; }
SEGMENTS { CODE: load = A; }
