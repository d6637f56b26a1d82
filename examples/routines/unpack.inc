; Tests of the unpackers that are the same on every console. The source that includes this defines
; the macro `start`, and VRAM_DATA: the registers that the video chip's bytes go to in turn.

        .function zeros(count) = range(0, count) * 0
        .function noise(count) = (range(0, count) ** 3 / 7 + 3) % 251

; Whether the buffer has these bytes from one index up to another.
        .function holds(bytes, from, to) = to - from > 1 ? halves_hold(bytes, from, (from + to) / 2, to) : from == to || peek(buffer + from) == bytes[from]
        .function halves_hold(bytes, from, middle, to) = holds(bytes, from, middle) && holds(bytes, middle, to)

; Lengths on both sides of each point at which a count takes another byte or piece.
SAMPLES = [[], [7], noise(14), noise(15), noise(128), noise(270), zeros(130) + 9, zeros(24), zeros(25)]
LONGER = [zeros(279), zeros(280), noise(300) + noise(300) + [1, 1, 2, 2, 2] + zeros(300) + noise(20)]

        .section variables, ram
buffer: .res 1024

        .section samples, fixed
        .for bytes in SAMPLES + LONGER
as_rle: .byte rle(bytes)
as_lz4: .byte lz4(bytes)

        .test "rle, " + len(bytes) + " bytes", fill = $EE
        start
        unpack_rle as_rle, buffer
        .expect holds(bytes, 0, len(bytes)) && peek(buffer + len(bytes)) == $EE
        .endtest

        .test "lz4, " + len(bytes) + " bytes", fill = $EE
        start
        unpack_lz4 as_lz4, buffer, len(lz4(bytes))
        .expect holds(bytes, 0, len(bytes)) && peek(buffer + len(bytes)) == $EE
        .endtest

        .if len(VRAM_DATA)
        .test "rle to the video chip, " + len(bytes) + " bytes"
        start
        unpack_rle_to_vram as_rle
        .for i in range(0, len(VRAM_DATA))
        .expect writes(VRAM_DATA[i]) == bytes[range(i, len(bytes), len(VRAM_DATA))]
        .endfor
        .endtest
        .endif
        .endfor
