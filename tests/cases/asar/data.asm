        norom
        arch spc700
        org 0

;! case: values and strings of each size
        db 1, -1, "ab", #2              ;= 01 FF 61 62 02
        dw $1234, "a"                   ;= 34 12 61 00
        dl $123456, "a"                 ;= 56 34 12 61 00 00
        dd $12345678, "a"               ;= 78 56 34 12 61 00 00 00

;! case: a value that is too large is cut
        db $1234                        ;= 34 ;! warning: $1234 does not fit, and is cut to $34
wide = $123456
        dw wide                         ;= 56 34 ;! warning: cut to $3456

;! case: the table maps strings and characters
'a' = $1234
        dw "ab", 'a'+1                  ;= 34 12 62 00 35 12
        pushtable
'b' = 2
        db "ab"                         ;= 34 02
        cleartable
        db "ab"                         ;= 61 62
        pulltable
        db "ab"                         ;= 34 62

;! case: table files in both orders
;! data left.tbl: "A=1A" 0D 0A 0A "==2B"
;! data right.tbl: "3C=A" 0A
        table left.tbl
        db "A="                         ;= 1A 2B
        table "right.tbl",rtl
        db "A"                          ;= 3C

;! case: fill and pad repeat their own patterns
        fill 2                          ;= 00 00
        fillword $1234 : fill 3         ;= 34 12 34
        padlong $123456 : pad 10        ;= 56 34 12 56 34
        pad 4
        fillbyte $FF : fill align 8 offset 5 ;= FF FF FF
        filldword $01020304 : fill 4 : fill -1 ;= 04 03 02 01

;! case: a pattern may be a later label
        fillbyte end : fill 2           ;= 03 03
        padbyte end+1 : pad 3           ;= 04
end:

;! case: a range of a file leaves out its end, and 0 is the file's end
;! data d.bin: 00 01 02 03 04 05 06 07 08 09 0A 0B
        incbin "d.bin":1+1..4           ;= 02 03
        incbin d.bin:9-b                ;= 09 0A
        incbin d.bin:(1+2)-(5)          ;= 03 04
        incbin d.bin:10..0              ;= 0A 0B
        incbin d.bin                    ;= 00 01 02 03 04 05 06 07 08 09 0A 0B

;! case: a file placed elsewhere
;! data d.bin: 01 02
        incbin d.bin -> 4
        db 9                            ;= 09 00 00 00 01 02

;! case: faults
;! data d.bin: 01 02
;! data good.tbl: "A=1"
;! data bad.tbl: "A=1" 0A "B=x"
        incbin d.bin:1..3               ;! error: does not lie in 'd.bin', which has 2 bytes
        incbin d.bin:$1-$2              ;! error: expected a range
        incbin d.bin -> spot            ;! error: not supported after 'norom'
        incbin none.bin                 ;! error: cannot find
        incbin                          ;! error: expected a file's name
        table good.tbl,up               ;! error: expected 'ltr' or 'rtl'
        table bad.tbl                   ;! error: line 2 of 'bad.tbl'
        table good.tbl
        db "AB"                         ;! error: no code for the character $42
        pulltable                       ;! error: nothing was pushed
        fill 1<<40                      ;! error: more than there are addresses
        fill align 3                    ;! error: power of two

;! case: lines of plain numbers, and lines that only start so
        db $01,$2,  $03   ; comment     ;= 01 02 03
        DW $0405, $6                    ;= 05 04 06 00
        dl $070809                      ;= 09 08 07
        db $0A,$0B+1                    ;= 0A 0C
        db $0D : db $0E                 ;= 0D 0E
        db $0F,
           $10                          ;= 0F 10
        db $011                         ;= 11
        rep 2
        db $12                          ;= 12 12
