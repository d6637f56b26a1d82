org 0
main:   db 1, 2
.next:  dw main
        dd $04030201, 0, 0, 0

;! case: hex dump
;! run: spcasm --output-format=hex-dump {case} -
;! stdout:  01 02 00 00 01 02 03 04 00 00 00 00 00 00 00 00
;! stdout:  00 00 00 00

;! case: references, in a run without an output
;! run: spcasm -dl 20 -- {case}
early = 1
;! stdout: main _________________________________________________________________    0000
;! stdout:  .next _______________________________________________________________    0002
;! stdout: early ________________________________________________________________    0001

;! case: ELF is refused
;! run: spcasm {case} out.bin
;! error anywhere: ELF output ;! help: -f plain ;! status: 2

;! case: a warning is ignored by its code
;! args: -w spcasm::value_too_large -w io::file_not_found -Wno-branch-wrap
        db 256 : bra $200
;! size: 23

;! case: a warning becomes an error
;! args: --error relative_offset_too_large
        db 256                  ;! warning: cut
        bra $200                ;! error: cannot reach

;! case: all warnings become errors
;! args: -Wall
        db 256                  ;! error: cut

;! case: wrong options
;! args: extra -x --ignor -f coff -w nothing -r many -a -l
;! status: 2
;! error anywhere: 'extra' is one file too many
;! error anywhere: unknown option '-x'
;! error anywhere: unknown option '--ignor' ;! help: --ignore
;! error anywhere: -f takes plain|hex-dump, not 'coff'
;! error anywhere: no warning 'nothing'
;! error anywhere: takes a number
;! error anywhere: --dump-ast: syntax trees are not supported
;! error anywhere: needs a value

;! case: no input
;! run: spcasm
;! error anywhere: no source file ;! status: 2

;! case: help
;! run: spcasm --help
;! has stdout: --output-format

;! case: version
;! run: spcasm -V
;! has stdout: as spcasm 2.0.0

;! case: trias's own reports
;! args: --listing out.lst --symbols out.sym --map out.map
        bne .next
;! size: 22
;! has out.lst: 0014 D0 EC 2/4 bne .next
;! has out.sym: 0002 main_next
;! has out.map: org_0000 ... 22
