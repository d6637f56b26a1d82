; for: spc
; provides: unpack_rle unpack_lz4
;
; Unpacks what rle() and lz4() give. Each is a macro, and a routine for addresses that are known only
; while the program runs. They leave `source` and `destination` after the last byte.

        .macro __point pointer, address
        mov pointer, #<(address)
        mov pointer + 1, #>(address)
        .endmacro

        .macro __take_byte pointer
        mov a, [pointer]+y
        incw pointer
        .endmacro

        .macro __put_byte
        mov [destination]+y, a
        incw destination
        .endmacro

        .macro unpack_rle from, to
        __point ::__trias::unpack_rle::source, from
        __point ::__trias::unpack_rle::destination, to
        call ::__trias::unpack_rle
        .endmacro

        .macro unpack_lz4 from, to, size...
        __point ::__trias::unpack_lz4::source, from
        .if argcount(size)
        __point ::__trias::unpack_lz4::end, from + size
        .else
        __point ::__trias::unpack_lz4::end, from + sizeof(from)
        .endif
        __point ::__trias::unpack_lz4::destination, to
        call ::__trias::unpack_lz4
        .endmacro

        .section "trias.unpack", fixed

        .proc unpack_rle
source: .local 2
destination: .local 2
        mov y, #0
@piece: __take_byte source
        mov x, a
        beq @done
        bmi @run
@copy:  __take_byte source
        __put_byte
        dec x
        bne @copy
        bra @piece

@run:   setc
        sbc a, #126
        mov x, a
        __take_byte source
@fill:  __put_byte
        dec x
        bne @fill
        bra @piece
@done:  ret
        .endproc

; A sequence is a token with two lengths, bytes to copy, and how far back a match lies. The last has
; no match.
        .proc unpack_lz4
source: .local 2
end:    .local 2
destination: .local 2
from:   .local 2
count:  .local 2
@sequence:
        mov y, #0
        __take_byte source
        mov x, a
        xcn a
        and a, #$0F
        beq @match
        mov count, #0
        call @take_length
@copy:  __take_byte source
        __put_byte
        decw count
        bne @copy

@match: movw ya, source
        cmpw ya, end
        bcs @done
        mov y, #0
        __take_byte source
        mov from, a
        __take_byte source
        mov from + 1, a
        movw ya, destination
        subw ya, from
        movw from, ya
        mov y, #0
        mov a, x
        and a, #$0F
        mov count, #4           ; the shortest match
        call @take_length
@again: __take_byte from
        __put_byte
        decw count
        bne @again
        bra @sequence

; Adds it to the count's low byte. A length of 15 goes on in further bytes, up to one that is not 255.
@take_length:
        mov count + 1, y
        cmp a, #15
        bne @add
@longer: call @add
        __take_byte source
        cmp a, #255
        beq @longer
@add:   addw ya, count
        movw count, ya
        mov y, #0
@done:  ret
        .endproc
