;! case: the zero page is only used when asked for
        lda $10                         ;= AD 10 00
        lda <$10                        ;= A5 10
        lda <$2010,x                    ;= B5 10
        ldx <$10,y                      ;= B6 10
        lda.z $10                       ;= A5 10
        lda >$10                        ;= AD 10 00
        lda.a $10,y                     ;= B9 10 00

;! case: square brackets are indirect
        lda [$10],y                     ;= B1 10
        lda [$2010,x]                   ;= A1 10
        lda [<$10]                      ;= B2 10
        jmp [$1234]                     ;= 6C 34 12
        jmp [$1234,x]                   ;= 7C 34 12

;! case: parentheses only group
        lda ($10),y                     ;! warning: parentheses only group
;= B9 10 00
        jmp ($1234)                     ;! warning: parentheses only group
;= 4C 34 12
        lda ($1000+2),y                 ;= B9 02 10
        lda (1+2)*3                     ;= AD 09 00

;! case: unless opt i+ says otherwise
        .opt i+
        lda ($10),y                     ;= B1 10
        lda ($10,x)                     ;= A1 10
        jmp ($1234)                     ;= 6C 34 12
        lda #(1)                        ;= A9 01
        .pceas
        lda ($1000)                     ;= AD 00 10

;! case: opt a+ finds the zero page among symbols already defined
        .opt a+
        lda $2010                       ;= A5 10
        lda $10                         ;= AD 10 00
        lda $2010,y                     ;= B9 10 20
        lda.a $2010                     ;= AD 10 20
        tst #1,$2010                    ;= 83 01 10
        lda later                       ;= AD 01 20
        stx later,y                     ;= 96 01
later   = $2001

;! case: also when the source is read twice
        .opt a+
        lda later                       ;= AD 01 20
        .ifdef later
        .endif
later   = $2001

;! case: and with a third pass among all
        .3pass
        .opt a+
        lda later                       ;= A5 01
later   = $2001

;! case: the NES has its zero page at 0
;! run: nesasm -trim {case} -o out.bin
        .opt a+
        lda $10                         ;= A5 10
        lda $2010                       ;= AD 10 20

;! case: increments and offsets
        lda $1234,x++                   ;= BD 34 12 E8
        lda [$10],y++                   ;= B1 10 C8
        sta [$10].3                     ;= A0 03 91 10
        adc [$10].k+1                   ;= A0 04 71 10
k       = 3

;! case: halves
        lda.l #$1234                    ;= A9 34
        lda.h #$1234                    ;= A9 12
        lda high_byte #$1234            ;= A9 12
        lda low_byte $1234              ;= AD 34 12
        lda.h $1234,x                   ;= BD 35 12
        inc.h <$10                      ;= E6 11
        lda.h $1234,x++                 ;= BD 34 12 E8

;! case: tam and tma take a register's number
        tam #3                          ;= 53 08
        tam3                            ;= 53 08
        tma #k                          ;= 43 80
k       = 7

;! case: bit instructions have two spellings
l:      smb3 <$10                       ;= B7 10
        smb #3,<$10                     ;= B7 10
        bbr1 <$10,l                     ;= 1F 10 F9
        bbs #1,<$10,l                   ;= 9F 10 F6

;! case: the rest of the HuC6280
        st0 #1                          ;= 03 01
        tst #1,<$10,x                   ;= A3 01 10
        tia <$101,2,3                   ;= E3 01 00 02 00 03 00
        asl                             ;= 0A
        inc a                           ;= 1A
        brk                             ;= 00
        lda #-200                       ;= A9 38

;! case: undocumented instructions of the NES
;! run: nesasm -trim {case} -o out.bin
        lax <1                          ;= A7 01
        sax 1                           ;= 8F 01 00
        dcp [1],y                       ;= D3 01
        axs #1                          ;= CB 01
        isc 1,x                         ;= FF 01 00

;! case: what the NES lacks
;! run: nesasm -trim {case} -o out.bin
        inc a                           ;! error: inc
        lda [1]                         ;! error: lda
        lda <$2010                      ;! error: not in the zero page

;! case: there is no fallback between the sizes
        stx $10,y                       ;! error: only in the zero page
        smb3 $10                        ;! error: only in the zero page
        lda <$10,y                      ;! error: lda
        lda <$110                       ;! error: not in the zero page

;! case: bad operands
        lda #256                        ;! error: does not fit
        tam #8                          ;! error: number of a register
        lda.h [$10],y                   ;! error: no low or high half
        lda ($10,x)                     ;! error: takes square brackets
        lda [$10,1]                     ;! error: an index register

;! case: a branch out of reach
        .opt b+
        beq l                           ;! error: out of reach
        .ds 200
l:

;! case: opt b+ makes it long, given a third pass
        .3pass
        .opt b+
        beq l                           ;= D0 03 4C E1 E0
        bra l                           ;= 4C E1 E0
        bsr l                           ;= 20 E1 E0
        bbr1 <1,l                       ;= 9F 01 03 4C E1 E0
        bbs #2,<1,l                     ;= 2F 01 03 4C E1 E0
        bcc l+0-200                     ;= 90 00
        .ds 200                         ;= 00*200
l:      rts                             ;= 60

;! case: one long branch may push another out of reach
        .3pass
        .opt b+
        beq near                        ;= D0 03 4C 85 E0
        bvs far                         ;= 50 03 4C E9 E0
        .ds 123                         ;= 00*123
near:   .ds 100                         ;= 00*100
far:    rts                             ;= 60

;! case: a branch to the same page of another bank
;! run: pceas -raw {case} -o out.bin
        bra there                       ;! warning: 'there' is in bank 1
        .bank 1
        .org $e000
there:  rts
;! size: 16384
;! at $0000: 80 FE FF
;! at $2000: 60 FF

;! case: an operator may follow a mark at once
        lda <<$1234                     ;= A5 34
        lda <>$1234                     ;= A5 12
        lda >>$1234                     ;= AD 12 00
