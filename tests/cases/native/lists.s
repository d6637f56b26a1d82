;! case: data writes each element
        .byte [1, 2], [], [[3], "AB", [4,],]    ;= 01 02 03 41 42 04
        .word [1, $1234]                        ;= 01 00 34 12
        .dbyt $1234, [-2, 1]                    ;= 12 34 FF FE 00 01

;! case: one list of later labels, several tables
        .org $80FE
STATES = [idle, walk]
        .lobytes STATES                         ;= 05 06
        .hibytes STATES - 6                     ;= 80 81
        .byte len(STATES), <STATES[1]           ;= 02 06
        .byte STATES == [idle, walk]            ;= 01
idle:   nop                                     ;= EA
walk:   jmp STATES[0]                           ;= 4C 05 81

;! case: a list may be used above its definition
        .byte TABLE, after                      ;= 07 08 41 42 07
        .lobytes TABLE[range(0, 2)]             ;= 07 08
after:
TABLE = [7, LATER]  + ["AB"]
LATER = 8

;! case: an element that turns out to be a list
        .byte [1, INNER]                        ;= 01 02 03
INNER = [2, 3]

;! case: elements follow the layout
        .word [end, end + 1]                    ;= 06 00 07 00
        lda later                               ;= A5 10
end:
later = $10

;! case: a list from an outer scope
BYTES = range(5, 7)
        .scope
        .byte BYTES                             ;= 05 06
        .endscope

;! case: ranges
        .byte range(0, 3), range(3, 3), range(3, 0)     ;= 00 01 02
        .byte range(0, 5, 2), range(5, 0, -2)           ;= 00 02 04 05 03 01
        .byte len(range(-$7FFFFFFFFFFFFFFF, $7FFFFFFFFFFFFFFF, 1 << 62))        ;= 04

;! case: operators and functions apply to each element
        .byte 10 - [1, 2], -[1], ~[0] & 15      ;= 09 08 FF 0F
        .byte lo([$1234]), hi([$1234]), abs([-3]), round([1.5, 2.4])    ;= 34 12 03 02 02
        .byte min([3, 1], 2), max([3, [9]])     ;= 01 09
        .byte [1, 2] == range(1, 3), [1] != [1, 2], ["a"] == [1]        ;= 01 01 00

;! case: functions take and give lists
        .function both(n) = [lo(n), hi(n)]
        .function sum(l, i) = i == len(l) ? 0 : l[i] + sum(l, i + 1)
        .byte both($1234), sum([1, 2, 3], 0)    ;= 34 12 06

;! case: joining leaves both lists as they were
BASE = [1] + [2]
ONE = BASE + [3]
TWO = BASE + [4]
        .byte ONE, TWO, BASE                    ;= 01 02 03 01 02 04 01 02

;! case: a list grows in a loop at little cost
        .set l = []
        .repeat 30000, i
        .set l = l + [i]
        .endrepeat
        .word len(l), l[29999]                  ;= 30 75 2F 75

;! case: the bytes of a file
;! data a.bin: 01 02 FF
        .byte file("a.bin") + file("a.bin"), file("a.bin")[2]   ;= 01 02 FF 01 02 FF FF
        .word file("a.bin")[range(1, 3)]        ;= 02 00 FF 00

;! case: printing
        .print [1, ["a", 2.0]], " ", len("abc") ;! stdout: [1, [a, 2.0]] 3

;! case: banks of addresses
        .segment one, org=$8000, bank=3
a:      .byte bank(*), bank(b + 1), bank(2 + b - 1)     ;= 03 05 05
        .bankbytes [a, b], b                            ;= 03 05 05
        .byte bank([a, b][1])                           ;= 05
        .segment two, org=$8000, bank=5
b:      .byte 0, 0                                      ;= 00 00

;! case: an offset can reach the next bank
        .cpu huc6280
a:      .byte bank(a + $1FFF), bank(a + $2000)  ;= 00 01

;! case: mistakes
L = [1, 2]
a:      lda #L                  ;! error: a number is needed here, not a list
        .byte L[2]              ;! error: there is no element 2 in a list of 2
        .byte L[-1]             ;! error: there is no element -1
        .byte 5[0]              ;! error: a list is needed here, not a number
        .byte [1, 256]          ;! error: does not fit
        .byte [a, nowhere]      ;! error 19: 'nowhere' is not defined
        .byte L * L             ;! error: cannot take a list and a list
        .byte L == 1            ;! error: cannot take a list and a number
        .byte len(3)            ;! error: 'len' needs a list or a string
        .byte sizeof(L)         ;! error: 'len' counts its elements
        .byte range(0, 1, 0)    ;! error: the step cannot be 0
        .byte min([])           ;! error: the list is empty
        .byte [1, 2             ;! error: expected ']'
        .byte bank(a - a)       ;! error: only a label or '*'
        .dbyt $10000            ;! error: does not fit
        .byte file("none")      ;! error: none
        .function f(n) = file(n)        ;! error: cannot use a parameter

;! case: a list cannot hold itself
L = [L[0]]                      ;! error: defined in terms of itself

;! case: too long
        .byte len(range(0, 1 << 40))    ;! error: a list has more than 16777216 elements

;! case: too deep
        .set l = []
        .repeat 40
        .set l = [l]            ;! error: lists nest more than 32 deep
        .endrepeat

;! case: the source's own function wins, also above its definition
        .byte len(1, 2), round(3)       ;= 03 06
        .function len(a, b) = a + b
        .function round(a) = a * 2
        .byte len(3, 4), floor(1.5)     ;= 07 01

;! case: labels and macros may be named like the newer directives
range:  nop                     ;= EA
.label  lda #1                  ;= A9 01
        bne .label              ;= D0 FC
        .macro .dbyt value
        .byte value
        .endmacro
        .dbyt 7                 ;= 07
