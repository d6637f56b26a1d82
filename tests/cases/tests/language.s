;! case: every combination runs, and the cycles are the manual's
        .org $8000
        .proc add
        clc
        stx $10
        adc $10
        bcc +
        iny
+       rts
        .endproc
        .test "sum", m = range(0, 256), n = [0, 255]
        lda #m
        ldx #n
        jsr add
        .expect cpu::y * 256 + cpu::a == m + n
        .endtest
; 2 + 2 + 6, then 2 + 3 + 3 + 6, and 3 for the branch or 2 + 2 past it, in 255 of 512 runs.
;! stdout: pass  sum: 512 runs; cycles: least 27, mean 27.5, most 28
;! stdout: 1 passed, 0 failed

;! case: a build skips a test, whatever is in it
;! run: {case} -o out.bin
        nop                     ;= EA
        .test "x", n = nowhere
        lda #undefined
        .expect cpu::a == 1
        .endtest
        rts                     ;= 60

;! case: a false expectation shows its values, its combination and its trace
        .org $8000
double: asl a
        rts
        .test "double", n = range(0, 200)
        lda #n
        jsr double
        .expect cpu::c == 0 || n > 128 ;! error: test "double" fails: cpu::c == 0 || n > 128 is false
        .endtest
;! has stderr: with n = 128 (combination 129 of 200)
;! has stderr: cpu::c is 1
;! has stderr: n is 128 ($80)
;! has stderr: $8000 asl a a=00 x=00 y=00 sp=FB nv--dIZC language.s:
;! stdout: FAIL  double
;! stdout: 0 passed, 1 failed

;! case: only the false side of && is shown, with the text that the test gives
        .test "and"
        lda #5
        .expect cpu::x == 0 && cpu::a == 6, "a is " + cpu::a ;! error: fails: a is 5
        .endtest
;! lacks stderr: cpu::x is
;! has stdout: 0 passed, 1 failed

;! case: a test has labels and data of its own, and sees the scope where it stands
        .org $8000
loop:   rts
        .proc outer
size = 3
        .test "own"
        ldx #size - 1
loop:   lda text,x
        sta copy,x
        dex
        bpl loop
        jmp +
text:   .byte "abc"
copy:   .res 3
+       .expect peekw(copy + 1) == 'b' + 'c' * 256
        .endtest
        .endproc
;! has stdout: 1 passed, 0 failed

;! case: a variable of .set has its value from where the test stands
        .set n = 1
        .test "first " + n
        .expect n == 1
        .endtest
        .set n = 2
        .for k in [3, 4]
        .test "made " + k
        lda #k
        .expect cpu::a == k && n == 2
        .endtest
        .endfor
;! has stdout: pass first 1:
;! has stdout: pass made 4:
;! has stdout: 3 passed, 0 failed

;! case: each run starts afresh
        .test "fresh", n = range(0, 3), fill = 7
        inc $10
        .expect peek($10) == 8 && cpu::cycles == 5 && cpu::sp == $FD && cpu::i
        .endtest
;! has stdout: 1 passed, 0 failed

;! case: a variable may choose an address on either side of the zero page, or a routine
        .org $8000
one:    lda #1
        rts
two:    lda #2
        rts
        .test "where", at = [$100, $FF, 0], routine = [one, two]
        jsr routine
        sta at
        .expect peek(at) == (routine == one ? 1 : 2)
        .endtest
;! has stdout: 6 runs

;! case: a stub returns at once
        .org $8000
wait:   jmp wait
caller: jsr wait
        lda #1
        rts
        .test "stubbed"
        .stub wait
        jsr caller
        .expect cpu::a == 1 && cpu::cycles == 6 + 6 + 6 + 2 + 6
        .endtest
        .test "not stubbed", limit = 1000 ;! error: passes its limit of 1000 cycles
        jsr caller
        .expect 1
        .endtest
;! has stdout: 1 passed, 1 failed

;! case: RAM that nothing wrote is named
        .segment zp, org=$10, ram
score:  .res 2
        .segment code, org=$8000
show:   lda score + 1           ;! error: reads $0011 (score+1), which is uninitialised
        rts
        .test "unwritten"
        jsr show
        .expect 1
        .endtest
        .test "peeked"
        .expect peek(score) == 0 ;! error: $0010 (score) is uninitialised
                                ;! error: neither true nor false
        .endtest
;! has stdout: 0 passed, 2 failed

;! case: a test that expects nothing fails
        .test "none"            ;! error: reaches no '.expect'
        jmp +
        .expect 1
+
        .endtest
;! has stdout: 0 passed, 1 failed

;! case: a variable cannot decide what is assembled
        .test "if", n = [1, 2]  ;! error: cannot be assembled
        .if n == 1              ;! error: cannot decide what is assembled
        nop
        .endif
        .expect 1
        .endtest
        .test "res", n = [1, 2] ;! error: cannot be assembled
        .fill n                 ;! error: cannot decide what is assembled
        .expect 1
        .endtest
;! has stdout: 0 passed, 2 failed

;! case: a value that does not fit names its combination
        .test "big", n = [1, 256, 2] ;! error: cannot be assembled
        lda #n                  ;! error: does not fit
        .expect 1
        .endtest
;! has stderr: with n = 256
;! has stdout: 0 passed, 1 failed

;! case: the CPU cannot be seen from an instruction or a constant
        .test "early"           ;! error: cannot be assembled
before = cpu::cycles            ;! error: can be seen only by '.expect'
        lda #peek(0)            ;! error: can be seen only by '.expect'
        .expect 1
        .endtest
;! has stdout: 0 passed, 1 failed

;! case: variables need lists, and not too many combinations
        .test "number", n = 3   ;! error: needs a list
                                ;! error: cannot be assembled
        .expect 1
        .endtest
        .test "many", m = range(0, 5000), n = range(0, 5000) ;! error: more than 16777216 combinations
                                ;! error: cannot be assembled
        .expect 1
        .endtest
;! has stdout: 0 passed, 2 failed

;! case: a halt, a write into the test and a flag that the CPU lacks
        .cpu 6502x
        .test "halt"
        jam                     ;! error: the CPU stops
        .endtest
        .test "itself", org = $400
        sta $400                ;! error: where the test itself lies
        .endtest
        .test "flag"
        .expect cpu::h          ;! error: this CPU has no 'cpu::h'
                                ;! error: neither true nor false
        .endtest
;! has stdout: 0 passed, 3 failed

;! case: misplaced directives
        .expect 1               ;! error: must stand between '.test' and '.endtest'
        .endtest                ;! error: has no '.test'
        .test "outer"
        .org $9000              ;! error: cannot change the segment
        .test "inner"           ;! error: cannot stand inside another
        .endtest
        .endtest

;! case: the source's own names win
        .function peek(n) = n + 1
cpu = 5
        .test "own"
        .expect peek(cpu) == 6 && cpu::a == 0
        .endtest
;! has stdout: 1 passed, 0 failed

;! case: a filter chooses by name
;! args: --filter two --filter three
        .for name in ["one", "two", "three"]
        .test name
        .expect name != "one"
        .endtest
        .endfor
;! has stdout: 2 passed, 0 failed

;! case: no test is a failure
        nop                     ;! error anywhere: there is no '.test' to run
;! stdout: 0 passed, 0 failed

;! case: the options of tests are not a build's
;! run: {case} --junit x.xml
;! status: 2
        nop                     ;! error anywhere: only for 'trias test'
