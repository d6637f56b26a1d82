org 0

;! case: the final value chooses the direct page
        mov a, last             ;= E4 FF
        mov a, last + 1         ;= E5 00 01
        mov a, $0012            ;= E4 12
        mov a, last+x           ;= F4 FF
        mov a, last+y           ;= F6 FF 00
        inc here                ;= AB 0E
here:   nop                     ;= 00
last = $ff

;! case: suffixes
        mov.w a, $12            ;= E5 12 00
        MOV.B A, $12            ;= E4 12
        mov.b $f2, #1           ;= 8F 01 F2
        mov.b a, #1             ;= E8 01
        mov.b a, $0134          ;= E4 34 ;! warning: 308 does not fit in 8 bits, and is cut to $34

;! case: a suffix is b or w
        mov.l a, $12            ;! error: size

;! case: either kind of bracket
        mov a, ($20+x)          ;= E7 20
        mov a, [$20+x]          ;= E7 20
        mov [$20]+y, a          ;= D7 20
        mov a, (x)+             ;= BF
        mov [x+], a             ;= AF
        or (x), [y]             ;= 19
        jmp ($1234+x)           ;= 1F 34 12
        mov a, +($20)+y         ;= F6 20 00

;! case: bits
        set1 $12.3              ;= 62 12
        set $12.3               ;= 62 12
        set3 $12                ;= 62 12
        clr $12.7               ;= F2 12
top:    bbs $12.2, top          ;= 43 12 FD
        bbc2 $12, top           ;= 53 12 FA
        mov1 c, $0123.4         ;= AA 23 81
        mov1 $12.4, c           ;= CA 12 80
        and1 c, /$0123.4        ;= 6A 23 81
        or1 c, !$0123.4         ;= 2A 23 81

;! case: a missing bit number is 1
        set1 $12                ;= 22 12
        clr $12                 ;= 32 12
top:    bbs $12, top            ;= 23 12 FD
        mov1 c, $0123           ;= AA 23 21
        mov1 $0123, c           ;= CA 23 21
        and1 c, /$0123          ;= 6A 23 21
        not1 $0123              ;= EA 23 21

;! case: an exclamation mark before a name does not negate
flag = $12
!ready = $13
        and1 c, !ready.0        ;= 4A 13 00
        and1 c, !flag.0         ;= 4A 12 00 ;! warning: does not negate
                                ;! help: '/flag'

;! case: other names
        push p                  ;= 0D
        pop psw                 ;= 8E
        tset $1234, a           ;= 0E 34 12
        tclr1 $1234             ;= 4E 34 12
        pcall $c0               ;= 4F C0
        tcall 15                ;= F1

;! case: what does not fit is cut
        mov a, #-128            ;= E8 80
        mov a, #$1ff            ;= E8 FF ;! warning: cut to $FF
        jmp $12345              ;= 5F 45 23 ;! warning: 16 bits
        mov a, $12345           ;= E5 45 23 ;! warning: 16 bits
        mov a, -2               ;= E4 FE ;! warning: 8 bits
        not1 $2001.0            ;= EA 01 00 ;! warning: 13 bits

;! case: a wide address where only the direct page goes
        mov $1234, #1           ;! error: direct page

;! case: a number is a branch target, and wraps out of reach
        bra $81                 ;= 2F 7F
        bra $84                 ;= 2F 80 ;! warning: goes to $FF84 instead
        dbnz $10, $110          ;= 6E 10 09 ;! warning: goes to $0010 instead

;! case: several statements in a line
top: inc x : dec y : bne top    ;= 3D DC D0 FC

;! case: each statement of a line has its own error
        pop 1 : mov sp, a       ;! error 13: pop ;! error 21: mov
