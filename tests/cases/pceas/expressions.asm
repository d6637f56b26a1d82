;! case: literals
        .db $1f, 0x1F, %1010_0101, 010, 'A', ''', '\n', '\x41', ';'
;= 1F 1F A5 0A 41 27 0A 41 3B

;! case: strings
        .db "a;b", "", "\"\\\e\0"
;= 61 3B 62 22 5C 1B 00
        .db "\x414\01", "é"             ;= 41 34 00 31 C3 A9

;! case: values are signed and have 32 bits
        .dd -7/2, -7%4                  ;= FD FF FF FF FD FF FF FF
        .dd -8>>1, $ffffffff<0          ;= FC FF FF FF 01 00 00 00
        .dd $123456789, 1<<33           ;= 89 67 45 23 02 00 00 00

;! case: precedence
        .db 6&3=2, 1<<1+1, 1|2^3, 2=2<3, 1+2*3, 15%10 ;= 00 04 01 00 07 05
        .db 1<>2, 1!=1, 2>=2, 1==1&&0||1, ! 0+1, ~1&3 ;= 01 00 01 01 02 02

;! case: low and high bind tightly, and their signs loosely
        .db high($12ff)+1, high $12ff+1, >$12ff+1, <$1234&$f0, 1 < <$102
;= 13 13 13 30 01

;! case: the star is where the statement starts
        .dw *, *+1                      ;= 00 E0 01 E0
        lda *                           ;= AD 04 E0

;! case: banks and pages of labels
        .bank 2
        .org $5000
l:      .db bank(l), ^l+1, page(l), bank(*), page(*) ;= 02 03 02 02 02
        .db bank(l+$1000), bank(l-$1001), page(l+$1000) ;= 03 01 03
        .dw linear(l+1)                 ;= 01 50

;! case: of later labels too
        .db bank(l), page(l), sizeof(l) ;= 00 02 02
        .org $4003
l:      .db 1, 2                        ;= 01 02

;! case: a constant takes the bank of its last symbol
l:
near    = l+$2000
far     = $12:4000
        .rsset $f8:2200
field   .rs 2
        .db bank(near), bank(far), bank(field) ;= 00 12 F8
        .dw far                         ;= 00 40

;! case: the page of a constant is 0
k       = $4000
        .db page(k), page(k+$2000)      ;= 00 01

;! case: defined() sees later symbols
        .db defined(later), defined(never), !defined(never)
;= 01 00 01
later:

;! case: sizeof adds the lines that follow
a1:     .db 1, 2                        ;= 01 02
        .dw 3                           ;= 03 00
        .ds 1                           ;= 00
a2:     .db 4                           ;= 04
; a comment ends it
        .db 5                           ;= 05
k       = 1, 9
sizes:  .db sizeof(a1), sizeof(a2), sizeof(k) ;= 05 01 09

;! case: symbols that the assembler defines
        .bss
        .ds 5
        .code
        .dw MAGICKIT, CDROM, USING_NEWPROC, _bss_end, _nb_bank
;= 01 00 00 00 00 00 05 22 03 00
        .bank 2

;! case: an operator before another at the start is lost
        .db -low(1)                     ;! warning: PCEAS ignores this '-'
;= 01
        .db -(low(1))                   ;= FF

;! case: elsewhere it would change another value
        .dw 5+-low(1)                   ;! error: applies this '-' to the wrong value
        .dw 1+<$1234                    ;! error: applies this '+' to the wrong value

;! case: functions are pasted in without parentheses
twice   .func \1*2
sum     .func (twice(\1)+\2)
        .db twice(1+2), sum(1, (2))*2, twice(twice(1)) ;= 05 08 04
        lda twice(<1)                   ;= AD 02 00
        .ifdef sum
        nop                             ;= EA
        .endif

;! case: a function that calls itself
f       .func f(\1)
        .db f(1)                        ;! error: does 'f' call itself

;! case: a function without its arguments
f       .func \1
        .db f(1                         ;! error: in parentheses

;! case: what has no bank or size
k       = 1
l:      nop
        .db bank(k)                     ;! error: 'k' has no bank()
        .db sizeof(l)                   ;! error: 'l' has no sizeof()

;! case: bank takes one symbol
k       = 1
l:      .db bank(l+k)                   ;! error: exactly one symbol
        .db page($4000)                 ;! error: exactly one symbol

;! case: bad literals
        .db "\q"                        ;! error: unknown escape
        .db 'ab'                        ;! error: one byte
        lda #"a"                        ;! error: expected a number
        .db #1                          ;! error: expected

;! case: an undefined symbol
colour  = 1
        .db color                       ;! error: color
;! help: colour
        .db bank(nowhere)               ;! error: nowhere
