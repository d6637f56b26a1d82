;! case: an indirect jump, in a routine
        .org $8000
        .cycles
        jsr dispatch                    ;! note: reached through this call
        .endcycles
dispatch:
        jmp ($0200)                     ;! error: known only when it runs

;! case: recursion
        .cycles
        jsr down
        .endcycles
down:   beq done
        jsr down                        ;! error: this call is recursive
done:   rts

;! case: a jump made of pushes and a return
        .cycles
        jsr dispatch                    ;! error: pushes and pulls do not pair up
        .endcycles
dispatch:
        pha
        pha
        rts

;! case: a routine that replaces its return address
        .cycles
        jsr swap                        ;! error: pushes and pulls do not pair up
        .endcycles
swap:   pla
        pla
        pha
        pha
        rts

;! case: a routine that sets the stack pointer
        .cycles
        jsr unwind                      ;! error: pushes and pulls do not pair up
        .endcycles
unwind: txs
        rts

;! case: arguments after a call
        .cycles
        jsr print                       ;! error: data follows this call
        .byte "hi", 0
        .endcycles
print:  rts

;! case: a routine outside the program
        .cycles
        jsr $FFD2                       ;! error: no code at this target
        .endcycles

;! case: a routine that runs off the end
        .cycles
        jsr last
        .endcycles
last:   nop                             ;! error: what follows this instruction is not known

;! case: bytes that are no instruction
        .cycles
        .byte $02                       ;! error: no instruction
        .endcycles
        .cycles
        nop
        .res 1                          ;! error: no instruction
        nop
        .endcycles

;! case: a block that does not start with code
        .cycles                         ;! error: no code is stored where this block starts
        .org $9000
        nop
        .endcycles

;! case: a halt
        .cpu spc700
        .cycles
        sleep                           ;! error: stops the CPU
        .endcycles

;! case: calls across banks
        .segment one, org=$8000, bank=0
        .cycles 12
        jsr fixed
        .endcycles
        .cycles 14
        jsr helper
        .endcycles
        .segment helpers, org=$9000, bank=0
helper: nop
        rts
        .segment two, org=$9000, bank=1
        rts
        .segment last, org=$C000, bank=2
        .cycles 14
        jsr helper
        .endcycles
        .cycles
        jsr $9000                       ;! error: several banks have bytes at this target
        .endcycles
        .cycles 3
        jmp helper
        .endcycles
fixed:  rts

;! case: a segment's place in the file is not the bank of that number
        .segment fixed, org=$C000
        .cycles
        jsr $8000                       ;! error: several banks have bytes at this target
        .endcycles
        .segment one, org=$8000, bank=0
        rts
        .segment two, org=$8000, bank=1
        rts

;! case: a call of an interrupt handler
        .cycles
        jsr handler                     ;! error: ends as an interrupt handler does
        .endcycles
handler:
        rti

;! case: a call of code for another CPU
        .cycles
        jsr sound
        .endcycles
        .cpu spc700
sound:  ret                             ;! error: for another CPU
