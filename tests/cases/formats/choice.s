        .org $0801
        rts

;! case: the extension of the output chooses the format, in any letter case
;! run: {case} -o game.PRG
;= 01 08 60

;! case: -f wins over the extension
;! run: {case} -f bin -o game.prg
;= 60

;! case: any other extension is bin
;! run: {case} -o game.rom
;= 60

;! case: the default output has the format's extension
;! run: {case} -f prg
;! output: {stem}.prg
;= 01 08 60

;! case: the default format is bin
;! run: {case}
;! output: {stem}.bin
;= 60

;! case: an unknown format
;! args: -f elf
;! error anywhere: unknown format 'elf'
;! help: bin, nes, pce, spc, nspc, prg, hex
;! status: 2

;! case: an unknown kind of symbol file
;! args: -s game.map
;! error anywhere: what kind of symbol file 'game.map'
;! help: .sym, .mlb, .nl, .vs, .dbg
;! status: 2
