; The source of version1.o, which has every kind of entry. version1.lib holds that object. Both are
; kept as they are: a later trias must still link them.
        .import BASE, TABLE
        .export start, LIVES = 3
        .constructor start, 5
        .debuginfo +
        .macpack generic
        .zeropage
count:  .res 1
        .code
        .proc start
@again: lda count               ; A5 10
        add #LIVES              ; 18 69 03
:       bne :-                  ; D0 FE
        jmp @again              ; 4C 00 80
        .endproc
        .align 4, $EA           ; EA EA
        .word *, TABLE          ; 0C 80 2C 80
        .byte <BASE, >-BASE, .min(BASE, 9), .max(BASE & 7, 1), <.bank(start) ; 34 ED 09 04 02
        .dbyt BASE              ; 12 34
        .feature force_range
        .dword ~BASE            ; CB ED FF FF
        .assert BASE > 1, error, "BASE is too small"
        .org $9000
        .p816
        .a16
        lda #BASE               ; A9 34 12
        sta BASE                ; 8D 34 12
        mvn #1, #<BASE          ; 54 34 01
        .p02
        lda <count              ; A5 10
        lda BASE - $1200        ; AD 34 00
        .res 3                  ; 00 00 00
