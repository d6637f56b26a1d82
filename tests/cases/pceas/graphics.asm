;! case: a tile
        .defchr $01234567, $89abcdef, 0, 0, \
                0, 0, 0, $f0000001
;= 55 33 55 33 00*10 81 80 0F 00 0F FF 00*10 80 80

;! case: with a label it has a VRAM address and a palette
t       .defchr $1000, 2, 1, 2, 3, 4, 5, 6, 7, 8
;= 01 00 00 01 01 01 00 00 01 00 00 01 01 01 00*8 01 00 01
;= 00 01 00 01 00 00 01
        .dw vram(t), pal(t)             ;= 00 10 02 00

;! case: a tile of the NES
;! run: nesasm -trim {case} -o out.bin
t       .defchr $01230123, 0, 0, 0, 0, 0, 0, $30000002 ;= 55 00*6 80 33 00*6 81

;! case: a sprite
        .defspr $12345678, $9abcdef0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, \
                0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, $10000000, 8
;= AA AA 00*29 80 66 66 00*30 1E 1E 00*30 FE 01 00*28 01 00

;! case: colours
        .defpal $123, $700, $070, $007, $888 ;= 8B 00 38 00 C0 01 07 00 00 00

;! case: attributes
l       .vram $2000
        .pal 3
        .dw vram(l), pal(l)             ;= 00 20 03 00

;! case: bad attributes
        .vram 1                         ;! error: needs a label
l       .pal 16                         ;! error: must be 0 to 15
        .defchr 1, 2                    ;! error: expected ','

;! case: the NES has four colours
;! run: nesasm -trim {case} -o out.bin
        .defchr 4, 0, 0, 0, 0, 0, 0, 0  ;! error: must be 0 to 3
