;! case: an existing file is patched, and read1 sees it as it was
;! data out.bin: 10 11 12 13 14
        org $8001
        db 1, read1($8001), canread2($8003), canread2($8004), read2($8004,7), canread($8000,5)
;= 10 01 11 01 00 07 01

;! case: old bytes survive
;! data out.bin: 10 11 12 13 14
        norom : org 1 : db 1 : skip 1 : db 2 ;= 10 01 12 02 14

;! case: a failed run leaves it alone
;! data out.bin: 10 11
        norom : org 0 : db 1, nowhere   ;! error: not defined

;! case: the default output is .sfc
;! run: asar {case}
;! output: {stem}.sfc
        org $8000 : db 1                ;= 01

;! case: or an .smc that exists, which has a header of 512 bytes
;! run: asar command_line
;! data command_line.smc: EE*512 10 11
;! output: {stem}.smc
        org $8000 : db read1($8001)     ;= EE*512 11 11

;! case: a new .smc gets an empty header
;! run: asar {case} new.smc
;! output: new.smc
        org $8000 : db 1                ;= 00*512 01

;! case: the source is never taken for the ROM
;! run: asar {case} {case}
        org $8000 : db 1                ;! error anywhere: input

;! case: nor is an included file
;! run: asar {case} part.inc
        org $8000 : incsrc part.inc     ;! error anywhere: input
;! file: part.inc
        db 1

;! case: the ROM may be standard output
;! run: asar {case} -
        org $8000 : db "ok", 10         ;! stdout: ok

;! case: defines
;! args: -Done=1 --define !two=2 -Dempty -v --pause-mode=never --error-limit=5
        org $8000 : db !one, !two, 3!empty ;= 01 02 03

;! case: the title
;! data out.bin: 00*$7FC0 "TRIAS TEST           "
        check title "TRIAS TEST           "
        check title "OTHER"             ;! error: does not have this title

;! case: --no-title-check makes that a warning
;! args: --no-title-check
        check title "OTHER"             ;! warning: does not have this title

;! case: symbols for no$sns
;! args: --symbols=nocash
        org $18000
main:
.loop                                   ;! has out.sym: 00018000 main_loop

;! case: symbols for WLA
;! args: --symbols=wla --symbols-path=other.txt
        org $18000
main:                                   ;! has other.txt: 01:8000 main

;! case: trias's reports, in which the ROM is no input
;! args: --listing out.lst --depfile out.d
;! data out.bin: 00
;! data d.bin: 01
        org $8000
        spcblock $400
        mul ya                          ;! has out.lst: 0400 CF 9 mul ya
        incbin d.bin                    ;! has out.d: d.bin:
        endspcblock                     ;! lacks out.d: .asm out.bin

;! case: help
;! run: asar --help
;! has stdout: Usage: trias asar

;! case: version
;! run: asar --version
;! has stdout: Asar 1.91

;! case: wrong options
;! run: asar --fix-checksun=on --symbols=elf -Da -Da=1 -D=1 {case} a.bin b.bin --include
;! status: 2
;! error anywhere: unknown option '--fix-checksun=on'
;! help: --fix-checksum
;! error anywhere: --symbols takes none|wla|nocash, not 'elf'
;! error anywhere: an earlier option has the name of the define 'a=1'
;! error anywhere: no valid name in the define '=1'
;! error anywhere: 'b.bin' is one file too many
;! error anywhere: --include needs a value

;! case: no source
;! run: asar
;! status: 2
;! error anywhere: no source file was given
