;! case: an assertion that holds is silent
.assert 1
.assert 2 > 1, "never shown"
        nop                     ;= EA

;! case: an assertion that fails
.assert 1 > 2                   ;! error: assert
.assert 0, "too many actors"    ;! error: too many actors

;! case: an assertion sees the final addresses
.org $8000
.assert finish == $8003
        lda far                 ;= AD 34 12
.assert * == $8003
finish:
far = $1234

;! case: an assertion fails on the final addresses
.org $8000
        lda far
.assert * == $8002, "moved"     ;! error: moved
far = $1234

;! case: .error
.error "not for PAL"            ;! error: not for PAL

;! case: .warning
.warning "untested"             ;! warning: untested
        nop                     ;= EA

;! case: -Werror makes a warning fail the build
;! args: -Werror
.warning "untested"             ;! error: untested

;! case: .print shows final values
.print "size: ", finish - start ;! stdout: size: 3
start:  lda far                 ;= AD 34 12
finish:
far = $1234

;! case: each is said once when the source is read again
.print "once"                   ;! stdout: once
.warning "once"                 ;! warning: once
.if later
        nop                     ;= EA
.endif
later = 1

;! case: a block that ends with its page
.org $80FE
.samepage
        .word 1                 ;= 01 00
.endsamepage

;! case: a block in two pages
.org $80FF
.samepage                       ;! error: page
        .word 1
.endsamepage

;! case: a block pushed over the edge by an operand that grows
.org $80FC
        lda far
.samepage                       ;! error: page
        .word 1
.endsamepage
far = $1234

;! case: an empty block at the start of a page
.org $8100
.samepage
.endsamepage
        nop                     ;= EA
