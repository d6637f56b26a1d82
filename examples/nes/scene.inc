; The background, drawn as text, and the colours.

; One character for each tile of tiles.png, in order.
        .charmap " ░▒▓█123=.+abcd#◢◣<>wv|/AT◥◤%-~", 0

scene:  .byte "                                "
        .byte "       .           .            "
        .byte "  .          +        .      .  "
        .byte "     +    .             ab      "
        .byte "                 .      cd    + "
        .byte " .      .           .           "
        .byte "    .        .             .    "
        .byte "░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░"
        .byte "▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒"
        .byte "▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓"
        .byte "░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░"
        .byte "▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓"
        .byte "11111111111111111111111111111111"
        .byte "33333333333333333333333333333333"
        .byte "       <>                       "
        .byte "      ◢wv◣         <>           "
        .byte "     ◢██|#◣       ◢wv◣          "
        .byte "    ◢███|##◣     ◢██|#◣    ◢◣   "
        .byte "   ◢███|####◣   ◢██|###◣  ◢█|◣  "
        .byte "  ◢████|#####◣ ◢███|####◣◢██|#◣ "
        .byte "TTAAAAA#######TAAAA#####AAAA###T"
        .byte "################################"
        .byte "~ -~ -      -~~ -     - ~~-  - ~"
        .byte "-~~◥%%%%%%%%◤~~~◥%%%%%%◤~~◥%%◤~~"
        .byte "~~~-◥%%%%%%◤~~~~~◥%%%%◤-~~~◥◤-~~"
        .byte " --~~◥%%%%◤  --~ ~◥%%◤ -~~  --- "
        .byte "-~~ ~-◥%%◤~  ~ -~~-◥◤~--~- ~ -- "
        .byte "  -    ◥◤    -   - -    ~   -   "
        .byte "      -   ~        -     -      "
        .byte "-   -      -    -   -    -   -  "
        .charmap

; A row of attribute bytes gives palettes to four rows of tiles, two and two.
        .macro attributes upper, lower
        .fill 8, upper * %0000_0101 | lower * %0101_0000
        .endmacro

        .enum Band
        NIGHT
        DUSK
        MOUNTAINS
        LAKE
        .endenum

        attributes Band::NIGHT, Band::NIGHT
        attributes Band::NIGHT, Band::NIGHT
        attributes Band::NIGHT, Band::DUSK
        attributes Band::DUSK, Band::MOUNTAINS
        attributes Band::MOUNTAINS, Band::MOUNTAINS
        attributes Band::MOUNTAINS, Band::LAKE
        attributes Band::LAKE, Band::LAKE
        attributes Band::LAKE, Band::LAKE

        .assert * - scene == 1024, "the scene must fill one nametable"

colours:
        .byte $0F, $01, $03, $30        ; night
        .byte $0F, $03, $15, $26        ; dusk
        .byte $0F, $26, $04, $30        ; mountains
        .byte $0F, $03, $15, $26        ; lake
        .byte $0F, $16, $30, $28        ; the balloon
COLOUR_COUNT = * - colours
