; for: nes
; provides: __vectors
;
; On a board that always maps nothing, every bank has what is fixed, and so the vectors.

        .macro __vectors
        .if MAPPER == 1 || MAPPER == 4
        __start_board
        .else
        .section "trias.vectors", fixed, org=$FFFA, keep
        .word nmi, reset, irq
        .endif
        .endmacro

        .section "trias.return", fixed
        .proc no_handler
        rti
        .endproc
