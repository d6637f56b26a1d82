; The registers and constants of the SNES sound module.
        .once
        .cpu spc700

CONTROL       = $F1     ; write: bits 0-2 run the timers
DSP_ADDRESS   = $F2     ; selects a DSP register
DSP_DATA      = $F3     ; the selected register
TIMER0_PERIOD = $FA     ; write: in steps of TIMER0_RATE
TIMER0_TICKS  = $FD     ; read: periods since the last read

TIMER0_RATE = 8000      ; Hz
SAMPLE_RATE = 32000     ; Hz, of a sample played at PITCH_UNITY
PITCH_UNITY = $1000

; The DSP registers of one voice. Add VOICE_STRIDE times its number, 0 to 7.
        .struct Voice
left:   .res 1          ; volume, signed
right:  .res 1
pitch:  .res 2          ; 14 bits
sample: .res 1          ; an entry of the directory
adsr1:  .res 1          ; bit 7 use ADSR, bits 4-6 decay rate, bits 0-3 attack rate
adsr2:  .res 1          ; bits 5-7 sustain level, bits 0-4 fading rate
gain:   .res 1          ; the envelope when ADSR is off
        .endstruct

VOICE_STRIDE = $10

; The DSP registers that the voices share. A mask has one bit for each voice.
        .scope Dsp
MAIN_LEFT   = $0C
MAIN_RIGHT  = $1C
ECHO_LEFT   = $2C
ECHO_RIGHT  = $3C
KEY_ON      = $4C       ; mask: start these from the top of their samples
KEY_OFF     = $5C       ; mask: release these
FLAGS       = $6C       ; bit 7 reset, bit 6 mute, bit 5 FLAGS_NO_ECHO
MODULATE    = $2D       ; mask: the voice before bends the pitch of these
NOISE       = $3D       ; mask: these play noise
ECHO        = $4D       ; mask: these feed the echo
DIRECTORY   = $5D       ; the page of the sample directory
        .endscope

FLAGS_NO_ECHO = %0010_0000      ; without it the echo unit writes over RAM

        .macro dsp_set register, value
        mov DSP_ADDRESS, #register
        mov DSP_DATA, #value
        .endmacro
