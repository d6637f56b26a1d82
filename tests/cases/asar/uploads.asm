        org $8000

;! case: a block has its length and address before it, and chooses the SPC700
        spcblock $400
start:  mov a,#1
        skip 1
        jmp start
        endspcblock
        spcblock $500 nspc
        call start
        endspcblock execute start
        ;= 06 00 00 04 E8 01 00 5F 00 04 03 00 00 05 3F 00 04 00 00 00 04

;! case: startpos names the entry too
        spcblock $400
        startpos entry
        nop
entry:  nop
        endspcblock                     ;= 02 00 00 04 00 00 00 00 01 04

;! case: the labels of blocks are apart from those outside
outer:  spcblock $400
same:   dw same, outer, later
        endspcblock
same:   dw same
        base off
later:                                  ;= 06 00 00 04 00 04 00 80 0C 80 06 04

;! case: spc700-inline opens a block at each org and skip
        arch spc700-inline
        org $400
start:  nop
        skip 2
        nop
        skip align 2
        org $500
        jmp start
        startpos start
        ;= 01 00 00 04 00 01 00 03 04 00 03 00 00 05 5F 00 04 00 00 00 04

;! case: another arch ends it
        arch spc700-inline
        org $400
        nop
        arch spc700
        nop                             ;= 01 00 00 04 00 00 00 00 00 00

;! case: with no org the first length stays zero
        pushpc
        warnings disable Wmissing_org
        spcblock $400                   ;! warning: its length is left at 0
        nop
        endspcblock
        pullpc                          ;= 00 00 00 04 00

;! case: faults
        startpos 0                      ;! error: outside an spcblock
        endspcblock                     ;! error: has no 'spcblock'
        spcblock $400 custom            ;! error: any engine but nspc
inner:  org $500                        ;! error: 'org' is not supported in an spcblock
        base $500                       ;! error: 'base' is not supported in an spcblock
        arch spc700                     ;! error: 'arch' is not supported in an spcblock
        namespace a                     ;! error: 'namespace' is not supported in an spcblock
        spcblock $500                   ;! error: 'spcblock' is not supported in an spcblock
        endspcblock
        dw inner                        ;! error: 'inner' is not defined
        spcblock $10000                 ;! error: must lie in $0..$FFFF ;! error: has no 'endspcblock'

;! case: spc700-inline has no base and no structs
        arch spc700-inline
        base $400                       ;! error: after 'arch spc700-inline'
        struct voice 0                  ;! error: after 'arch spc700-inline'
