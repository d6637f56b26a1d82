;! case: bytes that end with the page
        .org $80FE
        .samepage
        .byte 1, 2
end:    .endsamepage
        .samepage
        .endsamepage
;= 01 02

;! case: one byte more
        .org $80FE
        .samepage                       ;! error: two pages: they start at $80FE and reach $8100
        nop
        lda #1                          ;! note: this leaves the page
        .endsamepage

;! case: reserved bytes count too
        .segment vars, ram, org=$02F0
        .samepage                       ;! error: two pages
        .res 17
        .endsamepage

;! case: an end without a start
        .endsamepage                    ;! error: .samepage
