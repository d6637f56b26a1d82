; for: nes pce
; provides: farcall __window_code __trampoline
;
; A far call goes through a trampoline in the fixed ROM, one for each routine that is called so. The
; bank to go back to waits on the stack, so far calls nest, and an interrupt handler may make them.
; Registers and flags pass both ways unchanged. The board's source has __get_bank and __set_bank.

        .macro farcall routine
        jsr __trampoline_to(routine)
        .endmacro

; Once for each routine, with `target` and `window` defined.
        .macro __trampoline
        pha                     ; room for the old bank
        php
        pha
        lda #bank(target)
        jsr enter
        pla
        plp
        jsr target
        jmp leave
        .endmacro

; Once for each window.
        .macro __window_code
        .proc enter_bank
        pha
        txa
        pha
        tsx                     ; X, the new bank, a return address, A, the flags, the room
        __get_bank window
        sta STACK+7,x
        lda STACK+2,x
        __set_bank window
        pla
        tax
        pla
        rts
        .endproc

        .proc leave_bank
        php
        pha
        txa
        pha
        tsx                     ; X, A, the flags, the old bank
        lda STACK+4,x
        __set_bank window
        tsx
        lda STACK+3,x           ; the flags take the bank's place, which no other pull could clear
        sta STACK+4,x
        pla
        tax
        pla
        plp
        plp
        rts
        .endproc
enter = enter_bank
leave = leave_bank
        .endmacro
