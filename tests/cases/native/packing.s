;! case: rle
        .byte rle([])                                   ;= 00
        .byte rle([1, 1, 2, 3, 3, 4, 4, 4, -1])         ;= 80 01 03 02 03 03 81 04 01 FF 00
        .byte rle(range(0, 131) * 0)                    ;= FF 00 80 00 00
        .byte len(rle(range(0, 128))), rle(range(0, 128))[128]  ;= 83 01

;! case: lz4, by the block format's rules
        .byte lz4([1, 2])                               ;= 20 01 02
        .byte lz4(range(0, 40) * 0 + 7)                 ;= 1F 07 01 00 0F 50 07*5

;! case: packed addresses settle
start:  .byte rle([<end, <end, <end, [<start]])         ;= 81 05 01 00 00
end:

;! case: mistakes
        .byte rle(5)            ;! error: a list of bytes is needed here, not a number
        .byte lz4([1, 300])     ;! error: the list has 300
        .byte rle([nowhere])    ;! error: 'nowhere' is not defined
        .byte rle(range(0, 0) + ["ab"]) ;! error: not a string
