; for: pce
; provides: setbank getbank __set_bank __get_bank __vectors
;
; The CPU maps banks itself, each in one step, and can tell which it has mapped.

STACK = $2100

        .macro __set_bank window
        tam #1 << (window >> 13)
        .endmacro

        .macro __get_bank window
        tma #1 << (window >> 13)
        .endmacro

        .macro setbank window=$4000
        .assert * >> 13 != window >> 13 || window >= $E000, "'setbank' would unmap the code that it stands in; use it in a fixed section"
        __set_bank window
        .endmacro

        .macro getbank window=$4000
        __get_bank window
        .endmacro

        .macro __vectors
        .section "trias.vectors", fixed, org=$FFF6, keep
        .word irq2, irq1, timer, nmi, reset
        .endmacro

        .section "trias.return", fixed
        .proc no_handler
        rti
        .endproc
