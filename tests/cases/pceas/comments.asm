;! case: one may stand before the code, which then starts in column 1
        .opt c+
/* a */ /* b */ nop                     ;= EA
        /* c
        */l     .dw l                   ;= 01 E0
/* d */rts                              ;= 60

;! case: one after the code ends the line
        .opt c+
        lda $10 /* a */ ,x              ;= AD 10 00 ;! warning: ignores the text after this comment
l:      /* b */ nop                     ;! warning: ignores the text after this comment
        clc /* c */ /* d */ // e        ;= 18

;! case: quotes round a character start no string
        .opt c+
        .db ';', '"' // a               ;= 3B 22

;! case: a string does not hide one
        .opt c+
        .db "a//b"                      ;= "a" 3B "/b" ;! warning: stores ';' in place of its slash

;! case: nor does a semicolon
        .opt c+
        nop ; /* a                      ;= EA ;! warning: although it follows a ';'
        clc
        */ sec                          ;= 38

;! case: one may hide the end of a macro
        .opt c+
m       .macro /* a
        clc */
        /*
        .endm
        */ nop
        /* b */ .endm
        m                               ;= EA

;! case: in a macro they count as where it was defined
half    .macro
        .db 8/*
        .endm
        .opt c+
one     .macro
        .db 1 // a
        .endm
        .org 2
        half                            ;= 04
        .opt c-
        one                             ;= 01

;! case: one must end
        .opt c+
        nop /* a
;! error anywhere: ends inside a '/*' comment
