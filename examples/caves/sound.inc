; A tune on the triangle channel, and a chime on the first square one.

FRAMES_PER_NOTE = 16

; Of a note that many semitones from 440 Hz, for the triangle; a square sounds an octave higher.
        .function period(semitones) = round(1789773.0 / 32 / (440 * 2.0 ** (semitones / 12.0))) - 1

TUNE = [-12, -9, -5, -9, -14, -10, -7, -10, -16, -12, -9, -12, -17, -13, -10, -5]

        .section sound_state, ram
note:   .res 1

        .section sound, rom

        .proc start_sound
        lda #%0101
        sta SND_CHN
        lda #8                  ; no sweep
        sta SQ1_SWEEP
        rts
        .endproc

        .proc play_tune
        lda frames
        and #FRAMES_PER_NOTE - 1
        bne done
        inc note
        lda note
        and #len(TUNE) - 1
        tax
        lda #40                 ; quarter frames
        sta TRI_LINEAR
        lda lows,x
        sta TRI_LO
        lda highs,x
        ora #8                  ; and the longest length
        sta TRI_HI
done:   rts

lows:   .for semitones in TUNE
        .byte <period(semitones)
        .endfor
highs:  .for semitones in TUNE
        .byte >period(semitones)
        .endfor
        .endproc

        .macro chime semitones
        lda #%1000_0100         ; a square that fades
        sta SQ1_VOL
        lda #<period(semitones)
        sta SQ1_LO
        lda #(>period(semitones)) | 8
        sta SQ1_HI
        .endmacro
