;! run: test {case}

;! case: send_upload follows the boot ROM's protocol
        .console snes
        .vectors reset=reset
        .section start, fixed
reset:  stp

        .section sound, rom
        .upload tune
        .org $0345
        ret
        nop
        .endupload

        .test "one chunk"
        clc
        xce
        .reads APUIO0, [0, $AA, 0, $CC, 0, 0, 1, 3]
        .reads APUIO1, [0, $BB]
        send_upload tune
        .expect writes(APUIO0) == [$CC, 0, 1, 3]
        .expect writes(APUIO1) == [1, $6F, $00, 0]
        .expect writes(APUIO2) == [$45, $45] && writes(APUIO3) == [3, 3]
        .expect cpu::m == 1 && cpu::short_index == 1 && cpu::dp == 0
        .endtest
;! has stdout: 1 passed, 0 failed
