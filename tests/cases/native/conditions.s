;! case: the first true branch is taken
.repeat 4, n
.if n == 0
        .byte $10
.elseif n == 1
        .byte $11
.elseif n < 3
        .byte $12
.else
        .byte $13
.endif
.endrepeat
;= 10 11 12 13

;! case: any value but 0 is true
.if -1
        nop                     ;= EA
.endif
.if $100000000
        nop                     ;= EA
.endif

;! case: conditions nest, also where skipped
.if 0
  .if 1
        .byte 1
  .else
        .byte 2
  .endif
  .ifdef name
  .endif
.else
  .if 0
        .byte 3
  .else
        .byte 4                 ;= 04
  .endif
.endif

;! case: skipped lines need not make sense
.if 0
        what is "this ` $ 12ab
.include "nowhere.inc"
.error "never"
.endif
        nop                     ;= EA

;! case: a condition after the taken branch is not evaluated
.if 1
        nop                     ;= EA
.elseif nowhere / 0
.endif

;! case: a skipped line defines nothing
.if 0
hidden: nop
.endif
        jmp hidden              ;! error: hidden

;! case: ifdef and ifndef
known = 0
.ifdef known
        .byte 1                 ;= 01
.endif
.ifdef unknown
        .byte 2
.else
        .byte 3                 ;= 03
.endif
.ifndef unknown
        .byte 4                 ;= 04
.endif

;! case: a default value
.ifndef LEVEL
LEVEL = 1
.endif
        .byte LEVEL             ;= 01

;! case: a default value gives way to the command line
;! args: -D LEVEL=5
.ifndef LEVEL
LEVEL = 1
.endif
        .byte LEVEL             ;= 05

;! case: a default value holds when the source is read again
.ifndef LEVEL
LEVEL = 1
.endif
.if later
        .byte LEVEL             ;= 01
.endif
later = 1

;! case: a condition on a later constant
.if later
        .byte 1                 ;= 01
.else
.error "taken on a guess"
.endif
later = 1

;! case: a condition on a later label
.org $8000
.if finish - start > 2
        .byte 1                 ;= 01
.endif
start:  lda far                 ;= AD 34 12
finish: .word start             ;= 01 80
far = $1234

;! case: a condition on the address after code of unknown size
.org $8000
        lda far                 ;= AD 34 12
.if * == $8003
        .byte 1                 ;= 01
.else
        .byte 2, 2
.endif
far = $1234

;! case: a chain of conditions on later symbols
.if second
first = 1
.endif
.if third
second = 1
.endif
third = 1
        .byte first             ;= 01

;! case: a branch taken on a guess leaves no symbol behind
.if !later
ghost = 1
.endif
later = 1
        .byte ghost             ;! error: ghost

;! case: a condition on a name that never comes
.if nowhere                     ;! error 5: nowhere
        nop
.endif

;! case: a layout that never settles names the symbol that moves
.org $8000
.if finish == $8000             ;! error anywhere: finish
        nop
.endif
finish:

;! case: a count that never settles
.org $8000
        .fill finish - $8000 + 1 ;! error anywhere: finish
finish:

;! case: a label on the line of a condition
.org $8000
one:    .if 1
        nop                     ;= EA
two:    .endif
        .word one, two          ;= 00 80 01 80

;! case: never closed
.if 1                           ;! error: .endif
        nop

;! case: never closed while skipping
.if 0                           ;! error: .endif
        nop

;! case: parts without a start
.else                           ;! error: no open condition
.elseif 1                       ;! error: no open condition
.endif                          ;! error: no open condition

;! case: nothing may follow .else
.if 0
.else
.else                           ;! error: .else
.elseif 1                       ;! error: .else
.endif

;! case: .else takes no condition
.if 0
.else if 0                      ;! error:
        nop
.endif

;! case: ifdef looks only above
.ifdef later
        .byte 1
.endif
later:  .byte defined(later), defined(last) ;= 01 00
last:
