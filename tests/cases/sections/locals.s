        .console nes
        .vectors reset=reset
        .section main, fixed

;! case: callees lie above their callers, and siblings share
        .proc reset
a1:     .local 2
        sta a1                  ;! at 16: 85 00
        jsr left                ;= 20 ?? ??
        jsr right               ;= 20 ?? ??
        jmp reset               ;= 4C ?? ??
        .endproc
        .proc left
t:      .local 3
big:    .local 300, ram
        sta t                   ;= 85 02
        sta big                 ;= 8D 00 02
        jmp leaf                ;= 4C ?? ??
        .endproc
        .proc right
@t:     .local 1
big     .local 2, ram
        sta @t                  ;= 85 02
        sta big                 ;= 8D 00 02
        lda #sizeof(big)        ;= A9 02
        .endproc
        .proc leaf
t:      .local 1
        sta t                   ;= 85 05
        rts
        .endproc

;! case: an interrupt's variables lie apart
        .proc reset
t:      .local 1
        sta t                   ;! at 16: 85 00
        jmp reset               ;= 4C ?? ??
        .endproc
        .proc nmi
t:      .local 1
        sta t                   ;= 85 01 40
        rti
        .endproc
        .proc irq
t:      .local 1
        sta t                   ;= 85 02 40
        rti
        .endproc
        .vectors nmi=nmi, irq=irq

;! case: an argument lives while the caller that names it does
        .proc reset
        sta multiply::factor    ;! at 16: 85 01
        jsr other               ;= 20 ?? ??
        jsr multiply            ;= 20 ?? ??
        jmp reset               ;= 4C ?? ??
        .endproc
        .proc other
t:      .local 1
        sta t                   ;= 85 00
        rts
        .endproc
        .proc multiply
factor: .local 1
        lda factor
        rts
        .endproc

;! case: an unknown jump may reach any routine whose address is taken
;! lacks stderr: assertion
reset:  jsr by_pointer
        jsr by_return
        jmp reset
table:  .word handler
        .proc by_pointer
t:      .local 2
        jmp (t)
        .endproc
        .proc by_return
t:      .local 3
        pha
        pha
        rts
        .endproc
        .proc handler
t:      .local 1
        rts
        .endproc
        .assert handler::t == 3 && by_pointer::t == 0 && by_return::t == 0

;! case: code that changes its own call may reach them too
;! lacks stderr: assertion
reset:  jsr patched
        jmp reset
table:  .word handler
        .base $0300
        .proc patched
t:      .local 2
        sta call+1
call:   jsr idle
idle:   rts
        .endproc
        .endbase
        .proc handler
t:      .local 1
        rts
        .endproc
        .assert handler::t == 2

;! case: '.targets' narrows it
;! lacks stderr: assertion
reset:  jsr dispatch
        jsr other
        jmp reset
table:  .word handler, other
        .proc dispatch
t:      .local 2
        .targets [handler]
        jmp (t)
        .endproc
        .proc handler
t:      .local 1
        rts
        .endproc
        .proc other
t:      .local 1
        rts
        .endproc
        .assert handler::t == 2 && other::t == 0

;! case: a routine whose caller is never seen shares with none
;! lacks stderr: assertion
        .proc reset
t:      .local 1
        jmp reset
        .endproc
table:  .word callback
        .proc callback
t:      .local 1
        rts
        .endproc
        .assert callback::t != reset::t

;! case: a restart is no recursion
;! lacks stderr: assertion
        .proc reset
        ldx #$FF
        txs
-       jsr game
        jmp -
        .endproc
        .proc game
t:      .local 1
        bcc +
        jmp reset
+       rts
        .endproc

;! case: recursion is reported
reset:  jsr walk
        jmp reset
        .proc walk              ;! warning: 'walk' has local variables, but can be entered twice
t:      .local 1
        beq +
        jsr walk                ;! note: this call is part of the circle
+       rts
        .endproc

;! case: a recursion that rests on an unknown jump asks for its targets
reset:  jsr state
        jmp reset
        .word state
        .proc state             ;! warning: it can come to call itself
                                ;! help: say where it goes with '.targets'
t:      .local 2
        jsr dispatch
        rts
        .endproc
dispatch: jmp ($10)             ;! note: this may go to any routine whose address is taken

;! case: a routine of both the main program and an interrupt is reported, unless it is allowed
reset:  jsr shared              ;! note: the main program gets there from here
        jsr excused
        jmp reset
nmi:    jsr shared              ;! note: the nmi handler gets there from here
        jsr excused
        rti
        .proc shared            ;! warning: from the main program and from the nmi handler
t:      .local 1
        rts
        .endproc
        .allow reentry
        .proc excused
t:      .local 1
        rts
        .endproc
        .vectors nmi=nmi

;! case: too many for the direct page
reset:  jsr outer
        jmp reset
        .proc outer
t:      .local 200              ;! error: the direct page overflows by 44 bytes
        jmp inner               ;! note: 'outer' still has its 200 bytes of variables
        .endproc
        .proc inner
t:      .local 100
        rts
        .endproc

;! case: mistakes in a declaration
reset:  sta t
t:      .local 1                ;! error: '.local' must stand in a '.proc'
        .proc other
        .local 1                ;! error: needs a name before it
u:      .local 0                ;! error: the size
v:      .local 1, rom           ;! error: expected a kind of memory
        jmp reset
        .endproc
