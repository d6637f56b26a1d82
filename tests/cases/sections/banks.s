        .console nes, mapper=2
        .vectors reset=reset
        .section main, fixed

;! case: the ROM grows by powers of two
reset:  farcall one
        farcall two
        farcall three
        jmp reset
        .for name in ["one", "two", "three"]
        .section "bank_" + name, rom
        .label name
        rts
        .fill 16383
        .endfor                 ;! size: $10010
        .assert one == $8000 && bank(one) == 0 && bank(two) == 1 && bank(three) == 2

;! case: a given size is kept
        .ines prg=8
reset:  jmp reset               ;! at $1C010: 4C 00 C0
                                ;! size: $20010

;! case: a direct call or read ties, an address does not
;! lacks stderr: assertion
reset:  farcall first
        farcall filler
        jmp reset
        .section first, rom
first:  jsr second
        lda #<apart             ;! warning: only its address
        rts
        .fill 5000
        .section filler, rom
filler: rts
        .fill 10000
        .section second, rom
second: lda table,x
        rts
        .fill 5000
        .section tables, rom
table:  .fill 5000
        .section apart, rom
apart:  .fill 9000
        .assert bank(first) == bank(second) && bank(second) == bank(table)
        .assert bank(apart) != bank(first)

;! case: what fixed code uses directly is fixed, unless it knows the bank
;! lacks stderr: assertion
reset:  jsr helper
        lda #bank(level)
        setbank level
        lda level
        lda palette
        jmp reset
        .section helpers, rom
helper: lda sine
        rts
        .section sines, rom
sine:   .fill 256
        .section level, rom
level:  .fill 100
        .section palettes, rom, with=level
palette: .fill 32
        .assert helper >= $C000 && sine >= $C000 && level < $C000 && palette < $C000

;! case: a section that many call becomes fixed, if that parts them
;! lacks stderr: assertion
reset:  farcall one
        farcall two
        jmp reset
        .section one, rom
one:    jmp multiply
        .fill 12000
        .section two, rom
two:    jmp multiply
        .fill 12000
        .section maths, rom
multiply: rts
        .assert multiply >= $C000 && bank(one) != bank(two)

;! case: sections that cannot be parted say why
reset:  farcall one
        jmp reset
        .fill 12000
        .section one, rom       ;! error: section 'one' and 2 others must share a bank, which they overflow by 1623 bytes
one:    jmp two                 ;! note: 'one' jumps to 'two' in 'two'
        .fill 9000
        .section two, rom
two:    lda table               ;! note: 'two' reads 'table' in 'tables'
        rts
        .section tables, rom
table:  .fill 9000

;! case: too much fixed ROM says what made it fixed
reset:  jsr one                 ;! note: 'main' calls 'one' in 'one'
        jmp reset
        .section one, rom
one:    lda table               ;! note: 'one' reads 'table' in 'tables'
        rts
        .section tables, rom    ;! error: the fixed ROM overflows by 17 bytes
table:  .fill 16384

;! case: a section larger than a bank
reset:  jmp reset
        .section huge, rom, keep ;! error: section 'huge' overflows a bank by 1 byte
        .fill 16385             ;! help: 'span'

;! case: more than the given ROM holds
        .ines prg=2
reset:  jmp reset
        .repeat 3, i
        .section "part" + i, rom, keep ;! error: the ROM of 32 KiB overflows by 3242 bytes
        .fill 12000
        .endrepeat

;! case: gaps that are too small
        .ines prg=2
reset:  jmp reset
        .repeat 3, i
        .section "part" + i, rom, keep ;! error: has gaps, but the widest falls short by 1616 bytes
        .fill 9000
        .endrepeat

;! case: bank, org and align
reset:  jmp reset
        .section a, rom, bank=2, keep
a1:     .byte 1                 ;! at $8010: 01
        .section b, rom, org=$9000, with=a, keep
b1:     .byte 2                 ;! at $9010: 02
        .section c, rom, align=256, with=a, keep
c1:     .byte 3                 ;! at $8110: 03
        .section d, fixed, org=$F000, keep
        .byte 4                 ;! at $F010: 04
        .section e, rom, with=c, keep
        .byte 5
        .align 64
e1:     .byte 6
        .assert a1 == $8000 && b1 == $9000 && c1 == $8100 && e1 == $8080

;! case: tied sections with two banks
reset:  farcall one
        jmp reset
        .section one, rom, bank=0
one:    jmp two                 ;! note: 'one' jumps to 'two'
        .section two, rom, bank=1 ;! error: 'one' and 'two' lie in different banks, but must share one
two:    rts

;! case: a section with a bank that must be fixed
reset:  jsr one
        jmp reset
        .section one, rom
one:    jmp two                 ;! note: 'one' jumps to 'two'
        .section two, rom, bank=0 ;! error: 'two' has a bank or window of its own, but must be always mapped
two:    rts

;! case: a bank that is full, and one that does not exist
reset:  jmp reset
        .section one, rom, bank=0, keep
        .fill 16000
        .section two, rom, bank=0, keep ;! error: its bank overflows by 616 bytes
        .fill 1000

;! case: a bank past the ROM's end
        .ines prg=2
reset:  jmp reset
        .section one, rom, bank=2, keep ;! error: lies outside a ROM of 32 KiB

;! case: two origins that collide
reset:  jmp reset
        .section one, fixed, org=$D000, keep ;! note: 'one' lies there
        .fill 32
        .section two, fixed, org=$D010, keep ;! error: needs $D010-$D010, which is not all free
        .byte 1

;! case: a span's labels have the address and the bank that show them
reset:  jmp reset
        .section music, rom, span, keep
start:  .fill $4010
later:  .byte 7                 ;! at $4020: 07
        .assert later == $8010 && bank(later) == 1 && bank(start + $4000) == 1

;! case: a block is moved so that it keeps within a page
;! lacks stderr: assertion
reset:  jsr delay
        jmp reset
        .fill 245
        .section delay, fixed
delay:  .cycles 51
        ldx #10
-       dex
        bne -
        .endcycles
        lda table,x
        rts
        .section tables, fixed
        .fill 200
        .samepage
table:  .fill 100
        .endsamepage

;! case: a long branch to another section is long
reset:  jeq other               ;! at $4010: D0 03 4C 07 C0
        jne reset               ;= D0 F9
        .section other, fixed
other:  jmp reset

;! case: sections take what the segments leave
reset:  jsr old
        lda #bank(in_bank)
        setbank
        jsr in_bank
        jmp reset
        .segment fixed_code, org=$C000, size=$4000
old:    rts                     ;! at $C010: 60 20 00 C0
        .segment bank0, org=$8000, size=$4000
        .fill $4000, 1
        .segment bank1, org=$8000, size=$4000
in_bank: jmp new                ;! at $4010: 4C 03 80 60
        .section new, rom
new:    rts
        .section filler, rom, keep
        .fill $4000, 2          ;! at $8010: 02

;! case: a segment that the given ROM has no bank for
        .ines prg=2
reset:  jmp reset
        .segment a, org=$8000, size=$4000
        .segment b, org=$8000, size=$4000 ;! error: segment 'b' lies outside the banks

;! case: a board without a pattern ROM
reset:  jmp reset
        .section tiles, chr     ;! error: needs a pattern ROM, but UxROM has none
        .byte 1

;! case: a far call needs a label, and switching needs fixed code
reset:  farcall $8000           ;! error: 'farcall' needs a label
        jmp reset

;! case: code cannot unmap itself
reset:  farcall loader
        jmp reset
        .section loader, rom
loader: setbank                 ;! error: 'setbank' would unmap the code that it stands in
        rts

;! case: a switch that farcall does not see
reset:  lda #0
        sta numbers
        farcall one
        ldx #bank(one)
        txa
        sta numbers,x           ;! warning: 'farcall' does not know of this switch
        jmp reset
numbers: .byte 0, 1
        .section one, rom
one:    rts
