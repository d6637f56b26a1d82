;! args: -Wall
        .org $8000

;! case: code that runs into data
        jsr clear
        jsr twice
        jsr padded
        .proc load
        lda #1                          ;! warning: runs on into data
        .endproc
table:  .byte 2                         ;! note: the data starts here
clear:  ldx #7
-       sta $10,x
        dex
        bpl -                           ;! warning: runs on into data
more:   .byte 3
twice:  jsr done                        ;! warning: runs on into data
text:   .byte "hi"
padded: nop                             ;! warning: runs on into data
        .align 64
done:   rts

;! case: a routine that runs off the end
        jsr last
        rts
last:   nop                             ;! warning: runs off the end

;! case: ways past data that are meant
;! lacks stderr: warning
        jsr skip
skip:   lda #1
        .byte $2C
two:    lda #2
        sec
        bcs +
bits:   .byte 1, 2
+       lda bits,x
        bne +
text:   .byte "hi"
+       jsr print
        .byte "hi", 0
        nop
        .align 32, $EA
        jsr next
next:   sta patch
patch:  .byte 0
        jsr forever
table:  .word skip
forever:
        jmp forever
print:  pla
        sta $10
        pla
        sta $11
        jmp ($10)

;! case: a push that one path does not pull
        .proc early
        pha                             ;! note: its first push is here
        beq out
        pla
out:    rts                             ;! warning: has pushed 1 byte more than it has pulled
        .endproc

;! case: a pull too many
        jsr greedy
        rts
greedy: pla                             ;! note: its first pull is here
        rts                             ;! warning: has pulled 1 byte more than it has pushed

;! case: uses of the stack that are meant
;! lacks stderr: warning
        jsr main
        rts
main:
        jsr jump
        jsr give_up
        jsr reverse
        jsr twice
        jsr call_back
        pha
        clv
        sta $10
        bvc +
        pha
+       pla
        rts
jump:   lda $0300,x
        pha
        lda $0400,x
        pha
        rts
give_up:
        pla
        pla
        rts
reverse:
-       pha
        dex
        bne -
-       pla
        dey
        bne -
        rts
twice:  bcc +
        pha
+       bcc +
        pla
+       rts
call_back:
        pha
        pha
        jmp done
done:   rts

;! case: a routine that returns as a handler does
        jsr handler                     ;! note: it is called here
        rts
handler:
        rti                             ;! warning: a routine that is called ends with 'rti'
                                        ;! help: write 'rts'

;! case: .allow excuses it
;! lacks stderr: warning
        .proc leak
        pha
        .allow unpaired-push
        rts
        .endproc
