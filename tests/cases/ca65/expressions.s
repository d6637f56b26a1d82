;! case: precedence
        .byte 1+2&6, 1|2+1, 1+1<<2, !0+1, <$1234+1              ;= 03 04 05 00 35
        .byte 1 = 1 && 2 > 1, 0 || 0, 2 .xor 1, 1 <> 1, .not 0  ;= 01 00 00 00 01
        .byte 7 .mod 4, 6 .bitand 3, 6 .bitor 1, 6 .bitxor 3    ;= 03 02 07 05
        .byte 1 .shl 3, 8 .shr 2, <.bitnot 1, 6 ^ 3, ^$123456   ;= 08 02 FE 05 12

;! case: 64 bits, division towards zero, zeros shifted in
        .byte 1<<40>>40, <(-7/2), -1>>60                        ;= 01 FD 0F

;! case: a shift that is left to the linker keeps the sign
here:   .word -here >> 1 < 0, -later >> 1 < 0, 17 + (-here >> 8) ;= 01 00 00 00 01 00
later = 2

;! case: so does one inside a function, .dbyt or .assert
here:   .word .loword(-here >> 60), .max(-here >> 60, 0) ;= FF FF 00 00
        .dbyt -here >> 60 & $FFFF ;= FF FF
        .assert -here >> 60 = -1, error

;! case: and one of an import, though its value is a constant
;! args: other.s
        .export five = 5
;! file: other.s
        .import five
        .byte <(-five >> 60) ;= FF

;! case: a constant beside an address has 32 bits and a sign
here:   .byte here < $80000000, here + (1 << 32) = here ;= 00 01
        .feature force_range
        .dword here - $2000 ;= 00 F0 FF FF

;! case: an exported constant has 32 bits and no sign
;! args: other.s
        .export minus = -5 ;! warning: other modules import it as 4294967291
        .byte minus < 0 ;= 01
;! file: other.s
        .import minus
        .byte minus < 0 ;= 00
        .dword minus    ;= FB FF FF FF

;! case: numbers and characters
        .byte 010, 10h, %101, $2a, ''', ' ', ';'                ;= 0A 10 05 2A 27 20 3B
        .byte "a\n"                                             ;= "a" 5C "n"

;! case: parts of a value, known now and later
        .byte .lobyte($1234), .hibyte($1234), .bankbyte($123456) ;= 34 12 12
        .word .loword($12345678), .hiword($12345678)            ;= 78 56 34 12
        .word .loword(big), .hiword(big)                        ;= 78 56 34 12
        .byte .min(1, 2), .max(1, 2), .min(small, 9), .max(small, 9) ;= 01 02 03 09
big = $12345678
small = 3

;! case: * advances through a list
        .word *, *      ;= 00 10 02 10

;! case: a leading parenthesis means indirection
        lda (1+2)*3     ;! error: expected the end of the operand ;! help: write '0+'

;! case: negative data is out of range
        lda #-1         ;! error: -1
        .byte ~1        ;! error: -2
        .word -1        ;! error: -1
        .dbyt -1        ;! error: -1

;! case: strings are no numbers
        lda #"a"        ;! error: a number is needed here, not a string
        lda #'ab'       ;! error: exactly one character

;! case: what is constant
one:    nop             ;= EA
two:    .byte .const(one), .const(two-one), .const(later), .const(2*one-one-two) ;= 00 01 00 01
        .res two-one, 7 ;= 07
        .byte .const(-one+two), .const(0 && later), .const(one*0) ;= 01 01 01
later = 1

;! case: what is not
k = 3
        .res later      ;! error: 'later' is not defined yet
        .res $1004-*    ;! error: an address that the linker has yet to choose
        .res 1/0        ;! error: division by zero
        .res -1         ;! error: the count is -1
.proc p
        .res k          ;! error: this scope may yet define 'k' ;! help: write '::k'
.endproc
later = 1

;! case: a circular definition
p = q + 1               ;! error: 'p' is defined in terms of itself
q = p + 1
        lda p

;! case: a circular definition in a condition
p = q + 1               ;! error: 'p' is defined in terms of itself
q = p + 1
.if p
.endif

;! case: a long chain of constants, each resting on a later one
.repeat 3000, i
.ident(.sprintf("c%d", i)) = .ident(.sprintf("c%d", i + 1)) + 1
.endrepeat
c3000 = 1
        lda c0          ;= AD B9 0B
        .res c0 - 3000  ;= 00

;! case: a long chain of constants from a label
c0:
.repeat 20000, i
.ident(.sprintf("c%d", i + 1)) = .ident(.sprintf("c%d", i)) + 1
.endrepeat
        .word c20000 >> 1 ;= 10 2F

;! case: pseudo variables
        .word .version  ;= 20 03
        .byte .asize, .isize ;= 08 08

;! case: strings
        .byte .strlen("abc"), .strat("abc", 1)                  ;= 03 "b"
        .byte .concat("a", "b", .string(c), .string(1+2))       ;= "abc3"
        .byte .string(::p::q), .string(.asize)                  ;= "::p::q8"

;! case: .sprintf
        .byte .sprintf("%d %i %u %x %X %o %%", -1, 2, 3, 255, 255, 8) ;= "-1 2 3 ff FF 10 %"
        .byte .sprintf("%4d|%-4d|%04X|%+d|% d|%.3d|%#x", 1, 2, 255, 4, 5, 6, 7)
                                                ;= "   1|2   |00FF|+4| 5|006|0x7"
        .byte .sprintf("%s%c%.1s|%3s|%-3s", "ab", 99, "de", "f", "g") ;= "abcd|f  |  g"
        .byte .sprintf("%x %05d", -1, -(1+2))   ;= "-1 -0003"

;! case: wrong uses of the string functions
        .byte .strat("abc", 3)          ;! error: the index is 3
        .byte .sprintf("%d")            ;! error: another argument
        .byte .sprintf("%q", 1)         ;! error: not one of
        .byte .sprintf("%c", 0)         ;! error: the character is 0
        .byte .concat("a", 1)           ;! error: expected a string
        .byte .ident("1a")              ;! error: not a valid name
        .byte .left 1                   ;! error: expected '('
        .byte .left(1, {2               ;! error: expected '}'

;! case: token lists
        .byte .left(1, 5 6), .right(1, 5 6), .mid(1, 3, {4 5, 6 7}) ;= 05 06 05 06
        .byte .left(9, 1) .right(0, 2) .mid(5, 1, 3)            ;= 01
        .byte .tcount({1, (2)}), .tcount(a:b), .tcount(:++), .blank(), .blank(1) ;= 05 02 01 01 00

;! case: braces shield a lone parenthesis in a count
        .byte .right(.tcount({(7}) - 1, {(7}) ;= 07

;! case: .match compares kinds and .xmatch values too
        .byte .match(7, 5), .xmatch(7, 5), .xmatch(7, $07)      ;= 01 00 01
        .byte .match(p, q), .xmatch(p, q), .match(p, @p)        ;= 01 00 00
        .byte .match(a, x), .xmatch(a, A), .match(a, p)         ;= 00 01 00
        .byte .match("a", "bc"), .xmatch("a", "a"), .match(1, 'a') ;= 01 01 00
        .byte .match(.and, &&), .match(.mod, .shl), .match(<, .lobyte) ;= 01 00 00
        .byte .match(.byte, .byt), .match(.byte, .word), .xmatch(.def, .defined) ;= 01 00 01
        .byte .match({#, 1}, {#, 2}), .match(#, # 1), .xmatch(:+, :-) ;= 01 00 01

;! case: .sprintf has a sign only for %d, %i and %x
        .byte .sprintf("%x|%.3X|%+u", -9, -9, 5)        ;= "-9|FFFFFFFFFFFFFFF7|+5"
        .byte .sprintf("%o", -1)                        ;= "1777777777777777777777"

;! case: the corners of .sprintf
        .feature string_escapes
        .byte .sprintf("%#o|%#.3o|%#o", 0, 1, 8)        ;= "0|001|010"
        .byte .sprintf("%.0c|%s|", 'A', "a\x00b")       ;= "|a|"

;! case: .match knows every spelling of a word
        .byte .match(.fopt, .fileopt), .match(.pagelen, .pagelength) ;= 01 01
        .byte .match(.paramcount, name), .match(s, name) ;= 00 01
        .p816
        .byte .match(s, name) ;= 00
