;! run: ca65 -C link.cfg {case} -o out.bin

;! case: areas in the order of MEMORY, segments in the order of SEGMENTS
        .segment "A"
        .word *
        .segment "B"
        .word *
        .segment "C"
        .word *         ;= 00 90 00 80 02 80
;! file: link.cfg
# Equals signs and commas are optional, and keywords have any case.
memory { HIGH: start $9000 size 16; LOW: START = $8000, size = (2 + 2) * 4; }
SEGMENTS { B: load = LOW; A: load = LOW, type = ro; C: load = HIGH; }

;! case: a number is yes unless it is 0
        .byte 7         ;= 07 AA AA
;! file: link.cfg
MEMORY {
    CART: start = $9000, size = 3, fill = 2, fillval = $AA;
    REST: start = $A000, size = 3, fill = 0;
}
SEGMENTS { CODE: load = CART, define = 0; SPARE: load = CART, optional = 1; }

;! case: fill values
        .byte 1
        .res 1
        .segment "OWN"
        .res 1
        .byte 2
        .segment "EMPTY"
;= 01 AA AA AA BB 02 AA AA CC CC
;! file: link.cfg
MEMORY {
    ROM: start = 0, size = 100, fillval = $AA;
    UNUSED: start = 0, size = 2, fill = yes, fillval = $CC;
}
SEGMENTS {
    CODE: load = ROM;
    OWN: load = ROM, align = 4, fillval = $BB;
    EMPTY: load = ROM, offset = 8;
}

;! case: bss takes file bytes only in a filled area
        .bss
        .res 2
        .data
        .word *         ;= 02 00
        .segment "BSS2"
        .res 2
        .code
        .word *         ;= EE EE 02 01 EE
;! file: link.cfg
MEMORY { A: start = 0, size = 9; B: start = $100, size = 5, fill = yes, fillval = $EE; }
SEGMENTS {
    BSS: load = A, type = bss;
    DATA: load = A;
    BSS2: load = B, type = bss;
    CODE: load = B;
}

;! case: load and run, and the symbols of define
        .import __DATA_LOAD__, __DATA_RUN__, __DATA_SIZE__
        .import __RAM_START__, __RAM_SIZE__, __RAM_LAST__, __TAIL_FILEOFFS__
        .byte 1         ;= 01 00 00 00
        .data
        .word *         ;= 00 03
        .bss
after:  .res 1
        .rodata
        .word __DATA_LOAD__, __DATA_RUN__, __DATA_SIZE__, after ;= 04 80 00 03 02 00 02 03
        .word __RAM_START__, __RAM_SIZE__, __RAM_LAST__, __TAIL_FILEOFFS__ ;= FF 02 10 00 03 03 06 00
        .word *         ;= 16 80
;! file: link.cfg
MEMORY {
    ROM: start = $8000, size = 100, type = ro, define = yes;
    RAM: start = $2FF, size = 16, file = "", define = yes;
    TAIL: start = __ROM_LAST__, size = 100, define = yes;
}
SEGMENTS {
    CODE: load = ROM, type = ro;
    DATA: load = ROM, run = RAM, type = rw, align = 2, align_load = 4, define = yes;
    BSS: load = RAM, type = bss;
    RODATA: load = TAIL;
}

;! case: banks
        .byte <.bank(far), <.bank(*) ;= 07 01
        .data
far:
;! file: link.cfg
MEMORY { A: start = 0, size = 9, bank = 1; B: start = 0, size = 9, bank = 7; }
SEGMENTS { CODE: load = A; DATA: load = B; }

;! case: a bank that is not there
here:   .byte <.bank(here) ;! error: memory area 'A' has no 'bank'
        .byte <.bank(5) ;! error: needs one label
        .byte <.bank(none) ;! error: 'none' is not defined
;! file: link.cfg
MEMORY { A: start = 0, size = 9; }
SEGMENTS { CODE: load = A; }

;! case: a weak symbol yields
;! args: --define GIVEN=2 -S 0x400 -u OWN
        .import KEPT, GIVEN, FIXED
        .export OWN = 3
        .word KEPT, GIVEN, FIXED, * ;= 01 00 02 00 04 00 09 04
;! file: link.cfg
FEATURES { STARTADDRESS: default = $200; }
SYMBOLS {
    KEPT: type = weak, value = 1;
    GIVEN: type = weak, value = 1;
    OWN: type = weak, value = 1;
    FIXED: type = export, value = OWN + 1, addrsize = abs;
}
MEMORY { A: start = %S + OWN, size = 99; }
SEGMENTS { CODE: load = A; }

;! case: several files
        .byte 1         ;= 01
        .data
        .byte 2         ;! bytes out.bin-100%.chr: 02 00
        .rodata
        .byte 3         ;! bytes other.bin: 03
;! file: link.cfg
MEMORY {
    B: start = 0, size = 2, fill = yes, file = "%O-100%%.chr";
    A: start = 0, size = 9, file = %O;
    C: start = 0, size = 9, file = "other.bin";
}
SEGMENTS { CODE: load = A; DATA: load = B; RODATA: load = C; }
FILES { %O: format = bin; }
FORMATS { o65: os = lunix; }

;! case: segments that overwrite win in the order of SEGMENTS
        .segment "LAST"
        .byte 3
        .segment "PATCH"
        .res 1
        .byte 2, 2
        .code
        .res 6, 1       ;= 01 05 03 02 01 01
;! file: link.cfg
MEMORY { A: start = $10, size = 9; }
SEGMENTS {
    CODE: load = A;
    PATCH: load = A, type = overwrite, start = $11, fillval = 5;
    LAST: load = A, type = overwrite, offset = 2;
}

;! case: ld65 fills from the end of a segment that overwrites
        .res 3, 1
        .data
        .byte 2         ;= 02 01 01 09 09 09
;! file: link.cfg
MEMORY { A: start = 0, size = 4, fill = yes, fillval = 9; } # ;! warning: takes 6 bytes of the file
SEGMENTS { CODE: load = A; DATA: load = A, type = overwrite, start = 0; }

;! case: what ld65 warns of
        .byte 1         ;= 01
        .data
        .align 4        ;! warning: this does not align
        .byte 2         ;= 02
        .bss
        .byte 0
        .res 1, 0
        nop             ;! warning: these bytes are lost
;! file: link.cfg
MEMORY { A: start = 0, size = 99; }
SEGMENTS {
    CODE: load = A;
    ABSENT: load = A, start = 50; # ;! warning: no source has a segment 'ABSENT'
    SPARE: load = A, optional = yes;
    DATA: load = A; # ;! note: add 'align = 4' here
    BSS: load = A, type = bss;
}

;! case: what does not fit
        .res 5
        .data
        .res 2
        .rodata
        .segment "VECTOR" ;! error: does not place segment 'VECTOR' ;! help: did you mean 'VECTORS'
        .word 0
;! file: link.cfg
SYMBOLS { NEEDED: type = import; } # ;! error: 'NEEDED' is required
MEMORY {
    A: start = 0, size = 4;
    B: start = UNKNOWN, size = 4; # ;! error: 'UNKNOWN' is not defined
}
SEGMENTS {
    CODE: load = A; # ;! error: memory area 'A' overflows by 3 bytes
    DATA: load = A, start = 2; # ;! error: cannot start at $0002
    VECTORS: load = A, optional = yes;
}

;! case: a segment after one that overwrites
;! file: link.cfg
MEMORY { A: start = 0, size = 4; }
SEGMENTS {
    DATA: load = A, type = overwrite, start = 0;
    CODE: load = A; # ;! error: follows one that overwrites
}

;! case: a misspelt attribute
;! file: link.cfg
MEMORY { A: start = 0, sise = 4; } # ;! error 24: sise

;! case: a missing attribute
;! file: link.cfg
MEMORY { A: start = 0; } # ;! error: 'A' needs a 'size'

;! case: a missing value
;! file: link.cfg
MEMORY { A: start = ; } # ;! error: expected a value

;! case: an attribute given twice
;! file: link.cfg
MEMORY { A: start = 0, start = 1; } # ;! error: 'start' is given twice

;! case: an area listed twice
;! file: link.cfg
MEMORY { A: start = 0, size = 1; A: start = 0, size = 1; } # ;! error: 'A' is listed twice

;! case: a misspelt area
;! file: link.cfg
MEMORY { ROM0: start = 0, size = 1; }
SEGMENTS { CODE: load = ROM; } # ;! error: no memory area 'ROM' ;! help: did you mean 'ROM0'

;! case: two ways of placing
;! file: link.cfg
MEMORY { A: start = 0, size = 1; }
SEGMENTS { CODE: load = A, start = 0, align = 2; } # ;! error: only one of

;! case: a writable segment in a read-only area
;! file: link.cfg
MEMORY { A: start = 0, size = 1, type = ro; }
SEGMENTS { DATA: load = A, type = rw; } # ;! error: 'A' is read-only

;! case: the layout of -t nes
;! run: ca65 -t nes {case} -o out.bin
        .segment "HEADER"
        .byte "NES", $1A, __NES__ ;= "NES" 1A 01 00*11
        .zeropage
short:  .res 1
        .bss
wide:   .res 1
        .code
reset:  lda short       ;= A5 02
        sta wide        ;= 8D 00 60 00*$7FF5
        .segment "VECTORS"
        .word 0, reset, 0 ;= 00 00 00 80 00 00
        .segment "CHARS"
        .byte 1         ;= 01 00*$1FFF

;! case: the map gives a gap to the segment before it
;! args: -m out.map
        .data
        .byte 2
        .code
        .byte 1         ;= 01 00 00 00 02
;! has out.map: CODE 0 $0000 4 1 3
;! has out.map: DATA 0 $0004 6 1 5
;! file: link.cfg
MEMORY { A: start = 0, size = 10; }
SEGMENTS { CODE: load = A; DATA: load = A, start = 4; }

;! case: the reports
;! run: ca65 -t none {case} -o out.bin -g -l out.lst -m out.map -Ln out.lbl --dbgfile out.fdb --create-dep out.d
start:  jmp next        ;= 4C 03 10
        .rodata
next:   rts             ;= 60
;! has out.lst: 1000 4C 03 10 3 start: jmp next
;! has out.lst: 1003 60 6 next: rts
;! has out.map: RODATA
;! has out.lbl: 1003 .next
;! has out.fdb: name="RODATA",start=0x001003,size=0x0001
;! has out.d: out.bin: linker.s

;! case: in a filled area, a segment that is not stored there still has its own fill value
        nop             ;= EA
        .bss
        .res 2          ;= 07 03 03
        .data
        .byte 1         ;= 01 07 04 09
;! file: link.cfg
MEMORY {
    ROM: start = 0, size = 6, fill = yes, fillval = 7;
    RAM: start = 8, size = 2, fill = yes, fillval = 9;
}
SEGMENTS {
    CODE: load = "ROM";
    BSS:  load = ROM, type = bss, start = 2, fillval = 3;
    DATA: load = ROM, run = RAM, fillval = 4;
}

;! case: discarded areas have file offsets of their own
        .import __B_FILEOFFS__
        .word __B_FILEOFFS__ ;= 03 00
        .data
        .res 3
;! file: link.cfg
MEMORY {
    A: start = 0, size = 9, file = "";
    M: start = 0, size = 9;
    B: start = 0, size = 9, file = "", define = yes;
}
SEGMENTS { CODE: load = M; DATA: load = A; }

;! case: a bank may rest on its area's address
here:   .word .bank(here) ;= 04 00
;! file: link.cfg
MEMORY { A: start = $8000, size = 9, define = yes, bank = __A_START__ / $2000; }
SEGMENTS { CODE: load = A; }

;! case: where it runs, a segment has the fill value of the area that stores it
        .byte 1         ;= 01 07 09
;! file: link.cfg
MEMORY {
    ROM: start = 0, size = 6, fillval = 7;
    RAM: start = 8, size = 2, fill = yes, fillval = 9;
}
SEGMENTS { CODE: load = ROM, run = RAM; }

;! case: an empty segment that overwrites does not lengthen the file
        nop             ;= EA
;! file: link.cfg
MEMORY { A: start = 0, size = 9; }
SEGMENTS { CODE: load = A; DATA: load = A, type = overwrite, start = 5; }

;! case: a table of constructors
        .import LIST, LENGTH
        .constructor late
        .condes early, constructor, 1
late:   ldy #<LENGTH    ;= A0 02
early:  lda LIST        ;= AD 05 90
                        ;= 02 90 00 90
;! file: link.cfg
MEMORY { A: start = $9000, size = 99; }
SEGMENTS { CODE: load = A; }
FEATURES { CONDES: type = constructor, segment = CODE, label = LIST, count = LENGTH; }

;! case: two tables of one type
;! file: link.cfg
FEATURES { CONDES: type = 0, segment = CODE, label = ONE;
           CONDES: type = constructor, segment = CODE, label = TWO; } # ;! error: already has a table

;! case: a table of no type
;! file: link.cfg
FEATURES { CONDES: type = 7, segment = CODE, label = ONE; } # ;! error: 0 to 6
