;! case: bodies go into fresh banks, and calls through stubs
;! run: pceas -raw {case} -o out.bin
        call two
        call one
        call two
        jsr one
        call plain
plain:  .dw one, bank(one), sizeof(two), _call_bank, _nb_bank
one     .proc
        rts
        .endp
        .proc two
        call one
.loop   bra .loop
        .endp
;! size: 24576
;! at $0000: 20 00 80 20 12 80 20 00 80 20 00 A0 20 0F E0 00 A0 01
;= 00 05 00 02 00 03 00 FF
;! at $2000: 60 20 00 A0 80 FE FF
;! at $4000: A8 43 20 48 A9 01 53 20 98 20 01 A0 A8 68 53 20 98 60
;= A8 43 20 48 A9 01 53 20 98 20 00 A0 A8 68 53 20 98 60
;= FF

;! case: in source order, without going back
;! run: pceas -raw {case} -o out.bin
one     .proc
        .ds 5000, 1
        .endp
two     .proc
        .ds 5000, 2
        .endp
three   .proc
        .db 3
        .endp
;! size: 24576
;! at $2000: 01*5000 FF
;! at $4000: 02*5000 03 FF

;! case: an empty body does not join an empty bank
;! run: pceas -raw {case} -o out.bin
        .db bank(one), bank(two)
one     .proc
        .endp
two     .proc
        .endp
;! size: 24576
;! at $0000: 01 02 FF

;! case: O puts the largest first, into the fullest bank with room
;! run: pceas -raw -O {case} -o out.bin
        call small
        .bank 1
        .org $1000
        nop
small   .proc
        .db 1
        .endp
large   .proc
        .db 2, 2
        .endp
;! size: 24576
;! at $0000: 20 00 80 FF
;! at $3000: EA 02 02 01 FF
;! at $4000: A8 43 20 48 A9 01 53 20 98 20 03 B0 A8 68 53 20 98 60
;= FF

;! case: a group stays together
;! run: pceas -trim -O {case} -o out.bin
        .dw second, shared              ;= 06 A0 05 A0
        .procgroup
first   .proc
        .db 1                           ;= 01
        .endp
shared: .db 2                           ;= 02
second  .proc
        call first                      ;= 20 04 A0
        .endp
        .endprocgroup
other   .proc
        .db 3, 3                        ;= 03 03
        .endp

;! case: a body may use other sections
;! run: pceas -trim -O {case} -o out.bin
        nop
p       .proc
        .bss
v       .ds 1
        .code
        lda v
        .zp
        .endp
        .dw v
;= EA 00 22 AD 00 22

;! case: newproc
;! run: pceas -raw -newproc {case} -o out.bin
        jsr two
        call one
        .dw one, bank(one), leave_proc
        jmp one
one     .proc
        jmp two
        .endp
two     .proc
        nop
        jmp leave_proc
        .endp
;! size: 8192
;! at $0000: 20 E7 FF 20 DD FF DD FF 01 00 F1 FF 4C DD FF EA 4C F1
;= FF 4C 0F C0 FF
;! at $1FDD: 43 40 48 A9 00 53 40 4C 13 C0 43 40 48 A9 00 53 40 4C
;= 0F C0 68 53 40 98 60 FF

;! case: a bank that only a label steps into is shared with the first body
;! run: pceas -raw {case} -o out.bin
        .org $5fff
        nop
l:      call p
p       .proc
        rts
        .endp
;! size: 16384
;! at $1FFF: EA 20 03 A0 60 FF

;! case: a jump to a procedure in another bank skips the stub's first step
;! run: pceas -raw -newproc {case} -o out.bin
one     .proc
        .ds 5000, 1
        .endp
two     .proc
        .ds 5001, 2
        jmp one
        .endp
;! size: 16384
;! at $0000: 02*5001 4C EA FF
;! at $1FE7: 43 40 48 A9 01 53 40 4C 00 C0 68 53 40 98 60 FF
;! at $2000: 01*5000 FF

;! case: the source can move the stubs
;! run: pceas -raw -newproc {case} -o out.bin
__trampolinebnk = 1
__trampolineptr = $5000
        call p
p       .proc
        rts
        .endp
;! size: 16384
;! at $0000: 20 F2 4F 60 FF
;! at $2FF2: 43 40 48 A9 00 53 40 4C 03 C0 68 53 40 98 60 FF

;! case: strip drops what is never named
;! run: pceas -trim -strip {case} -o out.bin
        call used                       ;= 20 03 A0
        .ref kept
used    .proc
        .db 1                           ;= 01
        .endp
unused  .proc
        .db 2
        .endp
kept    .proc
        .db 3                           ;= 03
        .endp

;! case: ifdef does not count as naming
;! run: pceas -trim -strip {case} -o out.bin
        call used                       ;= 20 03 A0
        .ifdef unused
        .endif
used    .proc
        .db 1                           ;= 01
        .endp
unused  .proc
        .db 2
        .endp

;! case: with newproc, ref makes a stub
;! run: pceas -raw -newproc {case} -o out.bin
        .ref two
        call one
one     .proc
        .db 1
        .endp
two     .proc
        .db 2
        .endp
;! size: 8192
;! at $0000: 20 DD FF 01 02 FF
;! at $1FDD: 43 40 48 A9 00 53 40 4C 03 C0 43 40 48 A9 00 53 40 4C
;= 04 C0 68 53 40 98 60 FF

;! case: a call in a dropped body still counts
;! run: pceas -raw -strip {case} -o out.bin
        nop
unused  .proc
        call other
        .endp
other   .proc
        rts
        .endp
;! size: 16384
;! at $0000: EA 60 FF
;! at $2000: A8 43 20 48 A9 00 53 20 98 20 01 A0 A8 68 53 20 98 60
;= FF

;! case: with two passes a group stays whole
;! run: pceas -trim -strip {case} -o out.bin
        call one                        ;= 20 03 A0
        .procgroup
one     .proc
        .db 1                           ;= 01
        .endp
two     .proc
        .db 2                           ;= 02
        .endp
        .endprocgroup

;! case: with three its unused members go
;! run: pceas -trim -strip {case} -o out.bin
        .3pass
        call one                        ;= 20 03 A0
        .procgroup
two     .proc
        .db 2
        .endp
one     .proc
        .db 1                           ;= 01
        .endp
        .endprocgroup
        .procgroup
        .db 3
        .endprocgroup

;! case: a label in a dropped body
;! run: pceas -trim -strip {case} -o out.bin
        call k
        .dw inner                       ;! error: that --strip removed
k       .proc
        .endp
p       .proc
inner:  rts
        .endp

;! case: a body in the stubs' way
;! run: pceas -trim -newproc {case} -o out.bin
        .ds 8000
p       .proc                           ;! error: runs into the procedure stubs
        .ds 180
        .endp

;! case: stubs without room
;! run: pceas -trim -newproc {case} -o out.bin
__trampolineptr = $e003
p       .proc                           ;! error: no room for the procedure stubs
        .endp

;! case: only the name enters a procedure
        call p+1                        ;! error: by its name alone
p       .proc
        nop
        .endp

;! case: a body larger than a bank
p       .proc
        .ds 8193                        ;! error: does not fit into a bank
        .endp

;! case: no bank left
        .bank 127
p       .proc                           ;! error: no bank has room
        .endp

;! case: bad nesting
        .endp                           ;! error: nothing to end
p       .proc                           ;! error: has no '.endp'
q       .proc                           ;! error: nothing inside a .proc
        .org 0                          ;! error: inside a .proc

;! case: bad openings
p       .proc
        .endp
p       .proc                           ;! error: already defined
g:
        .proc .l                        ;! error: local name
        .data
q       .proc                           ;! error: must begin in .code
