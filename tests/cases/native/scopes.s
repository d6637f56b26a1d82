.org $8000

;! case: a proc is a label and a scope
.proc first
loop:   jmp loop                ;= 4C 00 80
.endproc
.proc second
        nop                     ;= EA
loop:   jmp loop                ;= 4C 04 80
.endproc
        .word first, second     ;= 00 80 03 80
        .word second::loop      ;= 04 80

;! case: inner names are hidden outside
.proc code
inner:  rts
.endproc
        jmp inner               ;! error 13: inner

;! case: a scope is no label
.scope space
.endscope
        jmp space               ;! error 13: space

;! case: nested scopes, named before they exist
        .byte outer::inner::n, outer::n ;= 02 01
.scope outer
n = 1
.scope inner
n = 2
.endscope
        .byte inner::n, n       ;= 02 01
.endscope

;! case: outer names are seen inside, also later ones
early = 1
.scope space
        .byte early, late       ;= 01 02
.endscope
late = 2

;! case: a later inner name beats an earlier outer one
value = $1234
.proc code
        lda value               ;= A5 10
value = $10
.endproc
        lda value               ;= AD 34 12

;! case: a later inner label beats an earlier outer one
done:   nop                     ;= EA
.proc code
        jmp done                ;= 4C 04 80
done:   rts                     ;= 60
.endproc

;! case: a later inner name also decides a count and a condition
n = 1
.scope space
        .fill n, 7              ;= 07 07 07
.if n == 3
        nop                     ;= EA
.endif
n = 3
.endscope

;! case: a leading :: names the outermost scope
n = 1
.scope space
n = 2
        .byte n, ::n            ;= 02 01
.endscope

;! case: a sibling scope
.scope left
        .byte right::n          ;= 02
n = 1
.endscope
.scope right
        .byte left::n           ;= 01
n = 2
.endscope

;! case: a qualified name does not fall back on an outer one
n = 1
.scope space
.endscope
        .byte space::n          ;! error: 'n' is not defined in 'space'

;! case: an unknown scope
        .byte nowhere::n        ;! error: nowhere

;! case: local labels inside a proc
.proc first
@loop:  bne @loop               ;= D0 FE
.endproc
.proc second
@loop:  bne @loop               ;= D0 FE
.endproc

;! case: a variable set inside a scope is the outer one
.set total = 1
.proc code
.set total = total + 1
.endproc
        .byte total             ;= 02

;! case: a proc that is never closed
.proc code                      ;! error: .endproc
        rts

;! case: an end without a start
.endproc                        ;! error: .proc
.endscope                       ;! error: .scope

;! case: the wrong end
.proc code
.endscope                       ;! error: .endscope
.endproc

;! case: a proc defined twice
.proc code
.endproc
.proc code                      ;! error: code
.endproc
