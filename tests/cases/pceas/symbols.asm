;! case: a constant may be given twice, a variable may change
k       = 1
k       equ 1
v       .set 1
        .db v                           ;= 01
v       .set v+1
        .db v                           ;= 02
        .var v = 7
        .const c = 3
        .label d = 4
        .db v, c, d                     ;= 07 03 04

;! case: a variable used early has its last value
        .db v                           ;= 02
v       .set 1
v       .set 2

;! case: a constant may rest on a later symbol
k       = later+1
        .ds k                           ;= 00 00 00
later   = 2
        .dw *                           ;= 03 E0

;! case: the counter of rs
        .rsset 4
one     .rs 2
        .rs 1
two     rs 0
        .db one, two                    ;= 04 07

;! case: aliases
        jmp other                       ;= 4C 03 E0
real:   nop                             ;= EA
        .alias other = real
third   .alias real
        .dw third                       ;= 03 E0

;! case: conditions
k       = 1
        .if k
        .db 1                           ;= 01
        .if 0
        .db 2
        .else
        .db 3                           ;= 03
        .endif
        .else k
        .db 4
        .endif k
ifndef  k
        .db 5
endif

;! case: a condition sees later symbols in the last pass
        .ifdef later
        .db 1                           ;= 01
        .endif
        .if later = 2
        .db 2                           ;= 02
        .endif
later   = 2

;! case: so a guard's bytes are gone by then, but not its symbols
        .ifndef GUARD
GUARD   = 1
k       = 5
m       .macro
        .db k
        .endm
        .db 9
        .endif
        m                               ;= 05

;! case: a third pass lets labels settle
        .3pass
        .if later
        nop                             ;= EA
        .endif
l:      .dw l                           ;= 01 E0
later   = 1

;! case: without it they must not move
        .if later
        nop
        .endif
l:      nop                             ;! error: 'l' was $E000 in the pass before and is $E001 in the last
;! help: .3pass
later   = 1

;! case: redefinitions
k       = 1
k       = 2                             ;! error: already defined
k       .set 3                          ;! error: already defined
CDROM   = 1                             ;! error: defined by the assembler
l:      nop
l:      nop                             ;! error: already defined

;! case: bad aliases
one     = 1
two     = 2
k       .alias one
k       .alias two                      ;! error: already defined
s       .alias s                        ;! error: stand for itself

;! case: a constant needs a name
        .equ 3                          ;! error: needs a plain name

;! case: an origin cannot wait
        .org later                      ;! error: must be defined before this line
later   = $c000

;! case: nor a constant after opt f-
        .opt f-
k       = later                         ;! error: must be defined before this line
later   = 1

;! case: a condition on a symbol that never comes
        .if never                       ;! error: never
        .endif

;! case: a label on endif
        .if 1
l:      .endif                          ;! error: overlooks

;! case: fail
        .fail                           ;! error: stops the build
        .fail "too big"                 ;! error: too big
        .fail no room                   ;! error: no room

;! case: a second else is ignored
        .if 0
        .db 1
        .else
        .db 2                           ;= 02
        .else                           ;! warning: has an '.else' already
        .db 3                           ;= 03
        .endif

;! case: a condition may begin or end in a macro
when    .macro
        .if \1
        .endm
done    .macro
        .endif
        .endm
        when 0
        clc
        .else
        sec                             ;= 38
        done

;! case: but it must end in its file
when    .macro
        .if 1                           ;! error: has no '.endif'
        .endm
        when

;! case: the word of a condition must stand alone
        .if 0
        .if(1)
endif:  nop
        .else=1
        clc
        .endif
        .if 1
else=2
        .db else                        ;= 02
        .endif

;! case: outside any condition it can be a label
g       bra .endif                      ;= 80 00
.endif
        nop                             ;= EA
