; The tune. Each pair is a step of an eighth note: the melody, then the bass.

HOLD = 0                        ; the note before rings on

; Notes count semitones, from 1 for C3. Add 1 for a sharp.
        .function note(octave, semitone) = 1 + (octave - 3) * 12 + semitone

C3 = note(3, 0)
D3 = note(3, 2)
E3 = note(3, 4)
F3 = note(3, 5)
G3 = note(3, 7)
A3 = note(3, 9)
B3 = note(3, 11)
G4 = note(4, 7)
B4 = note(4, 11)
C5 = note(5, 0)
D5 = note(5, 2)
E5 = note(5, 4)
F5 = note(5, 5)
G5 = note(5, 7)
A5 = note(5, 9)

tune:
        .byte E5,   C3,     G5,   HOLD,   C5,   G3,     E5,   HOLD
        .byte D5,   G3,     HOLD, HOLD,   G4,   D3,     B4,   HOLD
        .byte C5,   A3,     E5,   HOLD,   A5,   E3,     E5,   HOLD
        .byte G5,   E3,     HOLD, HOLD,   E5,   B3,     HOLD, HOLD
        .byte F5,   F3,     A5,   HOLD,   C5,   A3,     F5,   HOLD
        .byte E5,   C3,     G5,   HOLD,   C5,   G3,     E5,   HOLD
        .byte D5,   G3,     F5,   HOLD,   B4,   D3,     D5,   HOLD
        .byte C5,   C3,     HOLD, HOLD,   HOLD, HOLD,   HOLD, HOLD
STEPS = (* - tune) / VOICES
