;! data level.FMP: "FORM" 00 00 00 2B "FMAP" "ATHR" 00 00 00 03 "abc"
;! data level.FMP: "BODY" 00 00 00 0A 00 00 20 00 40 00 40 20 E0 FF "BODY" 00 00 00 02 60 00
;! data level.stm: "STMP" 02 00 01 00 05 06 07 08 09 0A 0B 0C

;! case: Mappy and Pro Motion
map:    .incbin "level.FMP"             ;= FF 00 01 01 FE
        .incbin "level.stm"             ;= 05 09
        .db sizeof(map)                 ;= 07

;! case: an offset is ignored
        .incbin "level.stm", 1          ;= 05 09 ;! warning: ignored for a map file

;! case: NESASM 3.1 knows only Mappy
;! run: nesasm3 -trim {case} -o out.bin
        .incbin "level.FMP"             ;= FF 00 01 01 FE
        .incbin "level.stm"             ;= "STMP" 02 00 01 00 05 06 07 08 09 0A 0B 0C

;! case: without the header a file is plain data
;! data plain.fmp: "FORM" 01
;! data plain.stm: "ST"
        .incbin "plain.fmp"             ;= "FORM" 01
        .incbin "plain.stm"             ;= "ST"

;! case: damaged files
;! data cut.fmp: "FORM" 00 00 00 10 "FMAP" "BODY" FF FF FF FF 20 00
;! data empty.fmp: "FORM" 00 00 00 04 "FMAP"
;! data cut.stm: "STMP" 02 00 02 00 00
;! data header.stm: "STMP" 02
;! data wide.stm: "STMP" 01 01 00 00
        .incbin "cut.fmp"               ;! error: is cut short
        .incbin "empty.fmp"             ;! error: has no BODY chunk
        .incbin "cut.stm"               ;! error: is cut short
        .incbin "header.stm"            ;! error: is cut short
        .incbin "wide.stm"              ;! error: larger than 256 by 256
