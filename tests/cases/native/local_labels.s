.org $8000

;! case: @name belongs to the last plain label
one:    nop                     ;= EA
@loop:  bne @loop               ;= D0 FE
two:    bne @loop               ;= D0 01
        nop                     ;= EA
@loop:  rts                     ;= 60

;! case: .name belongs to the last plain label
one:    nop                     ;= EA
.loop:  bne .loop               ;= D0 FE
two:    bne .loop               ;= D0 01
        nop                     ;= EA
.loop:  rts                     ;= 60

;! case: a local label without a colon
one:
@a      bne @a                  ;= D0 FE
.loop   bne .loop               ;= D0 FE

;! case: a local label before any plain label
@early: bne @early              ;= D0 FE

;! case: a local label is out of sight after the next label
one:
@inner: nop
two:    jmp @inner              ;! error 13: @inner

;! case: a constant does not end the local labels
one:
@inner: nop                     ;= EA
limit = 3
.set count = 4
        jmp @inner              ;= 4C 00 80

;! case: a local constant
one:
@n = 1
        .byte @n                ;= 01
two:
@n = 2
        .byte @n                ;= 02

;! case: a local label defined twice
one:
@again: nop
@again: nop                     ;! error: @again

;! case: a local label is not the plain label of that name
loop:   nop                     ;= EA
@loop:  .word loop, @loop       ;= 00 80 01 80

;! case: minus looks back and plus looks ahead
-       dex                     ;= CA
        bne -                   ;= D0 FD
        beq +                   ;= F0 01
        nop                     ;= EA
+       rts                     ;= 60

;! case: the nearest one counts
-       nop                     ;= EA
-       bne -                   ;= D0 FE
+       bne +                   ;= D0 00
+       nop                     ;= EA
+       nop                     ;= EA

;! case: each length is its own name
--      nop                     ;= EA
-       nop                     ;= EA
        bne --                  ;= D0 FC
        bne -                   ;= D0 FB
        bne ++                  ;= D0 02
        bne +                   ;= D0 01
++      nop                     ;= EA
+       nop                     ;= EA
+++     nop                     ;= EA

;! case: two minus labels do not make a double one
-       nop
-       nop
        bne --                  ;! error 13: --

;! case: no plus label follows
+       nop
        bne +                   ;! error 13: +

;! case: reusable labels with a colon, indented, and alone on a line
-:      nop                     ;= EA
        jmp -                   ;= 4C 00 80
    -   jmp -                   ;= 4C 04 80
        jmp +                   ;= 4C 0A 80
+
        rts                     ;= 60

;! case: reusable labels cross plain labels and end no local ones
one:
@here:
-       nop                     ;= EA
        jmp @here               ;= 4C 00 80
two:    jmp -                   ;= 4C 00 80

;! case: reusable labels inside operands
-       lda -,x                 ;= BD 00 80
        .word -, +              ;= 00 80 0C 80
        lda #<(+)               ;= A9 0C
        sta (+)+1               ;= 8D 0D 80
+

;! case: signs are still signs
-       .byte -1, +1, - -1, 3 - 1, --1 ;= FF 01 01 02 01
+
