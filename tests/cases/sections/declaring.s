;! case: a section is returned to by its name, and lies where its kind says
        .console nes
        .section vars, zp
first:  .res 2
        .section buffers, ram
buffer: .res 300
        .section main, fixed
reset:  lda first               ;! at 16: A5 00
        .section vars
second: .res 1
        .section main
        sta second              ;= 85 02
        sta buffer              ;= 8D 00 02
        jmp reset               ;= 4C 00 C0
        .vectors reset=reset    ;! at $400A: 0A C0 00 C0 0A C0
                                ;! at $1A: 40
                                ;! size: $4010

;! case: a macro pushes a section, and may declare it each time
        .console nes
        .macro text string
        .pushsection strings, fixed
here:   .byte string
        .popsection
        lda here
        .endmacro
        .section main, fixed
reset:  text "ab"               ;! at 16: AD 09 C0
        text "c"                ;= AD 0B C0
        jmp reset               ;= 4C 00 C0 "abc"
        .vectors reset=reset

;! case: pushing serves segments, without a console
;! run: {case} -o out.bin
        .segment code, org=$8000
        .byte 1
        .pushsection data, org=$9000
        .byte 2
        .pushsection
        .segment code
        .byte 3
        .popsection
        .byte 4
        .popsection
        .byte 5                 ;= 01 03 05 02 04

;! case: pushes and pops pair
        .popsection             ;! error: has no '.pushsection'
        .pushsection            ;! error: has no '.popsection'

;! case: sections need a console
        .section main, fixed    ;! error: '.section' needs to know the console
        .proc reset
t:      .local 1                ;! error: '.local' needs to know the console
        sta t
        .endproc
        .vectors reset=reset    ;! error: '.vectors' needs to know the console

;! case: mistakes in a heading
        .console nes
        .section main, fixed
        .section mian           ;! error: there is no section 'mian' so far
                                ;! help: did you mean 'main'
        .section b, fxied       ;! error: expected a section's kind
        .section c, zp, bank=1  ;! error: 'bank' is not for a section of the kind 'zp'
        .section d, rom, keep, keep ;! error: 'keep' is given twice
        .section e, rom, align=0 ;! error: the alignment
        .section main, rom      ;! error: the section 'main' is already declared otherwise
        .org $C000              ;! error: '.org' cannot stand in a section
        .segment old, org=$C000
        .section old, fixed     ;! error: the segment 'old' is already declared

;! case: options that the board has no place for
        .console nes, mapper=66
        .section a, rom, window=$A000 ;! error: no bank can be mapped at its address
        .section b, rom, org=$0300 ;! error: its 'org' is no address of ROM
        .section c, rom, bank=1 ;! error: no number that the board's register takes
        .section d, zp, org=$FF ;! error: its 'org' takes it out of the direct page
        .res 2
        .section e, ram, org=$201, align=2 ;! error: no multiple of its alignment
        .section f, chr, window=$1000 ;! error: no bank of the pattern ROM can be mapped
        .section g, rom, with=d ;! error: 'd' lies in another memory
        .section h, rom, with=nothing ;! error: there is no section 'nothing'
        .section i, rom, span
        nop                     ;! error: it can hold only data

;! case: an unknown mapper's ROM is not guessed at
        .console nes, mapper=5
        .section vars, zp
        .section main, fixed    ;! error: trias does not know this mapper's banks
reset:  farcall reset           ;! error: 'farcall' needs a mapper that trias knows

;! case: RAM holds no bytes
        .console nes
        .section vars, zp, keep
        .byte 1                 ;! error: the RAM section 'vars' cannot hold bytes

;! case: bytes before the first section
        .console nes
reset:  jmp reset               ;! error: this lies in no section
        .vectors reset=reset

;! case: mistakes in the vectors
        .console nes
        .section main, fixed
nmi:    rti
        .vectors nmi=nmi        ;! error: '.vectors' needs 'reset=LABEL'

;! case: a vector that the console lacks
        .console nes
        .vectors timer=0        ;! error: expected a vector's name

;! case: a source's own macro or routine wins over a built-in one
        .console nes, mapper=2
        .macro setbank number
        .byte $EA, number
        .endmacro
        .section main, fixed
reset:  setbank $EA             ;! at $4010: EA EA
        getbank                 ;= AD 00 02
        .macro getbank
        .byte $EA
        .endmacro
        getbank                 ;= EA
farcall jmp farcall             ;= 4C 06 C0
        .vectors reset=reset

;! case: the sound unit has sections in its RAM
;! run: {case} -o out.nspc
        .console spc
        .section vars, zp
count:  .res 1
        .section echo, ram, align=256
buffer: .res $800
        .section spare, rom
        ret
        .section main, fixed
start:  mov count, #>buffer     ;= 05 00 00 0A 8F 02 02
-       bra -                   ;= 2F FE 00 00 00 0A
        .entry start

;! case: an error inside a built-in macro points at its call
        .console nes, mapper=2
        .vectors reset=reset
        .section main, fixed
reset:  farcall nowhere         ;! error: 'nowhere' is not defined
        setchr                  ;! error: this board has no pattern banks
        jmp reset

;! case: an open block is the only error
        .console nes
        .vectors reset=reset
        .section main, fixed
        .proc reset             ;! error: has no '.endproc'
        jmp reset

;! case: code goes on after a pushed section with its local labels and its widths
;! run: {case} -o out.sfc
        .console snes
        .vectors reset=reset
        .section main, fixed
reset:  clc
        xce
        rep #$10                ;! at 0: 18 FB C2 10
@again: nop                     ;= EA
        .pushsection other, fixed
narrow: sep #$10
        rts
        .popsection
        ldx #5                  ;= A2 05 00
        bra @again              ;= 80 FA

;! case: a built-in macro without a console
        farcall 1               ;! error: unknown instruction or macro 'farcall'
                                ;! help: it is built in once '.console' names the machine
