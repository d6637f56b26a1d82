org 0

;! case: arguments are values
macro twice(value,)
        db <value> * 2, <value>>>1, 1<<<value>
endmacro
macro pair, first, second
        db <first>, <second>
endmacro
main:   %twice(1 + 2)           ;= 06 01 08
        %pair(.later, main)     ;= 05 00
.later  nop                     ;= 00

;! case: a call before the definition
start:  %first()                ;= 3D DC
        db end                  ;= 03
end:    nop                     ;= 00
include "late.inc"
macro first : inc x : %second() : endmacro
;! file: late.inc
macro second
        dec y
endmacro

;! case: each call has its own label
macro wait
\@:
.loop   dbnz y, .loop
        db \@
endmacro
        %wait()                 ;= FE FE 00
        %wait()                 ;= FE FE 03

;! case: recursion
macro down(n)
  if <n> > 0
        db <n>
        %down(<n> - 1)
  endif
endmacro
        %down(3)                ;= 03 02 01

;! case: recursion without end
macro again
        %again()                ;! error: nested more than 1000 deep
endmacro
        %again()

;! case: the recursion limit
;! args: -r 1
macro inner
endmacro
macro outer
        %inner()                ;! error: nested more than 1 deep
endmacro
        %outer()

;! case: wrong calls
macro one(value)
endmacro
        %one()                  ;! error: takes 1 argument, not 0
        %one(1, 2)              ;! error: takes 1 argument, not 2
        %ome(1)                 ;! error: no macro 'ome' ;! help: did you mean 'one'
        db <value>              ;! error: outside any macro
\@:     nop                     ;! error: outside any macro

;! case: wrong definitions
macro one(value, value)         ;! error: a parameter already
        db <other>              ;! error: no parameter 'other'
        macro inner             ;! error: inside another
        endmacro
endmacro
macro one                       ;! error: already defined
endmacro
endmacro                        ;! error: has no 'macro'
macro open                      ;! error: has no 'endmacro'

;! case: an assignment in a macro must keep its value
macro name(value)
size = <value>                  ;! error: another value
endmacro
        %name(1)
        %name(2)

;! case: the label of a call cannot be assigned
macro name
\@ = 1                          ;! error: can only be a label
endmacro
        %name()

;! case: conditions
mode = 2
if mode == 1
        db 1
elseif mode == 2
  if later : db 2 : else : db 3 : endif ;= 02
else
skipped: if 1
        db 4
  endif
endif
later = -1

;! case: repeats
table:
repeat 2
.row = repeatcount
  repeat 3 : db .row * 16 + repeatcount : endrepeat
        db repeatcount
endrepeat                       ;= 00 01 02 00 10 11 12 01
repeat 0
        nop
endrepeat
repeat -1                       ;! warning: taken as 0
        nop
endrepeat

;! case: a repeat without end
repeat 1 << 60                  ;! error: work
endrepeat

;! case: a stray character in a macro that is called before its definition
org 0
        %first()
macro first
        db §                    ;! error: unexpected character U+00A7
endmacro

;! case: empty bodies
org 0
macro nothing
endmacro
        %nothing()
repeat 2
endrepeat
        nop                     ;= 00
