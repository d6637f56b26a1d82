; Caves: gather the gems of three caves, and keep clear of the bats.
;
; No line here says where anything lies. Choose another board with -DMAPPER=0, 1, 2 or 7, and trias lays
; the game out for that one.

        .ifndef MAPPER
MAPPER = 4
        .endif

        .console nes, mapper=MAPPER, mirroring=vertical
        .vectors reset=reset, nmi=nmi

        .include "video.inc"
        .include "pad.inc"
        .include "sound.inc"
        .include "pictures.inc"
        .include "caves.inc"
        .include "actors.inc"
        .include "play.inc"

        .section main, fixed

        .proc reset
        sei
        ldx #$FF
        txs
        lda #$40                ; no interrupts from the sound chip
        sta APU_FRAME
        jsr wake_video
        jsr clear_ram
        farcall start_sound
        lda #VIDEO_SETTINGS
        sta PPUCTRL

again:  show_picture title
        jsr wait_for_start
        farcall play
        bcc again
        show_picture ending
        jsr wait_for_start
        jmp again
        .endproc

; All but the stack's page.
        .proc clear_ram
        lda #0
        tax
-       .for page in [0] + range(2, 8)
        sta page * 256,x
        .endfor
        inx
        bne -
        rts
        .endproc

        .proc nmi
        pha
        txa
        pha
        tya
        pha
        jsr send_frame
        farcall play_tune       ; whichever bank the main program has mapped
        pla
        tay
        pla
        tax
        pla
        rti
        .endproc
