.cpu spc700
.org $0400

;! case: the direct page is chosen where it reaches
        mov a,near              ;= E4 FF
        mov a,near+1            ;= E5 00 01
        mov a,near+x            ;= F4 FF
        mov a,near+1+x          ;= F5 00 01
        mov a,near+y            ;= F6 FF 00
near = $FF

;! case: after .dp 1 it is page 1
low = $10
.dp 1
        mov a,low+$100          ;= E4 10
        mov a,low               ;= E5 10 00
        mov a,[low+$100]+y      ;= F7 10
        mov a,$10               ;= E4 10
        mov a,$0110             ;= E5 10 01
.dp 0
        mov a,low+$100          ;= E5 10 01
        mov a,low               ;= E4 10

;! case: a later symbol is judged by the .dp of its use
.dp 1
        mov a,later             ;= E4 10
.dp 0
        mov a,later             ;= E5 10 01
later = $110

;! case: a symbol of the other page where only the direct page will do
low = $10
        incw low+$100           ;! error:
.dp 1
        incw low                ;! error:

;! case: .dp takes 0 or 1
.dp 2                           ;! error:

;! case: size marks
        mov a,!$12              ;= E5 12 00
        mov a,|$12              ;= E5 12 00
        mov |$12+x,a            ;= D5 12 00
        mov a,<$0012            ;= E4 12
        mov a,$0012             ;= E5 12 00
        mov $0012,#1            ;= 8F 01 12
        jmp $12                 ;= 5F 12 00

;! case: forced short must fit
        mov a,<$1234            ;! error:

;! case: indirection
        mov a,(x)               ;= E6
        mov a,(X)+              ;= BF
        mov a,(x+)              ;= BF
        mov (x+),a              ;= AF
        mov a,($12+x)           ;= E7 12
        mov a,($12)+y           ;= F7 12
        mov [$12]+y,a           ;= D7 12
        jmp ($1234+x)           ;= 1F 34 12
        jmp [!$1234+x]          ;= 1F 34 12
        adc (x),(y)             ;= 99

;! case: parentheses that are arithmetic
        mov a,(1+2)*3           ;= E4 09
        mov a,(1+2)*3+y         ;= F6 09 00
        mov a,(1+2)+1+x         ;= F4 04

;! case: an index follows the whole expression
        mov a,1<<4+x            ;= F4 10
        mov a,1|2+x             ;= F4 03

;! case: the source byte comes first
        mov $12,$34             ;= FA 34 12
        mov $12,#$34            ;= 8F 34 12
        cmp later,later+1       ;= 69 11 10
later = $10

;! case: three spellings of set and clear
flags = $12
        set1 $12.3              ;= 62 12
        set1 flags.3            ;= 62 12
        set1 flags,3            ;= 62 12
        set3 flags              ;= 62 12
        set1 flags              ;= 22 12
        clr1 flags+1.7          ;= F2 13
        clr1 flags,later        ;= F2 12
        clr0 flags              ;= 12 12
        set1 18.3               ;= 62 12
later = 7

;! case: three spellings of the bit branches
flags = $12
        bbs flags.3,*           ;= 63 12 FD
        bbs flags,3,*           ;= 63 12 FD
        bbs3 flags,*            ;= 63 12 FD
        bbc flags.7,*           ;= F3 12 FD
        bbc flags,7,*           ;= F3 12 FD
        bbc7 flags,*            ;= F3 12 FD

;! case: the spellings of a memory bit
mem = $1234
        mov1 c,mem.3            ;= AA 34 72
        mov1 c,mem,3            ;= AA 34 72
        mov1 c,(mem+(3<<13))    ;= AA 34 72
        mov1 mem.3,c            ;= CA 34 72
        mov1 mem,3,c            ;= CA 34 72
        and1 c,/mem.3           ;= 6A 34 72
        or1 c,/mem,3            ;= 2A 34 72
        not1 $1FFF.7            ;= EA FF FF

;! case: bits and addresses out of range
        set1 $12.8              ;! error:
        set1 $12,-1             ;! error:
        set1 $100.0             ;! error:
        mov1 c,$2000.0          ;! error:
        mov1 c,$1234.8          ;! error:

;! case: calls
        pcall $C0               ;= 4F C0
        pcall $FFC0             ;= 4F C0
        tcall later             ;= F1
        call $12                ;= 3F 12 00
        RET1                    ;= 7F
        reti                    ;= 7F
later = 15

;! case: calls out of range
        pcall $FEC0             ;! error:
        pcall $100              ;! error:
        tcall 16                ;! error:
        tcall -1                ;! error:

;! case: naming the same CPU again keeps the direct page
high = $110
.dp 1
.cpu spc700
        mov a,high              ;= E4 10

;! case: a memory bit without its number
mem = $1234
        mov1 c,mem              ;= AA 34 12 ;! warning: no bit
        mov1 c,mem+1            ;= AA 35 12 ;! warning: no bit
        mov1 c,mem+(0<<13)      ;= AA 34 12

;! case: the bit as a parameter or a counter
number = 0
.macro raise address, number
        set1 address.number
.endmacro
        raise $12, 3            ;= 62 12
.repeat 2, i
        clr1 $12.i
.endrepeat
;= 12 12 32 12

;! case: a symbol named like a register
y = 3
        mov a,y                 ;= DD ;! warning: register
