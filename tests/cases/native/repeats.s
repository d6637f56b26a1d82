;! case: a count
.repeat 3
        nop
.endrepeat
;= EA EA EA

;! case: the counter runs from 0
.repeat 3, i
        .byte i * 2
.endrepeat
;= 00 02 04

;! case: no rounds
.repeat 0
.error "never"
.endrepeat
        nop                     ;= EA

;! case: repeats nest
.repeat 3, row
.repeat row + 1, column
        .byte row * 16 + column
.endrepeat
.endrepeat
;= 00 10 11 20 21 22

;! case: each round's counter stays with its later symbols
.repeat 3, i
        lda later + i
.endrepeat
later = $FE
;= A5 FE A5 FF AD 00 01

;! case: the counter hides a symbol only in the body
i = 9
.repeat 2, i
        .byte i
.endrepeat
        .byte i
;= 00 01 09

;! case: the counter is gone afterwards
.repeat 1, index
.endrepeat
        .byte index             ;! error: index

;! case: a count from a later symbol
.repeat later
        nop
.endrepeat
later = 2
;= EA EA

;! case: a variable carries over the rounds
.set power = 1
.repeat 4
        .byte power
.set power = power * 3
.endrepeat
;= 01 03 09 1B

;! case: reusable labels in each round
.repeat 2
-       bne -
        beq +
+
.endrepeat
;= (D0 FE F0 00)*2

;! case: a negative count
.repeat -1                      ;! error: -1
        nop
.endrepeat

;! case: never closed
.repeat 2                       ;! error: .endrepeat
        nop

;! case: an end without a start
.endrepeat                      ;! error: .repeat

;! case: a fault in the body is told once
.repeat 50
        lda nowhere             ;! error: nowhere
.endrepeat
