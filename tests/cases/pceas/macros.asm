;! case: both ways to define one
one     .macro
        .db 1
        .endm
        .macro two
        .db 2
        endmacro
l:      one                             ;= 01
        two spare                       ;= 02
        .dw l                           ;= 00 E0

;! case: arguments are text
m       .macro
\1_end: \2 \3*2
        .endm
        m list, .db, 1+2                ;= 05
        .dw list_end                    ;= 00 E0

;! case: their count
m       .macro
        .db \#
        .endm
        m                               ;= 00
        m 1,,3                          ;= 03
        m 1,,                           ;= 01
        m 1,2,3,4,5,6,7,8,9             ;= 09

;! case: each call has its number
inner   .macro
        .db "\@"
        .endm
outer   .macro
        inner
        .db "\@"
        .endm
        outer                           ;= 30 30 30 30 32 30 30 30 30 31

;! case: the types of arguments
m       .macro
        .db \?1, \?2, \?3
        .endm
k       = 1
l:
        m a, #1                         ;= 01 02 00
        m [k], "s", <l                  ;= 04 05 03
        m k, l, later                   ;= 03 06 06
        m 1+l, .local, low(k)           ;= 03 06 06
        m !+, { #1}, constant           ;= 06 02 03
later:
constant = 2

;! case: commas inside brackets, braces and strings
m       .macro
        \1 \2
        .endm
        m lda, [1,x]                    ;= A1 01
        m .db, {1,2}                    ;= 01 02
        m .db, "a,b;c"
;= 61 2C 62 3B 63
        m .db, 1 /* , */ + 1            ;= 02

;! case: an index joins the argument before it
m       .macro
        lda \1
        .db \#
        .endm
        m $10,x                         ;= BD 10 00 01
        m $10, Y++, 2                   ;= B9 10 00 C8 02

;! case: but not if a tab follows
m       .macro
        lda \1
        .endm
        m $10,x	; comment               ;! warning: a tab follows the index
;= AD 10 00

;! case: a call may go on in the next line
m       .macro
        .db \1, \2
        .endm
        m 1, \
          2
;= 01 02

;! case: a hash is passed over inside a macro
m       .macro
        .db \1, 1+\1
        lda #low(\1)
        .endm
        m #4                            ;= 04 05 A9 04

;! case: recursion
m       .macro
        .db \1
        .if \1
        m \1-1
        .endif
        .endm
        m 3                             ;= 03 02 01 00

;! case: a macro may hide an instruction
        .macro nop
        .db 1
        .endm
        nop                             ;= 01

;! case: or a directive
        .macro db
        .dw \1
        .endm
        db 1                            ;= 01 00

;! case: a branch has no suffixes, so a macro can have such a name
bne.l   .macro
        beq *+5
        jmp \1
        .endm
        bne.l $1234                     ;= F0 03 4C 34 12

;! case: an error names the call
m       .macro
        lda #\1                         ;! error: does not fit
        .endm
        m 300                           ;! note: m

;! case: bad calls
m       .macro
        .endm
        m 1,2,3,4,5,6,7,8,9,10          ;! error: at most nine
        m {1                            ;! error: closing quote or brace
        m "a" b                         ;! error: closing quote or brace
m       1                               ;! error: must be indented

;! case: bad definitions
m       .macro
        .endm
m       .macro                          ;! error: already defined
        .endm
        .endm                           ;! error: no macro to end
g:
.l      .macro                          ;! error: local name
        .endm
n       .macro                          ;! error: has no '.endm'

;! case: arguments that keep doubling
m       .macro
        m \1\1                          ;! error: longer than
        .endm
        m 1
