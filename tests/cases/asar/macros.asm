        norom
        arch spc700
        org 0

;! case: arguments are text, with nothing added
macro scaled(a, b)
        db 2*<a>, <b>
endmacro
        %scaled(1+2, min(4,5))          ;= 04 04
        %scaled( 1 + 2 , "6,""x y""")   ;= 04 06 78 20 79

;! case: an argument may be statements, a name or a part of a define's name
macro run(code, name)
<name>: <code>
    !<name> = 5
endmacro
        %run("db 1 : db 2", spot)
        db spot, !spot                  ;= 01 02 00 05

;! case: shifts and comparisons are no parameters
macro shift(n)
    if 1 < <n> && 3 > 2
        db 1<<<n>, 16>><n>, <:$120000
    endif
endmacro
        %shift(2)                       ;= 04 04 12

;! case: recursion, and a parameter in a later branch
macro count(n)
    if <n> == 0
    elseif <n> > 0
        db <n>
        %count(<n>-1)
    endif
endmacro
        %count(3)                       ;= 03 02 01

;! case: any number of arguments
macro list(first, ...)
        db <first>, sizeof(...)
    for i = 0..sizeof(...)
        db <...[!i]>
    endfor
endmacro
macro older(...)
        db <1>, <0>
endmacro
        %list(1)                        ;= 01 00
        %list(2, 3, 4)                  ;= 02 02 03 04
        %older(5, 6)                    ;= 06 05

;! case: ? makes a label private to a call
macro spin()
?-      db ?top, ?+, ?-
?top:
?.sub   db ?.sub, ?top_sub, ?size
?+
?size = 7
endmacro
main:   %spin()                         ;= 03 06 00 03 03 07
        %spin()                         ;= 09 0C 06 09 09 07
.sub    db main_sub                     ;= 0C

;! case: plain labels are shared with the caller
macro leave()
        bra +
#inside:
endmacro
main:   %leave()
+
.sub    db inside, main_sub             ;= 2F 00 02 02

;! case: the listing shows the arguments
;! args: --listing out.lst
macro load(value)
        mov a,#<value>
endmacro
        %load($12)                      ;= E8 12 ;! has out.lst: E8 12 ... mov a,#$12

;! case: an error names the call
macro store(where)
        mov <where>,a                   ;! error: 'nowhere' is not defined
endmacro
        %store(nowhere)                 ;! note: in the macro 'store'

;! case: wrong calls
macro one(a)
        db <b>                          ;! error: no parameter 'b'
        db sizeof(...)                  ;! error: last parameter is '...'
endmacro
macro some(a, ...)
        db <...[1]>                     ;! error: no argument 1
        db <...[x]>                     ;! error: 'x' must be defined
endmacro
        %one(1)
        %one()                          ;! error: 'one' takes 1 argument, not 0
        %some(1, 2)
        %some()                         ;! error: at least 1 argument
        %ome(1)                         ;! error: no macro 'ome' ;! help: one
        %one                            ;! error: a list in parentheses
?outside:                               ;! error: only inside a macro

;! case: wrong definitions
macro twice()
endmacro
macro twice()                           ;! error: already defined
endmacro
macro same(a, a)                        ;! error: two parameters 'a'
endmacro
macro early(..., a)                     ;! error: only the last may be '...'
endmacro
macro 1st()                             ;! error: a macro's name
endmacro
endmacro                                ;! error: out of place
macro outer()                           ;! error: no line 'endmacro'
macro inner()                           ;! error: inside another

;! case: a bracket that no other closes is text
macro signs(a)
        db '<', <a>                     ;= 3C 01
        db "<--<a>>"                    ;= "<--1>"
        db '<' : db '>'                 ;= 3C 3E
        db "<x<<a>"                     ;= "<x<<a>"
endmacro
        %signs(1)
