        norom
        arch spc700
        org 0

;! case: branches
!mode = 2
if !mode == 1
        db 1
elseif !mode == 2
    if 0
        db !undefined
    else
        db 2
    endif
elseif 1
        db 3
else
        db 4
endif
;= 02

;! case: comparisons, and what counts as true
if 1 != 2 && 1 < 2 && 2 <= 2 && 3 > 2 && 2 >= 2 && 1 = 1 : db 1 : endif
if -1 || 0 || 0.5 : db 2 : endif
if !(0) : db 3 : endif
if 1 || 1/0 : db 4 : endif
;= 01 03 04

;! case: && and || have no ranks
if 0 && 0 || 1 : db 1 : endif           ;! warning: no ranks
        db 2                            ;= 02

;! case: on one line, with or without endif
if 0 : db 1 : else : db 2 : endif : db 3
if 1 : db 4
if 0 : db 5
if 0
    if 1 : db 6
endif
        db 7                            ;= 02 03 04 07

;! case: what follows a false one-line condition is dropped
if 0 : db 1 : endif : db 2              ;! warning: dropped
        db 3                            ;= 03

;! case: a second else is never taken
if 0
else
        db 1
else                                    ;! warning: never taken
        db 2
endif
;= 01

;! case: while
!i = 3
while !i > 0
        db !i
    !i #= !i-1
endwhile
;= 03 02 01

;! case: for takes its range once, and gives its counter back
!i = 9
!n = 2
for i = -1..!n
    !n = 0
    for j = 0..2
        db !i, !j
    endfor
endfor
for k = 0..2 : db 7 : endfor
for k = 1..0 : db 8 : endfor
        db !i, defined("j")             ;= FF 00 FF 01 00 00 00 01 01 00 01 01 07 07 09 00

;! case: rep repeats the next statement
        rep 3 : db 1 : db 2
        rep 0 : db 3
;= 01 01 01 02

;! case: constants and pc() may decide, but labels may not
limit = 2
label:
if limit == 2 && pc() == 0 : db 1 : endif
if label == 0                           ;! error: only constants
endif
if later                                ;! error: 'later' must be defined before
endif
later = 1

;! case: faults
if 1 && 0 || 1                          ;! error: cannot mix
endif
while 0
else                                    ;! error: not supported in a loop
endwhile
while 1 : db 1 : endwhile               ;! error: only one round
for i = 3                               ;! error: expected a range
endfor
db 1 : for i = 0..1                     ;! error: after another statement
endfor
for i = 0..1
endfor : db 1                           ;! error: before another statement
endif                                   ;! error: no open condition
if 1                                    ;! error: no 'endif'

;! case: an error is repeated only once
        rep 1000000000 : twice:         ;! error: already defined

;! case: a branch is skipped in the same way each time
macro pick(n)
if <n> == 0
        if 1
                db 1
        else
                db 2
        endif
        db 3
elseif <n> == 1
        if 0 : db 4
        db 5
else
        db 6
endif
        db 7
endmacro
        %pick(2) : %pick(2)             ;= 06 07 06 07
        %pick(1) : %pick(0)             ;= 05 07 01 03 07
        %pick(1) : %pick(0) : %pick(2)  ;= 05 07 01 03 07 06 07
