.org $8000

;! case: arguments
.macro store value, address
        lda #value
        sta address
.endmacro
        store 1, $10            ;= A9 01 85 10
        store later, later * 256 ;= A9 02 8D 00 02
later = 2

;! case: a definition gives no bytes and is not checked
.macro unused
        lda nowhere
.endmacro
        nop                     ;= EA

;! case: defaults
.macro bytes first, second=7, third=1+1
        .byte first, second, third * 2
.endmacro
        bytes 1                 ;= 01 07 04
        bytes 1, 2              ;= 01 02 04
        bytes 1, 2, 3           ;= 01 02 06

;! case: variable arguments
.macro record kind, rest...
        .byte kind, rest
.endmacro
        record 1, 2             ;= 01 02
        record 1, 2, "ab", 3+1  ;= 01 02 "ab" 04

;! case: variable arguments are passed on
.macro pair first, second
        .byte first * 2, second * 2
.endmacro
.macro forward rest...
        pair rest
.endmacro
        forward 1+1, 3          ;= 04 06

;! case: an argument keeps its meaning in an expression
.macro uses n
        .byte n*2, -n, 10-n, n<<1
        lda n*2
.endmacro
        uses 1+2                ;= 06 FD 07 06 A5 06

;! case: a low-byte argument reaches no further than itself
.macro next n
        .word n+1
.endmacro
        next <$12FF             ;= 00 01

;! case: an argument that is an address does not become indirect
.macro load address
        lda address,y
        jmp address
.endmacro
        load $10+2              ;= B9 12 00 4C 12 00

;! case: an argument may be a whole operand
.macro load operand
        lda operand
.endmacro
pointer = $10
        load #1                 ;= A9 01
        load #1+2               ;= A9 03
        load {(pointer),y}      ;= B1 10
        load {pointer,x}        ;= B5 10
        load (pointer,x)        ;= A1 10
        load !pointer           ;= AD 10 00
        load <pointer           ;= A5 10
        load $0010              ;= AD 10 00
        load #>$1234            ;= A9 12

;! case: an argument may be a register, a mnemonic or a name to define
.macro indexed operation, register, name
name:   operation $1234,register
.endmacro
        indexed lda, x, first   ;= BD 34 12
        indexed sta, y, second  ;= 99 34 12

;! case: parameters spelt like registers
.macro sum a, b=1
        lda #a+b
.endmacro
        sum 2                   ;= A9 03

;! case: commas in strings, characters and calls part no arguments
.macro both first, second
        .byte first, second
.endmacro
        both "a,b", ','         ;= "a,b,"
        both max(1, 2), 3       ;= 02 03

;! case: a parameter is not replaced inside a string or a longer name
.macro text n
        .byte "n", n, nn
.endmacro
nn = 9
        text 1                  ;= "n" 01 09

;! case: labels are private to each call
.macro wait
again:  dex
        bne again
        beq @done
@done:
.endmacro
        wait                    ;= CA D0 FD F0 00
        wait                    ;= CA D0 FD F0 00

;! case: a private label is not seen outside
.macro wait
again:  bne again
.endmacro
        wait
        jmp again               ;! error: again

;! case: a private label does not capture an argument
.macro skip_to target
        bne done
        jmp target
done:
.endmacro
        skip_to done            ;= D0 03 4C 06 80
        nop                     ;= EA
done:

;! case: a private local label does not capture an argument
.macro skip_to target
        bne @done
        jmp target
@done:
.endmacro
start:  skip_to @done           ;= D0 03 4C 06 80
        nop                     ;= EA
@done:

;! case: a later private label beats an earlier outer one
.macro skip
        bne done
done:
.endmacro
done:   skip                    ;= D0 00

;! case: a call does not end the caller's local labels
.macro wait
again:  bne again
.endmacro
start:
@loop:  wait                    ;= D0 FE
        jmp @loop               ;= 4C 00 80

;! case: reusable labels in a body are private too
.macro wait
-       bne -
        beq +
+
.endmacro
-       bcc +                   ;= 90 06
        wait                    ;= D0 FE F0 00
        bcs -                   ;= B0 F8
+

;! case: a reusable label as an argument is the caller's
.macro go target
-       nop
        jmp target
+
.endmacro
-       nop                     ;= EA
        go -                    ;= EA 4C 00 80
        go +                    ;= EA 4C 0A 80
        nop                     ;= EA
+

;! case: a body sees the caller's scope and sets its variables
.macro count
.set total = total + step
.endmacro
.set total = 0
.scope space
step = 2
        count
        count
.endscope
        .byte total             ;= 04

;! case: recursion
.macro countdown n
.if n > 0
        .byte n
        countdown n-1
.endif
.endmacro
        countdown 4             ;= 04 03 02 01

;! case: a macro may define a macro
.macro maker name, value
.macro name
        .byte value
.endmacro
.endmacro
        maker five, 5
        five                    ;= 05

;! case: a repeat inside a macro
.macro ramp count, step
.repeat count, i
        .byte i * step
.endrepeat
.endmacro
        ramp 3, 1+1             ;= 00 02 04

;! case: a repeat's counter does not capture an argument
.macro twice value
.repeat 2, i
        .byte value
.endrepeat
.endmacro
i = 7
        twice i                 ;= 07 07

;! case: an error points at the body and at every call
.macro inner value
        lda #value + 200        ;! error: 256
.endmacro
.macro outer value
        inner value             ;! note: inner
.endmacro
        outer 1
        outer 56                ;! note: outer

;! case: the arguments are counted
.macro pair first, second
.endmacro
        pair 1                  ;! error: second
        pair 1, 2, 3            ;! error: pair

;! case: a misspelt macro
.macro wait_vblank
.endmacro
        wait_vblnak             ;! error 9: wait_vblnak ;! has stderr: did you mean 'wait_vblank'

;! case: a macro defined twice
.macro same
.endmacro
.macro same                     ;! error: same
.endmacro

;! case: bad parameter lists
.macro one n, n                 ;! error: 'n'
.endmacro
.macro two rest..., last        ;! error:
.endmacro
.macro three 1                  ;! error:
.endmacro
.macro                          ;! error:
.endmacro

;! case: an open brace
.macro load operand
.endmacro
        load {1, 2              ;! error: }

;! case: never closed
.macro open                     ;! error: .endmacro
        nop

;! case: an end without a start
.endmacro                       ;! error: .macro

;! case: a condition left open in a body
.macro open
.if 1                           ;! error: .endif
.endmacro
        open

;! case: a whole operand is passed through two macros
.macro inner operand
        lda operand
.endmacro
.macro outer operand
        inner operand
.endmacro
        outer {($10),y}         ;= B1 10
        outer #1+2              ;= A9 03

;! case: each of the variable arguments keeps its meaning
.macro last_doubled rest...
        .byte rest*2
.endmacro
        last_doubled 1+1, 2+2   ;= 02 08

;! case: variable arguments are counted, and may be none
.macro counted rest...
        .byte argcount(rest), rest
.endmacro
        counted                 ;= 00
        counted 7, max(8, 9)    ;= 02 07 09

;! case: an empty argument takes its default
.macro bytes first, second=5, third=6
        .byte first, second, third
.endmacro
        bytes 1,,3              ;= 01 05 03

;! case: a default cannot use another parameter
first = 9
.macro bytes first, second=first+1 ;! error: first
.endmacro

;! case: an argument in parentheses means what it would if typed there
.macro load address
        lda address,y
.endmacro
        load (1+2)              ;= B1 03

;! case: a parameter that hides the accumulator
.macro shift a
        asl a                   ;! warning: register
.endmacro
        shift 1                 ;= 06 01

;! case: a member is never a parameter
.scope voice
left = 1
.endscope
.macro level left
        .byte voice::left, left
.endmacro
        level 70                ;= 01 46

;! case: a constant of a single call is seen outside
.macro define
made = 5
.endmacro
        define
        .byte made              ;= 05

;! case: a constant of two calls is not
.macro define n
made = n
.endmacro
        define 1
        define 2
        .byte made              ;! error: made

;! case: the ends that other assemblers use
.macro one
        .byte 1
.endm
.macro two
        .byte 2
.endmac
.rept 2
        one
.endr
.repeat 2
        two
.endrep
;= 01 01 02 02

;! case: a call above the definition
        early                   ;! error: early
.macro early                    ;! note: after its use
.endmacro

;! case: a parameter may be named like an option
        .macro piece org, size, fill
        .segment code, org=org, size=size, fill=fill
        .endmacro
        piece $7FFF + 1, 3, $EE
        .word *                 ;= 00 80 EE

;! case: a parameter may still give an option's name
        .macro piece option
        .segment code, option=$8000
        .endmacro
        piece org
        .word *                 ;= 00 80
