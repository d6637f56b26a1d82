;! case: arguments are pasted without brackets
.macro double value
        .byte value*2
.endmacro
        double 1+2      ;= 05

;! case: braces shield a comma, and a trailing comma adds an argument
.macro load operand, other
        lda operand
        .byte .PARAMCOUNT
.endmacro
        load {($10,x)}  ;= A1 10 01
        load #1,        ;= A9 01 02

;! case: too many arguments
.macro load operand
.endmacro
        load ($10),y    ;! error: 'load' takes at most 1 argument ;! help: put braces round

;! case: recursion, .ifblank and .exitmacro
.mac push first, second, third
.ifblank first
        .exitmacro
.endif
        .byte first
        push second, third
.endmac
        push 1, 2, 3    ;= 01 02 03

;! case: .exitmacro lets a repeat finish
.macro three
.repeat 3
        nop
        .exitmacro
.endrepeat
        brk
.endmacro
        three           ;= EA EA EA

;! case: .local
.macro wait
        .local again, @cheap
again:  bne again
@cheap: .byte .string(again)
.endmacro
        wait            ;= D0 FE "LOCAL-MACRO_SYMBOL-0001"
        wait            ;= D0 FE "LOCAL-MACRO_SYMBOL-0003"

;! case: each name after .local takes a number, even a repeated one or a parameter
.macro names given
        .local twice, given, twice, @cheap
        .byte .string(twice), .string(@cheap), given
.endmacro
        names 1         ;= "LOCAL-MACRO_SYMBOL-0001" "@LOCAL-MACRO_SYMBOL-0000" 01
        names 2         ;= "LOCAL-MACRO_SYMBOL-0005" "@LOCAL-MACRO_SYMBOL-0004" 02

;! case: an argument may use or name a counter or parameter of the body
i = 9
.macro table formula
.repeat 3, i
        .byte formula
.endrepeat
.endmacro
.macro count name
.repeat 2, name
        .byte i
.endrepeat
.endmacro
.macro function formula
.define F(i) formula
.endmacro
        table i*2       ;= 00 02 04
        count i         ;= 00 01
        function i+1
        .byte F 3       ;= 04

;! case: .paramcount in a define counts the define's arguments
.define NONE .paramcount
.define TWO(p, q) .paramcount
.macro put first
        .byte NONE
.endmacro
        put 1           ;= 00
        .byte TWO 5, 6  ;= 02

;! case: a file included in a macro is read when the expansion ends
.macro bring name
.if 1
        .include name
.endif
.endmacro
        bring "one.inc" ;= 01
        nop             ;= EA
;! file: one.inc
        .byte 1

;! case: so it comes after the rest of the body, and after any later file
.repeat 1
        .include "one.inc" ;! warning: read only after the rest of the macro or repeat
        .include "two.inc" ;! warning: read only after
        nop
.endrepeat              ;= EA 02 01
;! file: one.inc
        .byte 1
;! file: two.inc
        .byte 2

;! case: a body may end after a label
.macro skip
        .local over
        bne over
over:   .endmacro
        skip            ;= D0 00

;! case: an error in a body names the call
.macro store
        sta #1          ;! error: sta
.endmacro
        store           ;! note: store

;! case: telling operands apart
.macro ldax operand
.if .match(.left(1, {operand}), #)
        lda #<(.right(.tcount({operand})-1, {operand}))
        ldx #>(.right(.tcount({operand})-1, {operand}))
.elseif .xmatch(.left(1, {operand}), x)
        txa
.else
        lda operand
.endif
.endmacro
        ldax #$1234     ;= A9 34 A2 12
        ldax x          ;= 8A
        ldax $10        ;= A5 10

;! case: .delmacro and .definedmacro
.macro once
        nop
.endmacro
        .byte .definedmacro(once), .ismnemonic(once), .ismnemonic(LDA) ;= 01 00 01
.delmacro once
        .byte .definedmacro(once) ;= 00

;! case: misplaced and wrong directives
.endmacro               ;! error: '.endmacro' without '.macro'
.endrepeat              ;! error: '.endrepeat' without '.repeat'
.exitmacro              ;! error: '.exitmacro' without '.macro'
.delmacro none          ;! error: there is no macro 'none'
.undefine none          ;! error: there is no define 'none'
.macro nop              ;! error: 'nop' is an instruction
.endmacro
.macro twice p, p       ;! error: 'p' is named twice
.endmacro
.macro open             ;! error: '.macro' has no '.endmacro'

;! case: repeats
.repeat 2, row
.repeat 2, column
        .byte row*16 + column
.endrep
.endrepeat              ;= 00 01 10 11
.repeat 0
        nonsense here
.endrepeat

;! case: names made by .ident
.repeat 2, i
.ident(.sprintf("label%d", i)): nop
.macro .ident(.concat("put", .string(i)))
        .byte i
.endmacro
.endrepeat              ;= EA EA
        .word label1    ;= 01 10
        put1            ;= 01

;! case: a name from .ident is taken for a define only once it is passed on
value = 1
.define value 2
        .byte .ident("value"), .left(1, .ident("value")) ;= 01 02

;! case: .undefine takes a made-up name
.define item0 1
.undefine .ident(.sprintf("item%d", 0))
item0 = 2
        .byte item0     ;= 02

;! case: a macro may leave a condition open
.macro when condition
.if condition
.endmacro
        when 0
        brk
.else
        nop             ;= EA
.endif

;! case: a body or a file may go on with a condition from outside
.macro otherwise
.else
.endmacro
.if 1
        nop             ;= EA
        otherwise
        brk
.endif
.repeat 2
.if 1
.endrepeat
        inx             ;= E8
.endif
        .include "end.inc"
;! file: end.inc
.endif

;! case: the arguments of a define run on past a parenthesis
.define DOUBLE(n) n*2
.define SUM(p, q) p+q*10
        .byte DOUBLE(1)+1, DOUBLE {1}+1, SUM 1, DOUBLE 2 ;= 03 03 29

;! case: a define is any tokens
.define EQU =
.define TABLE $1234, $5678
.define NOTHING
.define END .endif
five EQU 5
        .lobytes TABLE  ;= 34 78
        .hibytes TABLE  ;= 12 56
        .byte NOTHING five ;= 05
.if 0
END

;! case: a body keeps the defines of its time
.define value 1
.define same value
.macro put
        .byte value, other
.endmacro
.undefine value
.define value 2
.define other 3
        put             ;= 01 03
        .byte same, value ;= 01 02

;! case: wrong defines
.define one 1
.define one 2           ;! error: 'one' is already defined
.define pair(p, q) p+q
        .byte pair 1    ;! error: 'pair' needs 2 arguments
.define big 256
        .byte big       ;! error 15: 256

;! case: the generic package
        .macpack generic
start:  add #1          ;= 18 69 01
        sub $10,x       ;= 38 F5 10
        bge start       ;= B0 F8
        blt start       ;= 90 F6
        bgt start       ;= F0 02 B0 F2
        ble start       ;= F0 F0 90 EE
        bnz start       ;= D0 EC
        bze start       ;= F0 EA

;! case: a long branch is short only backwards and near
        .macpack longbranch
back:   jeq back        ;= F0 FE
        jne ahead       ;= F0 03 4C 07 10
ahead:  jcs $1234       ;= 90 03 4C 34 12
        .res 113        ;= 00*113
        jmi back        ;= 30 81
        jvc back        ;= 70 03 4C 00 10

;! case: a macro of a package that is not loaded
        jeq *           ;! error: 'jeq' ;! help: '.macpack longbranch'
        blt *           ;! error: 'blt' ;! help: '.macpack generic'
        ldb #1          ;! error: 'ldb' ;! help: did you mean

;! case: the cpu package
        .macpack cpu
        .byte .cpu = CPU_6502, CPU_HUC6280, CPU_ISET_65SC02 ;= 01 9A 08

;! case: a package of the project's own
        .macpack generic
        own             ;= 2A
;! file: generic.mac
.macro own
        .byte 42
.endmacro

;! case: a token function sees the label of its line and the data before it
.define PAIR 1, 2
        .org 16
here:   .byte .sprintf("%d", here), PAIR, .sprintf("%d", *), PAIR ;= "16" 01 02 "20" 01 02
        .byte .match({(}, .left(1, {(})), .max(1, .strlen(.string(100))) ;= 01 03
        .asciiz "a", .string(*) ;= "a27" 00
        .feature labels_without_colons
bare    .byte .sprintf("%d", bare) ;= "30"
:       .byte .sprintf("%d", :-) ;= "32"
