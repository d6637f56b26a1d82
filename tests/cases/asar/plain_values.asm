; What is worked out from the text, and its borders. The bytes are Asar 1.91's.
; One value that is not plain leaves its whole line to the parser, so many stand alone.
        hirom
        org $C00000

;! case: operators have no ranks until they are switched on
        dw 1+2*3, 1<<2+1, 7&3|8^1, 9-2-3, 256>>2>>1, 2*(3+4), %101+$A
math pri on
        dw 1+2*3, 1<<2+1, 7&3|8^1, 9-2-3, 256>>2>>1, 2*(3+4), %101+$A
;= 09 00 05 00 0A 00 04 00 20 00 0E 00 0F 00 07 00 08 00 0A 00 04 00 20 00
;= 0E 00 0F 00

;! case: steps below zero or past 32 bits
        dw 1-2+3
        dw $FFFFFFFF+2>>32
        dw $10000*$10000>>31
        dw 1<<40>>39
        dw 1<<64
        dw 7/2*2
        dl 0-1
;= 02 00 01 00 02 00 02 00 01 00 06 00 FF FF FF

;! case: an argument is pasted as text
macro row(a, ab)
        dw <a>*2
        dw <ab><<1
        dw 1<<<a>
        dw <ab>>>1
        dw <a><ab>
        dw $<ab>
endmacro
        %row(1, 10)
        %row(1+2, 4)
;= 02 00 14 00 02 00 05 00 6E 00 10 00 06 00 08 00 04 00 02 00 19 00 04 00

;! case: so is a define
!one = 1
!same = !one
!sum = 1+2
math pri on
        dw !same+1
        dw !sum*2
        dw !{one}0
        dw !one!one
!product #= !sum*2
!next #= !same+1
        db !product, !next
;= 02 00 05 00 0A 00 0B 00 05 02

;! case: functions, before and after the source replaces one
        db equal(1,1), not(0), or(0,0), and(1,2), xor(1,2), less(1,2), bank($123456)
        db 0+equal(1,2)
        db 0+not(5)
        db 0+or(0,7)
        db 0+and(0,2)
        db 0+xor(0,2)
        db 0+less(2,2)
        db 0+bank($123456)
function equal(x,y) = 9
        db 0+equal(1,2)
;= 01 01 00 01 00 01 12 00 00 01 00 01 00 12 09

;! case: each comparison in a macro
macro compare(x, y)
    if <x> < <y>
        db 1
    elseif <x> == <y>
        db 2
    elseif <x> > <y>
        db 3
    endif
    if <x> <= <y>
        db 4
    endif
    if <x> >= <y>
        db 5
    endif
    if <x> != <y>
        db 6
    endif
    if <x>-<y>
        db 7
    endif
endmacro
        %compare(1, 2)
        %compare($2, 2)
        %compare(3, %10)
;= 01 04 06 02 04 05 03 05 06 07

;! case: words in a macro
!word = left
macro side(name)
    if stringsequal("<name>", "left")
        db 1
    elseif stringsequal("right","<name>")
        db 2
    else
        db 3
    endif
endmacro
        %side(left)
        %side(right)
        %side(Left)
        %side(lefty)
        %side(!word)
        %side("le ft")
;= 01 02 03 03 01 03

;! case: a later label is cut to each use's size
        mvn later
        dw later
        lda.w later
        lda.b later
        dl later
later:
;= 54 0D 00 0D 00 AD 0D 00 A5 0D 0D 00 C0

;! case: a value that does not fit is still reported
macro byte(x)
        db <x>+1                        ;! warning: cut to 8 bits
endmacro
        %byte($FE)
        %byte($FF)                      ;! note: called here
;= FF 00

;! case: a define that contains itself
!self = !self
        db !self                        ;! error: nested more than

;! case: a message finds its line in a table
        db equal(1,1), 2
        dw 0+equal(3,4), 5              ; commas, in, a, comment
        dl $000006                      ;! note: the earlier bytes
        db $07
        org $C00008
        db 9                            ;! warning: overlaps
;= 01 02 00 00 05 00 06 00 09 07

;! case: and so does the later of two writes
        org $C00004
        db $FF                          ;! note: the earlier bytes
        org $C00000
        db 1, 2, 3
        db 4
        dw 5                            ;! warning: overlaps
        db 6
;= 01 02 03 04 05 00 06

;! case: the end of an upload is no part of the table before it
        org $C00008
        db 1                            ;! note: the earlier bytes
        org $C00000
        arch spc700-inline
        org $200
        db 1, 2
        db 3, 4
;! warning anywhere: overlaps
;= 04 00 00 02 01 02 03 04 00 00 00 00
