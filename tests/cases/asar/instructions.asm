        norom
        arch spc700
        org 0

;! case: the spelling of a number chooses the direct page
        mov a,$12                       ;= E4 12
        mov a,$012                      ;= E5 12 00
        mov a,0018                      ;= E4 12
        mov a,256                       ;= E5 00 01
        mov a,%11111111                 ;= E4 FF
        mov a,%000000001                ;= E5 01 00
        mov a,'a'                       ;= E4 61
        mov a,$0100-1                   ;= E5 FF 00

;! case: labels and functions are wide, and a define is as wide as its text
low = $12
!text = $0012
!number #= $0012
        mov a,low                       ;= E5 12 00
        mov a,low&$FF                   ;= E5 12 00
        mov a,min(1,2)                  ;= E5 01 00
        mov a,!text                     ;= E5 12 00
        mov a,!number                   ;= E4 12

;! case: .b and .w choose where there is a choice
        mov.b a,$0112                   ;= E4 12
        MOV.W A,$12+X                   ;= F5 12 00
        mov.b a,$12+y                   ;= F6 12 00
        mov.w $12,#1                    ;= 8F 01 12
        mov.b a,#$1234                  ;= E8 34

;! case: optimize dp narrows labels in the page of dpbase, later ones too
low = $12
high = $112
ram = $7E0034
        optimize dp always
        optimize address mirrors
        bank noassume
        mov a,low                       ;= E4 12
        mov a,high                      ;= E5 12 01
        mov a,later                     ;= E4 14
        mov a,low+$100                  ;= E5 12 01
        dpbase $100
        mov a,low                       ;= E5 12 00
        mov a,high                      ;= E4 12
        dpbase 0
        optimize dp ram
        mov a,low                       ;= E5 12 00
        mov a,ram                       ;= E4 34 ;! warning: is cut
later:

;! case: every way to address
        mov a,(x)                       ;= E6
        mov a,(x+)                      ;= BF
        mov (x+),a                      ;= AF
        mov a,($12+x)                   ;= E7 12
        mov ($12)+y,a                   ;= D7 12
        mov x,$12+y                     ;= F9 12
        mov $1234+y,a                   ;= D6 34 12
        mov $12,$34                     ;= FA 34 12
        cmp $12,#$34                    ;= 78 34 12
        adc (x),(y)                     ;= 99
        movw ya,$12                     ;= BA 12
        mov sp,x                        ;= BD
        jmp ($1234+x)                   ;= 1F 34 12
        call $12                        ;= 3F 12 00
        pcall $12                       ;= 4F 12
        pcall $FF34                     ;= 4F 34
        tcall 1+2                       ;= 31

;! case: other parentheses are arithmetic
        mov a,($12)                     ;= E4 12
        mov a,($12)+x                   ;= F4 12
        mov x,($12)+y                   ;= F9 12
        mov a,(1)*(2)                   ;= E4 02
        mov a,min(1,2)+x                ;= F5 01 00

;! case: Asar's own spellings
        push p                          ;= 0D
        xcn                             ;= 9F
        tset $12,a                      ;= 0E 12 00
        tclr $1234,a                    ;= 4E 34 12

;! case: a bit stands in the mnemonic or after a dot
flags = $12
here:   set1 $12.3                      ;= 62 12
        set $12.3                       ;= 62 12
        set3 flags                      ;= 62 12
        set1 $12                        ;= 22 12
        clr 18.7                        ;= F2 12
        clr0 flags                      ;= 12 12
        bbs flags.3,here                ;= 63 12 F1
        bbs1 $12.3,here                 ;= 63 12 EE
        bbc7 $12,$10                    ;= F3 12 FB
        mov1 c,$123.4                   ;= AA 23 81
        mov4 c,$123                     ;= AA 23 81
        mov $123.4,c                    ;= CA 23 81
        and1 c,!$123.4                  ;= 6A 23 81
        or3 c,!(flags)                  ;= 2A 12 60
        eor c,flags.2                   ;= 8A 12 40
        not1 c,$123.4                   ;= EA 23 81
        not3 $123                       ;= EA 23 61

;! case: the carry may be left out
        and1 $12.3                      ;= 4A 12 60
        and1 !$12.3                     ;= 6A 12 60
        or3 $12                         ;= 0A 12 60
        eor $12.3                       ;= 8A 12 60
        mov1 $12.3                      ;= AA 12 60

;! case: a register's name is a label where no form has the register
c = 3
x = 4
        mov a,c                         ;= E5 03 00
        mov a,x+1                       ;= E5 05 00
        inc (x)                         ;= AC 04 00
        call a                          ;= 3F 0C 00
a:

;! case: a branch operand of one byte is the distance
        bra $10                         ;= 2F 10
        bra $0010                       ;= 2F 0C
        bne -2                          ;= D0 FE
        bra $80                         ;= 2F 80
        cbne $12+x,$10                  ;= DE 12 10
        dbnz y,$0010                    ;= FE 03
        dbnz $12,end                    ;= 6E 12 00
end:

;! case: pc() is the address of the operand's bytes, but not in a branch
        mov a,#pc()                     ;= E8 01
        mov pc(),pc()                   ;= FA 03 04
        cbne pc(),pc()                  ;= 2E 06 FD

;! case: a numeric target that is out of reach wraps
        bra $1000                       ;= 2F FE ;! warning: out of reach, so this branch goes to $0000

;! case: optimize dp turns a label into a distance
        optimize dp always
        nop                             ;= 00
here:   bra here                        ;= 2F 01 ;! warning: taken as the distance

;! case: what does not fit is cut
        mov a,$FF+1                     ;= E4 00 ;! warning: $100 does not fit, and is cut to $00
        mov $1234,#1                    ;= 8F 01 34 ;! warning: cut to $34
        mov x,$1234+y                   ;= F9 34 ;! warning: cut to $34
        mov a,#-300                     ;= E8 D4 ;! warning: -$12C does not fit
        call $123456                    ;= 3F 56 34 ;! warning: cut to $3456
        pcall $1234                     ;= 4F 34 ;! warning: cut to $34
        mov.b a,$1234                   ;= E4 34 ;! warning: cut to $34

;! case: the low byte of a label is no mistake if the high one is taken too
function high(value) = value>>8
        base $1234
first:  mov a,#first                    ;= E8 34
second: db second                       ;= 36
third:  db third                        ;= 37
        db first>>8, second/256, high(third) ;= 12 12 12

;! case: else it is, unless the source asks for it; so is a label outside the direct page
        base $1234
table:  mov a,#table                    ;= E8 34 ;! warning: cut to $34
        db table                        ;= 34 ;! warning: cut to $34
        db table&$FF                    ;= 34
        mov.b a,#table                  ;= E8 34
        incw table                      ;= 3A 34 ;! warning: cut to $34
        db end-table                    ;= 00 ;! warning: $100 does not fit
        base $1334
end:

;! case: what Asar refuses too
far = $1000
        bra far                         ;! error: out of reach
        bbs0 $12,$1000                  ;! error: out of reach
        set3 $1234                      ;! error: not in the direct page
        mov1 c,$2000.1                  ;! error: out of range
        tcall 16                        ;! error: out of range
        set3 $12.5                      ;! error: the bit is given twice
        set $12                         ;! error: 'set' needs a bit
        mov.l a,$12                     ;! error: only the suffixes .b and .w
        mov x,$12+x                     ;! error: cannot take this operand ;! help: mov a,(x+) | ... mov a,abs+y | mov a,(dp+x)
        tset #1                         ;! error: cannot take this operand ;! help: tset abs,a
        mov a,!$1234                    ;! error: expected a value ;! help: '.w'
        mov a,[$12]+y                   ;! error: expected a value ;! help: round parentheses
        mov a,1,2                       ;! error: expected the end
        mov a,#                         ;! error: expected a value
        dpbase $110                     ;! error: multiple of $100
        optimize dp sometimes           ;! error: expected a setting

;! case: the increment stands inside the parentheses
        mov a,(x)+              ;! error: expected a value
