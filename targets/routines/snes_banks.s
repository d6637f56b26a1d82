; for: snes
; provides: farcall __vectors
;
; All banks are mapped at once, so a far call is the CPU's own, to a routine that ends in `rtl`.

        .macro farcall routine
        jsl routine
        .endmacro

        .macro __vectors
        .section "trias.vectors", fixed, org=$FFE4, keep
        .word cop, brk, abort, nmi, 0, irq
        .word 0, 0, emulation_cop, 0, emulation_abort, emulation_nmi, reset, emulation_irq
        .endmacro

        .section "trias.return", fixed
        .proc no_handler
        rti
        .endproc
