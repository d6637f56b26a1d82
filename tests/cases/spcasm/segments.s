;! case: the image starts at address 0
org 5
        db 1
org 2
startpos
        db 2                    ;= 00 00 02 00 00 01

;! case: the segment stack
org 0
        db 1
pushpc
org 4
        db back
pullpc
back:   db 2                    ;= 01 02 00 00 01

;! case: bytes need a segment
        nop                     ;! error: no segment
org 0
pushpc
        db 1                    ;! error: no segment

;! case: segments must not overlap
org 0
        dw 1
org 1
        db 2                    ;! error: written

;! case: memory ends at 64 KiB
org $ffff                       ;! error: ends at $10000, past $FFFF
        dw 1

;! case: wrong segment directives
start = 2
org start                       ;! error: no symbol
pullpc                          ;! error: no 'pushpc'
startpos
startpos                        ;! error: only one

;! case: endasm
org 0
        db 1                    ;= 01
if 1
endasm
endif
        db 2

;! case: endasm beside other segments
org 2                           ;! warning: may treat this segment otherwise
        db 1                    ;= 00 00 01
org 0
endasm
org 1                           ;! warning: may treat this segment otherwise
        db 2
