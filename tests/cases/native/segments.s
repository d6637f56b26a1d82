;! case: segments lie in the order declared
.segment high, org=$C000
        .word *
.segment low, org=$8000
        .word *
.segment high
        .word *
;= 00 C0 02 C0 00 80

;! case: size pads with the fill byte
.segment first, org=$8000, size=4, fill=$FF
        .byte 1                 ;= 01 FF FF FF
.segment second, org=$8000, size=2
        .byte 2                 ;= 02 00
.segment empty, size=2, fill=7  ;= 07 07

;! case: an overflow says by how much
.segment code, org=$8000, size=4
        .fill 7                 ;! error anywhere: code ... 3 bytes

;! case: a segment may be exactly full
.segment code, org=$8000, size=2
        .word 1                 ;= 01 00

;! case: without org a segment follows the one before, as it finally is
.segment first, org=$8000
        nop
.segment second
        .word *
.segment first
        lda far
far = $1234
;= EA AD 34 12 04 80

;! case: it follows the padded size
.segment first, org=$8000, size=4
        nop                     ;= EA 00 00 00
.segment second
        .word *                 ;= 04 80

;! case: ram has addresses and no bytes
.segment code, org=$8000
        lda counter             ;= A5 12
        sta buffer              ;= 8D 00 02
.segment zp, org=$10, size=$F0, ram
pointer: .res 2
counter: .res 1
.segment work, org=$200, ram
buffer: .res 256

;! case: bytes in ram
.segment work, org=$200, ram
        .byte 1                 ;! error: work

;! case: ram can overflow too
.segment zp, org=0, size=$100, ram
        .res $101               ;! error anywhere: zp ... 1 byte

;! case: .org moves within the segment
.segment code, org=$FFF8, size=8, fill=$FF
        nop
.org $FFFE
        .word *
.org $FFFA
        .byte 1
        .res 1
        .byte 2
;= EA FF 01 FF 02 FF FE FF

;! case: .org below the segment
.segment code, org=$8000, size=16
.org $7FFF                      ;! error anywhere: code
        nop

;! case: an overlap inside a segment
.segment code, org=$8000
        .word 1
.org $8001
        nop                     ;! error: $8001

;! case: a name may be a string expression
.repeat 2, i
.segment i == 0 ? "even" : "odd", org=$8000 + i
.endrepeat
.segment odd
        .word *
.segment "even"
        .word *
;= 00 80 01 80

;! case: banks count the segments with bytes
.segment zp, org=0, ram
.segment first, org=$8000
one:    .byte bank(one), bank(two), bank(three) ;= 00 01 09
.segment work, org=$200, ram
.segment second, org=$8000
two:    .byte bank(two)         ;= 01
.segment third, org=$8000, bank=9
three:  .byte bank(@local)      ;= 09
@local:

;! case: a HuC6280 bank is the file offset over 8 KiB
.cpu huc6280
.segment code, org=$4000, size=$4000
one:    .byte bank(one), bank(two), bank(three) ;! at 0: 00 01 02
.org $6000
two:
.segment more, org=$4000
three:  nop
;! size: $4001

;! case: a constant has no bank
value = $8000
        .byte bank(value)       ;! error: value

;! case: options from later symbols
.segment code, org=start, size=length, fill=blank
        .word *                 ;= 00 80 EE
start = $8000
length = 3
blank = $EE

;! case: a segment declared twice
.segment code, org=$8000
.segment code, org=$9000        ;! error: code

;! case: bad options
.segment one, orgg=$8000        ;! error: orgg ;! has stderr: did you mean 'org'
.segment two, size=-1           ;! error:
.segment three, fill=256        ;! error:
.segment four, org=1, org=2     ;! error: org
.segment five, ram, chr         ;! error:
.segment                        ;! error:

;! case: a NES ROM gets its sizes from the segments
;! run: {case} -o out.nes
.segment code, org=$8000, size=$8000
        .byte 1
.segment tiles, size=$2000, chr
        .byte 2 + *
;= "NES" 1A 02 01 00*10 01 00*$7FFF 02 00*$1FFF

;! case: a HuCard is padded to whole banks
;! run: {case} -o out.pce -Wno-reset-vector
.cpu huc6280
.segment code, org=$E000
        nop                     ;! at 0: EA
;! size: $2000

;! case: bytes that would follow on from ram
.segment code, org=$8000
        nop                     ;= EA
.segment zp, org=0, ram
        .res 2
.segment data                   ;! warning: data
        .word *                 ;= 02 00

;! case: a name that is nearly another's
.segment code, org=$8000
        nop                     ;= EA
.segment cdoe                   ;! warning: new segment ;! help: did you mean 'code'
        nop                     ;= EA

;! case: a label in a segment that follows on past $FFFF
        .segment boot, org=$FFFE, size=2
        lda #>picture           ;= A9 00
        .segment art            ;! warning: starts at $10000
picture: .byte 1                ;= 01

;! case: bytes without a label may follow on past $FFFF
        .segment boot, org=$FFFF, size=1
        nop                     ;= EA
        .segment trailer
        .byte 1                 ;= 01

;! case: a segment may follow one that was put past $FFFF
        .segment high, org=$10000
        .byte 1                 ;= 01
        .segment more
next:   .long next              ;= 01 00 01
