;! case: data
        .byt 1, "ab", ""        ;= 01 "ab"
        .word $1234             ;= 34 12
        .addr $1234             ;= 34 12
        .dbyt $1234, later      ;= 12 34 10 18
        .faraddr $123456        ;= 56 34 12
        .dword $12345678        ;= 78 56 34 12
        .bankbytes $123456      ;= 12
        .asciiz "a", "b"        ;= "ab" 00
        .res 2                  ;= 00 00
later:  .res 2, $EA             ;= EA EA

;! case: .dbyt cuts an address that is too large
here:   .dbyt here * 17         ;= 10 00 ;! warning: 69632 does not fit in a word

;! case: .charmap leaves the zero of .asciiz alone
        .charmap 'A', 1
        .charmap 0, 2
        .byte "AB", 'A', .strat("A", 0) ;= 01 42 01 01
        .asciiz "A"             ;= 01 00

;! case: conditions
.if 0
        .byte .left(unknown, 1)
.if 1
        brk
.else
        brk
.endif
.elseif 1
        nop                     ;= EA
.else
        brk
.endif
label:  .ifconst label
        brk
skipped: .endif
.ifnconst label
.ifndef skipped
.ifnblank 1
        nop                     ;= EA
.endif
.endif
.endif

;! case: a condition cannot rest on a later symbol
.if later                       ;! error: 'later' is not defined yet
.endif
later = 1

;! case: messages
        .out "hello"            ;! stdout: hello
        .warning "careful"      ;! warning: careful
        .assert * = $1000, error, "moved"
        .assert * = 0, ldwarning, "not at zero" ;! warning: not at zero
        nop                     ;= EA

;! case: errors
        .error "first"          ;! error: first
        .assert 0, error        ;! error: assertion
        .assert later = 2, lderror, "second" ;! error: second
later = 1

;! case: .fatal
        .fatal "stop"           ;! error: stop
        .error "not reached"

;! case: .end, and what has no bearing on the bytes
        .debuginfo +
        .fileopt author, "someone"
        .list off
        .listbytes unlimited
        .pagelength 66
        nop                     ;= EA
        .end whatever
        not assembled

;! case: .include looks beside the source first, and .incbin in the working folder
;! args: -I headers --bin-include-dir art
;! data bytes.bin: 01 02 03 04
;! data lib/bytes.bin: FF
;! data lib/near.bin: 05
;! data art/far.bin: 06
        .include "lib/first.inc" ;= AA BB CC 01 02 03 04 02 03 04 03 05 06
;! file: lib/first.inc
        .include "second.inc"
        .include "third.inc"
        .include "fourth.inc"    ; beside the file that includes this one
        .incbin "bytes.bin"
        .incbin "bytes.bin", 1
        .incbin "bytes.bin", 2, 1
        .incbin "near.bin"
        .incbin "far.bin"
;! file: lib/second.inc
        .byte $AA
;! file: second.inc
        .byte $FF
;! file: headers/third.inc
        .byte $BB
;! file: fourth.inc
        .byte $CC

;! case: a file's name is no expression
        .incbin later           ;! error: expected a file's name in quotes
        .include "a" + later    ;! error: expected a file's name in quotes
later:  nop

;! case: missing files and parts
;! data bytes.bin: 01 02
        .incbin "bytes.bin", 1, 2 ;! error: the length is 2
        .incbin "none.bin"      ;! error: none.bin
        .include "none.inc"     ;! error: none.inc
        .macpack none           ;! error: none.mac

;! case: -D gives 0 without a value
;! args: -D ZERO -DHEX=$10 --asm-define OCTAL=010 -g
        .byte ZERO, HEX, OCTAL  ;= 00 10 08
.proc p
        lda HEX                 ;= A5 10
.endproc

;! case: a symbol of -D cannot be defined again
;! args: -D TAKEN=1
TAKEN = 2                       ;! error: already defined on the command line

;! case: any negative length takes the rest of a file
;! data three.bin: 01 02 03
        .incbin "three.bin", 1, -5 ;= 02 03

;! case: a priority out of range
        .constructor start, 33 ;! error: the range is 1..32
start:
