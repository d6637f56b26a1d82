; 40 samples of 8 bits: 18 of silence, the levels 7, -8, 1, -1 in sixteenths, and 18 of silence.
; At shift 12, -8 would decode to -$4000, below the -$3FFA that the chip plays right, so it is -7.
;! data a.wav: "RIFF" 4C 00 00 00 "WAVEfmt " 10 00 00 00 01 00 01 00 (00 7D 00 00)*2 01 00 08 00
;! data a.wav: "data" 28 00 00 00 80*18 F0 00 90 70 80*18
org 0

;! case: a whole file, a range and a trimmed sample
        brr "a.wav"                 ;= 00*9 C0 00 79 1F 00*5 01 00*8
        brr "a.wav": 18-20          ;= C1 79 00*7
        brr "a.wav", 19, 2          ;= C1 91 00*7
        brr "a.wav" autotrim        ;= C1 07 91 F0 00*5

;! case: the table lists samples before and after it
        db table >> 8               ;= 01
        brr "a.wav": 0-1            ;= 01 00*8
        brr "a.wav": 0-1 nodirectory ;= 01 00*8
table:
        sampletable                 ;= 00*$ED 01 00 01 00 08 01 08 01
        brr "a.wav": 0-1            ;= 01 00*8

;! case: noalign only checks
        sampletable noalign
        nop
        sampletable noalign         ;! error: must start a page

;! case: too many samples
        sampletable                 ;! error: not 257
repeat 257
        brr "a.wav": 0-1
endrepeat

;! case: wrong samples
        brr "a.wav" autotrin        ;! error: option ;! help: autotrim
        brr "a.wav": 41-42          ;! error: the start
        brr "samples.s"             ;! error: not a WAV file
