        .enum Button
        RIGHT = 1, LEFT = 2, DOWN = 4, UP = 8, START = 16
        .endenum

        .section pad, fixed

; Gives the buttons that are held in A.
        .proc read_pad
held:   .local 1
        lda #1
        sta JOY1
        sta held                ; this bit reaches the carry after eight shifts
        lsr
        sta JOY1
-       lda JOY1
        lsr
        rol held
        bcc -
        lda held
        rts
        .endproc

        .proc wait_for_start
        .for leaves_on in [0, Button::START]
-       jsr next_frame
        jsr read_pad
        and #Button::START
        cmp #leaves_on
        bne -
        .endfor
        rts
        .endproc
