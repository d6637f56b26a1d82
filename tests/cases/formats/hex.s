;! run: {case} -f hex -o -

;! case: data and the end
        .org $8000
        lda #42
        rts
;! stdout: :03800000A92A604A
;! stdout: :00000001FF

;! case: an entry, and an address above 64 KiB
        .entry $8000
        .segment wide, org=$FFFF, size=2
        .byte 1, 2
;! stdout: :01FFFF000100
;! stdout: :020000040001F9
;! stdout: :0100000002FD
;! stdout: :040000050000800077
;! stdout: :00000001FF

;! case: no bytes
;! stdout: :00000001FF

;! case: banks
        .segment a, org=$8000, size=16
        .segment b, org=$8000, size=16  ;! error: the hex format has no banks
