        .org $8000

;! case: the targets of an indirect jump
        .cycles 12                      ;! error: takes 11 to 13 cycles
        .targets quick, slow
        jmp ($10)
slow:   nop                             ;! note: the longest path jumps here
quick:  rts                             ;! note: the shortest path jumps here
        .endcycles

;! case: a list of targets, for a jump made of pushes and a return
        .cycles 0                       ;! error: takes 32 to 36 cycles
        jsr choose
        .endcycles
        rts
handlers = [none, one, two]
choose: .targets handlers
        lda $0300,x
        pha
        lda $0400,x
        pha
        rts
two:    nop
one:    nop
none:   rts

;! case: a target in another bank
;! lacks stderr: error
        .segment one, org=$8000
        rts
        .segment two, org=$8000
far:    nop
        rts
        .segment fixed, org=$C000
        .cycles 6 + 5 + 8
        jsr jump
        .endcycles
jump:   .targets far
        jmp ($10)

;! case: the target of a call through a vector
;! lacks stderr: error
        .cycles 7 + 6
        .targets handler
        brk
        .endcycles
handler:
        rti

;! case: targets without a jump
here:   .targets here, here             ;! error: reaches no indirect jump
        jmp here
        .targets []                     ;! error: must be an address
        rts

;! case: targets that are no addresses
        .targets "here"                 ;! error: must be an address
        rts
        .targets nowhere                ;! error: nowhere
        rts

;! case: the time of a call is assumed, and the listing says so
;! args: -l out.lst
        .proc greet
;! has out.lst: (6 bytes) 108..208* .proc
        .cycles 102, 202
;! has out.lst: 102..202* .cycles
        .takes 100, 200
;! has out.lst: (assumed) 100..200* .takes
        lda #1
        jsr $FFD2
        .endcycles
        rts
        .endproc

;! case: the time of a wait
        .cycles 0                       ;! error: takes 20 to 1002 cycles
        .takes 7, 500
-       bit $2002
        bpl -                           ;! note: is assumed to spend 500 cycles here
-       bit $2002
        .takes 7, 490
        bvc -
        .cpu 65c02
        .takes 6, 12
        wai
        .endcycles

;! case: no call or wait
        .takes 5                        ;! error: no call or wait
        beq +
+       .takes 5
        .takes 6                        ;! error: no call or wait of its own
        jsr $FFD2
        .takes 5                        ;! error: no call or wait

;! case: a wrong time
        .takes 5, 4                     ;! error: the most cycles
        jsr $FFD2
