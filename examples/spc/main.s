; A tune for two voices, both played from one looped bell sample.

        .include "hardware.inc"
        .spctag title="Chimes", game="trias examples", seconds=16, fade=2000
        .entry start

VOICES         = 2
TICK_RATE      = 100            ; Hz
TICKS_PER_STEP = 25

BELL_HERTZ     = SAMPLE_RATE / 64        ; bell.wav has a wave of 64 samples

        .segment directpage, org=$0000, size=$F0, ram
step:           .res 1          ; the step of the tune that plays next
struck:         .res 1          ; mask of the voices that start a note in this step

        .segment program, org=$0200

        .macro set_up_voice number, left, right, fading
        dsp_set number * VOICE_STRIDE + Voice::left, left
        dsp_set number * VOICE_STRIDE + Voice::right, right
        dsp_set number * VOICE_STRIDE + Voice::sample, 0
        dsp_set number * VOICE_STRIDE + Voice::adsr1, %1_010_1110
        dsp_set number * VOICE_STRIDE + Voice::adsr2, %101_00000 | fading
        .endmacro

        .proc start
        clrp
        dsp_set Dsp::FLAGS, FLAGS_NO_ECHO
        dsp_set Dsp::KEY_OFF, 0
        dsp_set Dsp::MODULATE, 0
        dsp_set Dsp::NOISE, 0
        dsp_set Dsp::ECHO, 0
        dsp_set Dsp::ECHO_LEFT, 0
        dsp_set Dsp::ECHO_RIGHT, 0
        dsp_set Dsp::MAIN_LEFT, 127
        dsp_set Dsp::MAIN_RIGHT, 127
        dsp_set Dsp::DIRECTORY, hi(directory)
        set_up_voice 0, 70, 50, 16
        set_up_voice 1, 40, 60, 15

        mov TIMER0_PERIOD, #TIMER0_RATE / TICK_RATE
        mov CONTROL, #%001

@again: mov step, #0
@step:  call play_step
        mov y, #TICKS_PER_STEP
-       mov a, TIMER0_TICKS
        beq -
        dbnz y, -
        inc step
        cmp step, #STEPS
        bne @step
        bra @again
        .endproc

        .proc play_step
        ; A step that outlasted a tick would make the tune drag.
        .cycles 0, 1_024_000 / TICK_RATE
        mov struck, #0
        .repeat VOICES, voice
        mov a, step
        asl a
        mov x, a
        mov a, tune + voice + x
        beq +                   ; HOLD
        mov x, #voice * VOICE_STRIDE + Voice::pitch
        call set_pitch
        or struck, #1 << voice
+
        .endrepeat
        mov DSP_ADDRESS, #Dsp::KEY_ON
        mov DSP_DATA, struck
        .endcycles
        ret
        .endproc

; Tunes the voice whose pitch register is X to the note in A.
        .proc set_pitch
        asl a
        mov y, a
        mov DSP_ADDRESS, x
        mov a, pitches + y
        mov DSP_DATA, a
        inc DSP_ADDRESS
        mov a, pitches + 1 + y
        mov DSP_DATA, a
        ret
        .endproc

        .test "A4 is 440 Hz"
        .reads DSP_ADDRESS, [Voice::pitch]
        mov a, #note(4, 9)
        mov x, #Voice::pitch
        call set_pitch
        .expect writes(DSP_ADDRESS) == [Voice::pitch, Voice::pitch + 1]
        .expect writes(DSP_DATA) == [$14, $0E]  ; 440 / 500 * $1000
        .endtest

; Three octaves of equal temperament from C3, which is 21 semitones below 440 Hz.
pitches:
        .word 0                 ; HOLD
        .word round(440 * 2 ** (range(-21, 15) / 12.0) * PITCH_UNITY / BELL_HERTZ)

        .include "tune.inc"

        .align 256
directory:
        .word bell, bell::loop
bell:   .incbrr "bell.wav", loop=file
