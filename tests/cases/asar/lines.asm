        norom
        arch spc700
        org 0

;! case: a colon between blanks separates statements
        db 1 : db 2 : : db "a : b"      ;= 01 02 61 20 3A 20 62
nop: nop
        db nop                          ;= 00 07

;! case: a comma or a backslash continues a line
        db 1, ; comment

           2
        db 3+\
           4                            ;= 01 02 07

;! case: quotes hide comments
        db ";", ';', '"', ''', "a""b" ; it's "over ;= 3B 3B 22 27 61 22 62

;! case: braces do nothing
block: {
        db 1                            ;= 01
}

;! case: a comment that starts with @ is code
;@db 1
;@param unknown                         ;! warning: unknown command after '@'
        @DB 2                           ;= 01 02

;! case: an error in a later statement points at it
!a = 1
        db !a : db !a,nowhere           ;! error 23: 'nowhere' is not defined

;! case: unknown words
        dbb 1                           ;! error: unknown ;! help: db
        .                               ;! error: expected an instruction
        { db 1                          ;! error: expected the end
