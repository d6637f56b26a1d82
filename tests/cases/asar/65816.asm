;! args: --fix-checksum=off
        org $8000

;! case: the spelling of a number gives its size
;! args: -Wno-width
        lda #$07 : ldx #$0007           ;= A9 07 A2 07 00
        ldy #300 : cmp #7 : adc #-1     ;= A0 2C 01 C9 07 69 FF
        and #%100000000 : ora #'a'      ;= 29 00 01 09 61
        sta $21 : sta $021 : sta $00021 ;= 85 21 8D 21 00 8F 21 00 00
        sta 255 : sta 256 : sta 65536   ;= 85 FF 8D 00 01 8F 00 00 01
        lda $12+$1234&$FF               ;= AD 46 00
        lda 5%1000 : lda 5%300          ;= A5 05 AD 05 00
        lda #$123456                    ;= A9 56 34

;! case: a suffix forces a size, and cuts in silence
;! args: -Wno-width
        lda.w #7 : lda.b #$1234         ;= A9 07 00 A9 34
        LDA.L #$12                      ;= A9 12 00
        sta.l $21,x : sta.w $7E0021     ;= 9F 21 00 00 8D 21 00
        sta.b $4321 : pei.b ($1234)     ;= 85 21 D4 34
        rep.b #$0030 : jmp.w $123456    ;= C2 30 4C 56 34

;! case: a size that is too short grows
        lda $21,y : lda.b $1234,y       ;= B9 21 00 B9 34 12
        ldx $21,y                       ;= B6 21
        jsl $21 : jmp $FF+1 : pea 1     ;= 22 21 00 00 4C 00 01 F4 01 00

;! case: each addressing mode
top:    eor ($31,x) : eor $31,s         ;= 41 31 43 31
        eor [$31] : eor ($31),y         ;= 47 31 51 31
        eor ($31) : eor ($31,S),Y       ;= 52 31 53 31
        eor [$31],y : eor $7F3142,x     ;= 57 31 5F 42 31 7F
        jmp ($3142) : jmp (top,x)       ;= 6C 42 31 7C 00 80
        jml [$3142] : jmp [$3142]       ;= DC 42 31 DC 42 31
        inc : dec a : xba               ;= 1A 3A EB

;! case: parentheses that only group
        lda ($12)+($13)                 ;= A5 25
        lda.w (1+2)*3,y                 ;= B9 09 00
        lda ($12),s                     ;= A3 12
        lda ($12),x                     ;= B5 12 ;! warning: only group

;! case: the second byte of brk, cop and wdm
        brk : cop : wdm                 ;= 00 00 02 00 42 00
        brk #1 : cop #2 : wdm #3        ;= 00 01 02 02 42 03

;! case: block moves store their banks as written
        mvn $12,$34 : mvp $1234         ;= 54 12 34 44 34 12
here:   mvn bank(here),$7E              ;= 54 00 7E
        mvn $1234,1                     ;= 54 34 01 ;! warning: $1234 does not fit

;! case: repeats
        nop #3 : inx #0 : asl #1+1      ;= EA EA EA 0A 0A
        rep 2 : dey                     ;= 88 88
        rep #2 : dey                    ;= C2 02 88

;! case: a branch to a number stores the number
        bra $12 : bne -2 : brl $1234    ;= 80 12 D0 FE 82 34 12
        per $8000                       ;= 62 00 80
        bra $8034                       ;= 80 34 ;! warning: the distance and not the target

;! case: a branch to a label or a constant reaches it
target = $8020
-       bra - : bne + : bra target      ;= 80 FE D0 02 80 1A
+       brl - : per -                   ;= 82 F7 FF 62 F4 FF

;! case: a label is long outside the bank of the code
score = $40
near:   lda score : lda near : lda far  ;= AD 40 00 AD 00 80 AF 00 80 01
        lda #far : lda + : jsl far      ;= A9 00 80 AD 14 80 22 00 80 01
+       base $018000
far:    lda score : lda far,x           ;= AF 40 00 00 BD 00 80
        jsr far : jsr.w near            ;= 20 00 80 20 00 80
        base $818000
        lda far                         ;= AF 00 80 01

;! case: the bank of a label as an immediate
;! args: -Wno-width
far = $123456
        lda #far>>16 : lda #$123456>>16 ;= A9 12 A9 12
        lda #(far>>16) : lda #far>>8    ;= A9 12 00 A9 34 12
        lda #bank(far) : lda far>>16    ;= A9 12 00 AF 12 00 00

;! case: only the arguments of a function have a size
function far_away(x) = $123456+x
        lda far_away(1)                 ;= AD 57 34 ;! warning: does not fit
        lda far_away($000001)           ;= AF 57 34 12

;! case: a label may be named like a register
a = $12
x = $13
        lda a : inc a : inc.w a         ;= AD 12 00 1A EE 12 00
        lda x,x                         ;= BD 13 00

;! case: bank
own:    bank $01
        lda own : lda other : jsr own   ;= AF 00 80 00 AD 00 80 20 00 80
        bank noassume
        lda own                         ;= AF 00 80 00
        bank other>>16
        base $8100
        lda own                         ;= AD 00 80
other = $018000

;! case: optimize dp
ram = $7E0212
low = $0234
        dpbase $0200
        optimize dp ram
        lda ram : lda low : lda (ram),y ;= A5 12 AD 34 02 B1 12
        lda #ram : jmp (ram)            ;= A9 12 6C 12 02
        optimize dp always
        lda low : lda later             ;= A5 34 A5 56
        lda low+255                     ;= A5 33 ;! warning: $333 does not fit
later = $800256

;! case: the index of a struct does not widen it
struct slot $7E0010
.a:     skip 2
.b:     skip 2
endstruct
        optimize dp ram
        lda slot[$0001].b               ;= A5 16

;! case: optimize address
ram = $7E1000
high = $7E2000
port = $002100
        base $018000
        optimize address ram
        lda ram : lda high : lda port   ;= AD 00 10 AF 00 20 7E AF 00 21 00
        optimize address mirrors
        lda port                        ;= AD 00 21
        bank $C0
        lda ram : lda port              ;= AF 00 10 7E AF 00 21 00

;! case: a later label of a namespace hides a global one
name:   namespace inner
        lda name                        ;= AF 00 80 01
        base $018000
name:

;! case: words and packed bits are cut in silence
        dw $7E1234 : db $123<<4|5       ;= 34 12 35
        lda $FF+1                       ;= A5 00 ;! warning: $100 does not fit

;! case: a macro's line warns of its cuts once
macro low(value)
        db <value>                      ;! warning: cut to 8 bits ;! help: $2118
endmacro
        %low($2118) : %low($2122)       ;= 18 22

;! case: both CPUs in one ROM
        ldx.w #end-driver               ;= A2 07 00
driver: spcblock $0500
        mov a,$F4 : nop                 ;= 03 00 00 05 E4 F4 00
        endspcblock
        base off
end:    nop                             ;= EA
        arch spc700
        nop                             ;= 00
        arch 65816
        nop                             ;= EA

;! case: widths and calls are followed
        rep #$20                        ;= C2 20
        lda #1                          ;= A9 01 ;! warning: the accumulator is 16 bits wide
        jsl near                        ;= 22 09 80 00 ;! warning: returns with 'rts'
        rts                             ;= 60
near:   rts                             ;= 60

;! case: faults
pointer = $12
        jsr far                         ;! error: with 3 bytes ;! help: 'jsl' reaches
        lda (pointer),y                 ;! error: with 2 bytes ;! help: 'lda.b' takes the low byte
        sep #$0030                      ;! error: with 2 bytes
        jml.w $1234                     ;! error: with 2 bytes
        lda.d $12                       ;! error: .b, .w and .l
        jsr ($1234)                     ;! error: no such indirect form
        ldx ($12),y                     ;! error: no such indirect form
        stx $12,x                       ;! error: cannot take this operand
        clc #2                          ;! error: cannot take this operand
        nop #-1                         ;! error: repeated 0 to 65536 times
        mvn #1,#2                       ;! error: expected a value
        bank $100                       ;! error: a bank must lie in
        org $018000
far:    rts

;! case: a decimal number of ones and zeros keeps its width when it is pasted in
!thousand = 1000
macro load(address)
        lda <address>
endmacro
        lda !thousand                   ;= AD E8 03
        %load(1000)                     ;= AD E8 03
