;! args: --no-title-check --fix-checksum=off

;! case: a ROM of 512 KiB doubles
;! data out.bin: 00*$80000
        org $8000
        autoclean jsl hook
        freecode
hook:   rtl
;! at 0: 22 08 80 90
;! at $7FD7: 0A
;! at $80000: "STAR" 00 00 FF FF 6B 00
;! size: $100000

;! case: a later label leaves a gap, and a later block fills another
;! data out.bin: 00*$100000
        freecode cleaned
        lda words : jsr out
out:    rts
        freedata cleaned,align
words:  dl next
        freedata cleaned
next:   print freespaceuse, " ", bytes                  ;! stdout: 36 35
        db 1
;! at $80000: "STAR" 07 00 F8 FF AF 00 80 91 20 0F 80 60 00 00 00 "STAR" 00 00 FF FF 01
;! at $87FF8: "STAR" 02 00 FD FF 1B 80 90

;! case: the gap is smaller once both optimizers are set
;! data out.bin: 00*$100000
        optimize dp none
        optimize address default
        freecode cleaned
        jsr later
later:  freecode cleaned
        nop
;! at $80000: "STAR" 02 00 FD FF 20 0B 80 00 "STAR"

;! case: the search passes tags and other bytes
;! data out.bin: FF*$80000 "STAR" 03 00 FC FF FF*4 01 FF*$7FFF3
        freespacebyte $FF
        freecode cleaned
here:   dl here
;! at $8000C: 01 "STAR" 02 00 FD FF 15 80 90 FF

;! case: a block stays in one bank
;! data out.bin: 00*$100000
        freecode cleaned
        fill $7FF9
        freecode cleaned
here:   dl here
;! at $80000: "STAR" 02 00 FD FF 08 80 90
;! at $87FF8: "STAR" F8 7F 07 80

;! case: data goes past 2 MiB if it can
;! data out.bin: 00*$280000
        freespace noram,cleaned
data:   dl data, code
        freespace ram,cleaned
code:   rtl
;! at $1FFFF8: "STAR" 05 00 FA FF 00 80 C0 08 80 90

;! case: patching again erases the old block and what it protects
;! data out.bin: 22 15 80 90 00*$7FFFC
;! data out.bin: "STAR" 0E 00 F1 FF "PROT" 03 1F 80 90 "STOP" 00 EA 6B "STAR" 00 00 FF FF 01 00*$7FFE0
        org $8000
        autoclean jsl hook
        freecode
hook:   rtl
;! at 0: 22 08 80 90
;! at $80000: "STAR" 00 00 FF FF 6B 00*24

;! case: autoclean of an address acts before any block is placed
;! data out.bin: 00*$80000 "STAR" 00 00 FF FF 01 00*$7FFF7
        freecode cleaned
        db 2
        autoclean $108008
;! at $80000: "STAR" 00 00 FF FF 02 00

;! case: two hooks into one block
;! data out.bin: 22 08 80 90 08 80 90 00*$7FFF9 "STAR" 00 00 FF FF 01 00*$7FFF7
        org $8000
        autoclean jsl hook
        pushpc
        freecode
hook:   db 2
        pullpc
        autoclean dl hook
;! at 0: 22 08 80 90 08 80 90
;! at $80000: "STAR" 00 00 FF FF 02 00

;! case: two lists of protected blocks
        sa1rom
        freecode cleaned
        prot first
        prot second
        freedata
first:  db 1
        freedata
second: db 2
;! at $80000: "STAR" 14 00 EB FF "PROT" 03 25 80 10 "PROT" 03 2E 80 10 "STOP" 00 "STAR"

;! case: a static block stays where it was
;! data out.bin: 22 18 80 90 00*$8000C "STAR" 01 00 FE FF 01 02 00*$7FFE6
        org $8000
        autoclean jsl hook
        freecode static
hook:   db 3
;! at 0: 22 18 80 90
;! at $80010: "STAR" 00 00 FF FF 03 02

;! case: a static block may not grow
;! data out.bin: 22 08 80 90 00*$7FFFC "STAR" 00 00 FF FF 01 00*$7FFF7
        org $8000
        autoclean jsl hook
        freecode static                                 ;! error: from 1 to 2 bytes
hook:   dw 3

;! case: a file in a block of its own
;! data d.bin: 01 02
        sa1rom
        freecode cleaned
        prot file
        incbin d.bin -> file
        lda file
;! at $80000: "STAR" 01 00 FE FF 01 02 "STAR" 10 00 EF FF "PROT" 03 08 80 10 "STOP" 00 AF 08 80 10

;! case: code and data in HiROM
;! data out.bin: 00*$20000
        hirom
        freedata cleaned
        dl code
        freecode cleaned
code:   fill $7FF0
        freecode cleaned
next:   dl next
;! at 0: "STAR" 02 00 FD FF 08 80 C0
;! at $17FFF: "STAR" 02 00 FD FF 07 80 C1

;! case: a block that nothing cleans, and a tag that is overwritten
        sa1rom
        freecode                                        ;! warning: leaves a copy ;! warning: overwrite the tag
        nop
        org $108000
        db 1
;! at $80000: 01 "TAR"

;! case: an aligned block lands inside another
;! data out.bin: 00*$87FF0 "STAR" 10 00 EF FF 00*$78008
        freecode cleaned,align                          ;! warning: inside another
        nop
;! at $87FF8: "STAR" 00 00 FF FF EA

;! case: no room
        freecode cleaned                                ;! error: no room ;! help: 512 KiB or more
        nop

;! case: faults
        sa1rom
        org $8000
        autoclean jsl outside                           ;! error: does not lead into a block
outside:
        autoclean jsr outside                           ;! error: 'jsl', 'jml', 'dl' or an address
        autoclean dl 5                                  ;! error: needs the label
        prot outside                                    ;! error: except at the start
        freespace cleaned                               ;! error: 'ram' for code
        freecode noram                                  ;! error: already said
        freecode static,cleaned                         ;! error: needs an 'autoclean'
inside: autoclean jsl inside                            ;! error: use 'prot'
        pad $108100                                     ;! error: not supported in free space
        warnpc $108100                                  ;! error: not supported in free space
        freecode cleaned                                ;! error: while 'base' holds
        base $7E0000
        nop

;! case: too many blocks
        sa1rom
for i = 0..126
        freecode cleaned                                ;! error: at most 125 blocks
        nop
endfor

;! case: a struct that is left open is the only mistake
;! data out.bin: 00*$100000
        freecode cleaned
        rtl
        struct open $10                 ;! error: has no 'endstruct'

;! case: a block cannot end at a position that was pushed in a struct
;! data out.bin: 00*$100000
        freecode cleaned                ;! error: cannot end while
        struct record $10
        pushpc
        endstruct
        pullpc
