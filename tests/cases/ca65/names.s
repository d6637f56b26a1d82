;! case: symbols are case-sensitive and mnemonics are not
Loop:   NOP             ;= EA
loop:   JMP Loop        ;= 4C 00 10
        .WORD loop      ;= 01 10

;! case: scopes
v = 1
.scope outer
        lda #v          ;= A9 02
        lda #::v        ;= A9 01
v = 2
.proc inner
v = 3
.endproc
.endscope
outer = 4
        .byte outer::v, outer::inner::v, ::outer::v, outer ;= 02 03 02 04
        .word outer::inner ;= 04 10

;! case: a scope must come before its use, and has only its own members
v = 1
        lda late::v     ;! error: there is no scope 'late' so far
.scope late
.endscope
        lda late::v     ;! error: 'v' is not defined
.scope late             ;! error: there is already a scope 'late'
.endscope

;! case: a misspelt outer name
counter = 1
.proc p
        lda countr      ;! error: 'countr' is not defined ;! help: did you mean 'counter'
.endproc

;! case: blocks must match
.endproc                ;! error: .endproc
.proc open              ;! error: .endproc

;! case: cheap labels
first:
@loop:  bne @loop       ;= D0 FE
second: bne @loop       ;= D0 00
@loop:
@k = 7
.scope
.endscope
        .byte @k        ;= 07

;! case: an assignment ends their reach
first:
@loop:  nop
k = 1
        bne @loop       ;! error: '@loop' is not defined

;! case: so does a scope with bytes
first:
@loop:
.scope
        nop
.endscope
        bne @loop       ;! error: '@loop' is not defined

;! case: unnamed labels cross scopes
:       bne :-          ;= D0 FE
:       bne :+          ;= D0 02
.scope
        bne :++         ;= D0 02
:       bne :---        ;= D0 F8
.endscope
:

;! case: a missing unnamed label
        bne :+          ;! error: there is no ':' label

;! case: variables
        .byte n         ;= 01
n .set 1
n .set n + 1
        .byte n         ;= 02
.scope
        .byte n         ;= 03 ;! warning: the last value that the module gives the variable
        .byte ::n       ;= 02
.endscope
n .set 3

;! case: redefinitions
k = 1
k = 2                   ;! error: 'k' is already defined
k .set 3                ;! error: 'k' is already defined
.set k = 1              ;! error: the name comes first
x = 1                   ;! error: expected a symbol's name

;! case: .ifdef sees what is defined so far, and .ifref what is used
k = 1
.proc p
        .byte .defined(k), .defined(later), .referenced(k) ;= 01 00 00
        .byte k, .referenced(k)                 ;= 01 01
.ifdef k                ;! warning: 'k' counts as undefined
        brk
.endif
.ifref k
        nop             ;= EA
.endif
.ifnref later
        nop             ;= EA
.endif
.endproc
later = 2

;! case: .sizeof
.macro two
        .byte 1, 2
.endmacro
text:   .byte "abc"     ;= "abc"
@cheap: .word 1         ;= 01 00
        .byte .sizeof(@cheap) ;= 02
called: two             ;= 01 02
.proc code
        nop             ;= EA
.proc inner
        nop             ;= EA
.endproc
.endproc
.scope variables
        .bss
        .res 5
        .code
.endscope
        .byte .sizeof(text), .sizeof(called), .sizeof(code), .sizeof(code::inner) ;= 03 00 02 01
        .byte .sizeof(variables) ;= 05

;! case: a size that is not known yet
.proc p
        .byte .sizeof(p) ;! error: the size of 'p' is not known here
.endproc

;! case: .addrsize
        .feature addrsize
        .zeropage
short:
        .code
wide:   .byte .addrsize(short), .addrsize(wide) ;= 01 02

;! case: a label needs its colon
start   nop             ;! error: 'start' ;! help: a label needs a colon

;! case: s is a register only on the 65816
s = 5
        lda #.max(1, s)         ;= A9 05
