org 0

;! case: local labels at several depths
one:    nop                     ;= 00
.next   db .next, ..deep        ;= 01 03
..deep: db ..deep               ;= 03
.other  db ..deep               ;= 05
..deep  nop                     ;= 00
two:
.next:  db .next                ;= 06

;! case: a local name may be a number or a reserved word
main:
.01     db .01, .2b, .stop, .x  ;= 00 04 04 04
.2b
.stop
.x      bra .x                  ;= 2F FE

;! case: an assignment does not end the local labels
main:   nop                     ;= 00
.size = 7
.here:
other = 1
!speed = .size + other
        db .here, speed, !speed ;= 01 08 08

;! case: a local label by its full name
        db menu_table_last, menu_exit ;= 03 09
menu:
.table  nop                     ;= 00
..last  nop                     ;= 00
.exit   nop                     ;= 00
menu_exit = 9

;! case: a full name in a condition
menu:
.size = 2
other:
if menu_size == 2
        nop                     ;= 00
endif

;! case: a full name with two meanings
        db a1_b_c
a1:
.b_c    nop
a1_b:
.c      nop                     ;! error: a1_b_c

;! case: reusable labels
--
-:      bra -                   ;= 2F FE
        bra ++                  ;= 2F 04
        dbnz y, +               ;= FE 00
+       bra --                  ;= 2F F8
++      db -, + , -1            ;= 00 0B FF
+       nop                     ;= 00

;! case: a file of definitions may be included twice
include "ports.inc"
incsrc "ports.inc"
        %select()               ;= C4 F2
;! file: ports.inc
PORT = $f2
macro select
        mov PORT, a
endmacro

;! case: a local label needs a global one
.early  nop                     ;! error: no global label before it

;! case: a name is defined once
twice:  nop
twice:  nop                     ;! error: twice
size = 1
size = 1                        ;! error: size

;! case: a reserved word is no global label
nop: nop                        ;! error: reserved word

;! case: an undefined name
speed = 1
        db sped                 ;! error: sped
                                ;! help: speed

;! case: a label at the end of a segment
        db code_end             ;= 01
code_end:                       ;! warning: end of its segment
unused:
org 2
        nop                     ;= 00 00

;! case: a label before pushpc is not at the end
        db resumed              ;= 01
resumed:
pushpc
pullpc
        nop                     ;= 00
