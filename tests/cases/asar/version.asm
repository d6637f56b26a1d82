;! case: asar 1.90 fixes ranks and fractions for good
asar 1.90
        norom : org 0
        math pri off
        math round on
        db 1+2*3, 7/2*2                 ;= 07 07

;! case: the version may have two dots
asar 1.9.1
        norom : org 0
        db 1+2*3                        ;= 07

;! case: an older version changes nothing
@asar 1.71
        norom : org 0
        db 1+2*3, !assembler_ver%100, "!assembler" ;= 09 01 61 73 61 72

;! case: a newer version
asar 2.00                               ;! error: Asar 2.00 is not supported

;! case: no version
asar 1.9                                ;! error: expected a version
asar 1.x0                               ;! error: expected a version

;! case: it must come first
        norom
asar 1.91                               ;! error: after a file's first statement
