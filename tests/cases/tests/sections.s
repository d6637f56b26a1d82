        .macro banked name, size
        .section "bank_" + name, rom
        .label name
        lda #strlen(name)
        rts
        .fill size
        .endmacro

        .macro game size
        .vectors reset=reset
        .section main, fixed
reset:  farcall a1
        jmp reset
        banked "a1", size
        banked "bb2", size
        banked "ccc3", size
        banked "dddd4", size
        .test "what a build leaves out"
        farcall a1
        .expect cpu::a == 2
        farcall bb2
        .expect cpu::a == 3
        farcall ccc3
        .expect cpu::a == 4
        farcall dddd4
        .expect cpu::a == 5
        .endtest
        .endmacro

;! case: NROM grows for what only a test calls
;! has stdout: 1 passed, 0 failed
        .console nes
        game 7000

;! case: UxROM grows for what only a test calls
;! has stdout: 1 passed, 0 failed
        .console nes, mapper=2
        game 15000

;! case: the MMC1 grows for what only a test calls
;! has stdout: 1 passed, 0 failed
        .console nes, mapper=1
        game 15000

;! case: the MMC3 grows for what only a test calls
;! has stdout: 1 passed, 0 failed
        .console nes, mapper=4
        game 8000

;! case: AxROM grows for what only a test calls
;! has stdout: 1 passed, 0 failed
        .console nes, mapper=7
        game 30000

;! case: a HuCard grows for what only a test calls
;! has stdout: 1 passed, 0 failed
        .console pce
        game 8000

;! case: a label that is read is mapped, and a second bank is not
;! has stdout: 3 passed, 0 failed
        .console nes, mapper=7
        game 30000
        .section main
helper: rts
        .test "read"
        jsr helper
        lda bb2 + 1
        .expect cpu::a == 3
        .endtest
        .test "two banks"
        jsr a1
        jsr bb2                 ;! warning: another bank mapped at the address of 'bb2'
        .expect cpu::a == 2
        .endtest
