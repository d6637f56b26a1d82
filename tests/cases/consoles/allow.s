;! case: only the next statement is excused
        .allow page-wrap
first:
        jmp ($10FF)             ;= 6C FF 10
        jmp ($11FF)             ;= 6C FF 11 ;! warning: page-wrap

;! case: only from the warnings that are named
        .allow mask, "overlap"
        jmp ($10FF)             ;= 6C FF 10 ;! warning: page-wrap

;! case: two in a row, and over a condition
        .allow page-wrap
        .allow mask
        .if 0
        nop
        .else
        jmp ($10FF)             ;= 6C FF 10
        .endif

;! case: a macro call is excused with all that it does
        .macro leave
        nop
        jmp ($10FF)
        .endmacro
        .allow page-wrap
        leave                   ;= EA 6C FF 10

;! case: in a macro, with the name as an argument
        .macro leave name, pointer
        .allow name
        jmp (pointer)
        .endmacro
        leave page-wrap, $10FF  ;= 6C FF 10
        leave page-wrap, $11FF  ;= 6C FF 11

;! case: an unknown name
        .allow page-warp        ;! error 16: no warning is named 'page-warp'
;! help: did you mean 'page-wrap'

;! case: no name
        .allow                  ;! error: expected a warning's name
