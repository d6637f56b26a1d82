; The program counter wraps round, so a branch reaches over the ends of memory.

;! case: forwards
;! args: -c spc700
        .org $FFE0
        bra $0004               ;= 2F 22

;! case: backwards
        .org $0002
        bne $FFF0               ;= D0 EC

;! case: no further than elsewhere
        .org $FFF0
        bne $0072               ;! error: out of reach
