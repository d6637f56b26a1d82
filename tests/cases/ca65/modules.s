;! args: other.s

;! case: each source has its own symbols, macros and features
        .feature force_range
.define value 1
.macro put
        .byte value, -1
.endmacro
start:  put             ;= 01 FF
;! file: other.s
value = 2
.macro put
        .byte value
.endmacro
start:  put             ;= 02
        .word start     ;= 02 10

;! case: imports and exports
        .import routine, unused
        .importzp pointer
        .import counter: zeropage
        .global shared, own
        .export limit = 5, start
start:  jsr routine     ;= 20 0A 10
        lda pointer     ;= A5 80
        lda counter     ;= A5 82
own:    jmp shared      ;= 4C 0C 10
;! file: other.s
        .import limit, start
        .global shared, own
        .exportzp pointer, counter
        .zeropage
pointer: .res 2
counter: .res 1
        .code
.proc routine
        .export routine
        lda #<limit     ;= A9 05
.endproc
shared: .word own, start ;= 07 10 00 10

;! case: a plain import of a zero-page variable costs a byte
        .import pointer
        lda pointer     ;= AD 80 00 ;! warning: costs a byte ;! help: '.importzp'
;! file: other.s
        .exportzp pointer
        .zeropage
pointer: .res 2         ;! note: 'pointer' is defined here

;! case: -U imports what is undefined
;! args: -U
.proc p
        jmp elsewhere   ;= 4C 03 10
.endproc
;! file: other.s
        .export elsewhere
elsewhere:

;! case: what is missing, and why
        .import private, absent
        jmp private     ;! error: 'private' is imported, but nothing exports it
        jmp private
        jmp absent      ;! error: 'absent' is imported ;! help: name every source and library
        jmp shared      ;! error: 'shared' is not defined in this module ;! help: '.import shared'
;! file: other.s
        .export shared
private:                ;! note: '.export private' shares it
shared:

;! case: wrong exports
        .export twice, never ;! error: 'never' is exported but never defined
twice:
        .export counter ;! error: 'counter' is a variable
counter .set 1
;! file: other.s
        .export twice
twice:                  ;! error: 'twice' is exported twice

;! case: a constructor whose table is not used is an export
        .constructor setup, 9
setup:  rts             ;= 60
;! file: other.s
        .import setup
        .word setup     ;= 00 10

;! case: pieces follow in link order, each aligned as it asks
        .rodata
        .byte 1
        .pushseg
        .code
        .byte 2
        .popseg
        .byte 3
;! file: other.s
        .byte 4
        .align 4, 9
        .byte 5
        .rodata
        .byte 6         ;= 02 00 00 00 04 09 09 09 05 01 03 06

;! case: wrong segments
        .popseg         ;! error: without '.pushseg'
        .segment "CODE": zeropage ;! error: already has another address size
        .align 4096
        .align 17       ;! error: needs an alignment of 69632
;! file: other.s
