.cpu huc6280

;! case: zero page lies at $2000
        lda $1FFF               ;= AD FF 1F
        lda $2000               ;= A5 00
        lda $20FF,x             ;= B5 FF
        lda $2100               ;= AD 00 21
        lda later               ;= A5 10
        lda (later),y           ;= B1 10
        lda [later]             ;= B2 10
later = $2010

;! case: forced short takes $20xx and $00xx
low = $0010
        lda <$2010              ;= A5 10
        lda <$0010              ;= A5 10
        lda <low,x              ;= B5 10

;! case: forced short takes nothing else
        lda <$2100              ;! error:
        lda <$0100              ;! error:
        lda <$1FFF              ;! error:

;! case: forced absolute
        lda !$2010              ;= AD 10 20
        lda !$10                ;= AD 10 00

;! case: the number of hex digits
        lda $10                 ;= A5 10
        lda ($10),y             ;= B1 10
        sta $0002               ;= 8D 02 00
        sta $002                ;= 8D 02 00

;! case: a symbol below $100 is absolute
VDC_DATA = $0002
        sta VDC_DATA            ;= 8D 02 00
        sta VDC_DATA+1          ;= 8D 03 00
        sta LATER               ;= 8D 03 00
LATER = $0003

;! case: a symbol that looks like zero page
counter = $10
        lda counter             ;= AD 10 00 ;! warning: not the zero page
        lda <counter            ;= A5 10
        lda !counter            ;= AD 10 00
        lda #counter            ;= A9 10

;! case: a later symbol that looks like zero page
        lda counter             ;= AD 10 00 ;! warning: not the zero page
counter = $10

;! case: both spellings of tam and tma
        tam3                    ;= 53 08
        tam #8                  ;= 53 08
        tma7                    ;= 43 80
        tma #1                  ;= 43 01

;! case: a mask without exactly one bit
        tam #3                  ;= 53 03 ;! warning: bit
        tam #0                  ;= 53 00 ;! warning: bit
        tma #later              ;= 43 06 ;! warning: bit
later = 6

;! case: both spellings of the bit instructions
.org $E000
        smb3 $2010              ;= B7 10
        smb #3,$2010            ;= B7 10
        rmb #later,<$10         ;= 77 10
        bbr0 $2010,*            ;= 0F 10 FD
        bbr #0,$2010,*          ;= 0F 10 FD
        bbs #later,$2010,*      ;= FF 10 FD
later = 7

;! case: there is no bit 8
        smb #8,$2010            ;! error:
        smb #-1,$2010           ;! error:
        smb8 $2010              ;! error:
        tam8                    ;! error:

;! case: a bit instruction needs zero page
        smb0 $2100              ;! error:

;! case: tst chooses its size like the others
        tst #1,later            ;= 83 01 10
        tst #1,later+$100,x     ;= B3 01 10 21
later = $2010

;! case: a block transfer always takes words
        tii $2000,$10,1         ;= 73 00 20 10 00 01 00

;! case: an indirect jump has no page bug
        jmp ($12FF)             ;= 6C FF 12
        jmp [$2010,x]           ;= 7C 10 20

;! case: variables declared at 0 are not in zero page
.segment variables, org=0, ram
score:  .res 1
.segment code, org=$E000
        lda score               ;= AD 00 00 ;! warning: not the zero page
        lda <score              ;= A5 00

;! case: the length of a block transfer
        tii 0, 0, $10000        ;= 73 00 00 00 00 00 00

;! case: a length out of range
        tii 0, 0, -1            ;! error: length
        tii 0, 0, $10001        ;! error: length
