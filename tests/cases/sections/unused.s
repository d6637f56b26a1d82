        .console nes
        .vectors reset=reset
        .section main, fixed

;! case: a routine stays if it is mentioned, also through a constant, a list or a function
handlers = [one]
alias = two
.function third(n) = three + n
unused_alias = spare
        .proc reset
        lda #<handlers[0]       ;! at 16: A9 09
        lda #<alias             ;= A9 0B
        lda #<third(0)          ;= A9 0D
        jmp reset               ;= 4C 00 C0
        .endproc
        .proc spare
        jsr spare_too
        rts
        .endproc
        .proc one
        inx                     ;= E8 60
        rts
        .endproc
        .proc spare_too
        jmp spare
        .endproc
        .proc two
        iny                     ;= C8 60
        rts
        .endproc
        .proc three
        dex                     ;= CA 60 40 00
        rts
        .endproc

;! case: falling through keeps a routine, also over bytes that stand for code
;! args: --map out.map
;! has out.map: spare 2 routine in main
        .proc reset
        lda #1                  ;! at 16: A9 01 2C
        .byte $2C
        .endproc
        .proc second
        lda #2                  ;= A9 02
        .endproc
        .proc third
        jsr other_name          ;= 20 0B C0
        jmp reset               ;= 4C 00 C0
        .endproc
        .proc spare
        nop
        rts
        .endproc
other_name:
        .proc last
        rts                     ;= 60 40 00
        .endproc

;! case: a label inside a routine keeps all of it, and an inner routine can go alone
        .proc reset
        jmp outer::middle       ;! at 16: 4C 04 C0
        .endproc
        .proc outer
        inx                     ;= E8
middle: jmp middle              ;= 4C 04 C0
        .proc inner
        rts
        .endproc
        .byte sizeof(outer)     ;= 05
        .endproc

;! case: a section is left out with its variables, and 'keep' holds one with all its routines
;! args: --map out.map
;! has out.map: spare 3 section
;! has out.map: counters 1 section
;! has out.map: kept 0 $C003 1 1 0
;! has out.map: 0 16384 11 16373
reset:  jmp reset               ;! at 16: 4C 00 C0
        .section spare, rom
        lda counter
        rts
        .section counters, zp
counter: .res 1
        .section kept, rom, keep
        .proc first
        rts                     ;= 60 40 00
        .endproc

;! case: relocated code moves up when a routine before it goes
        .proc reset
        jsr copied              ;! at 16: 20 00 03
        jmp reset               ;= 4C 00 C0
        .endproc
        .base $0300
        .proc spare
        rts
        .endproc
        .proc copied
        jmp copied              ;= 4C 00 03
        .endproc
        .endbase
        .proc spare_too
        rts
        .endproc
after:  .word after             ;= 09 C0

;! case: unused code is still checked for its names, but its addresses assert nothing
reset:  jmp reset
        .proc spare
        lda missing             ;! error: 'missing' is not defined
        .assert * == 1
        .assert 1 == 2          ;! error: assertion failed
        .cycles 1
        .samepage
        .fill 300
        .endsamepage
        .endcycles
        .endproc

;! case: an assertion on used code counts, wherever it stands
reset:  jmp reset
        .section spare, rom
table:  .byte 1
        .assert table == 1
        .assert reset == 1      ;! error: assertion failed

;! case: the constants of an unused section are in the symbol file
;! args: -s out.sym
reset:  jmp reset
        .section spare, rom
SPEED = 3                       ;! has out.sym: SPEED
table:  .byte 1                 ;! lacks out.sym: table

;! case: code does not run on into the section that happens to follow
reset:  jsr other
        nop                     ;! warning: runs off the end of the code
        .section more, fixed
other:  rts

;! case: data in a routine stays if a label just before it is read
reset:  lda alias               ;! at 16: AD 06 C0
        jmp reset               ;= 4C 00 C0
alias:
        .proc table
        .byte 7                 ;= 07
        .endproc
