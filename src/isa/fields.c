#include "isa/fields.h"

// clang-format off
const FieldType field_types[FIELD_COUNT] = {
    [FIELD_IMMEDIATE]     = {{"imm", "sig"}, 1, BASE_DATA,        0,      0xFF,     NULL},
    [FIELD_WORD]          = {{"word"},       2, BASE_DATA,        0,      0xFFFF,   NULL},
    [FIELD_MASK]          = {{"mask"},       1, BASE_DATA,        0,      0xFF,     NULL},
    [FIELD_DIRECT]        = {{"zp", "dp"},   1, BASE_DIRECT_PAGE, 0,      0xFF,     NULL},
    [FIELD_ABSOLUTE]      = {{"abs"},        2, BASE_BANK,        0,      0xFFFF,   NULL},
    [FIELD_LONG]          = {{"long"},       3, BASE_ZERO,        0,      0xFFFFFF, NULL},
    [FIELD_STACK]         = {{"sr"},         1, BASE_NUMBER,      0,      0xFF,     "the stack offset"},
    [FIELD_BANK]          = {{"bank"},       1, BASE_NUMBER,      0,      0xFF,     "the bank"},
    [FIELD_TRANSFER]      = {{"src", "dst"}, 2, BASE_ZERO,        0,      0xFFFF,   NULL},
    [FIELD_LENGTH]        = {{"len"},        2, BASE_NUMBER,      0,      0x10000,  "the length"},
    [FIELD_RELATIVE]      = {{"rel"},        1, BASE_NEXT,        -128,   127,      NULL},
    [FIELD_RELATIVE_WORD] = {{"rel16"},      2, BASE_NEXT,        -32768, 32767,    NULL},
    [FIELD_UPPER_PAGE]    = {{"upage"},      1, BASE_LAST_PAGE,   0,      0xFF,     NULL},
    [FIELD_BIT]           = {{"bit"},        0, BASE_NUMBER,      0,      7,        "the bit number"},
    [FIELD_BIT_ADDRESS]   = {{"mem"},        2, BASE_ZERO,        0,      0x1FFF,   NULL},
    [FIELD_ADDRESS_BIT]   = {{"bit"},        0, BASE_NUMBER,      0,      7,        "the bit number"},
    [FIELD_PACKED]        = {{"packed"},     2, BASE_ZERO,        0,      0xFFFF,   NULL},
    [FIELD_VECTOR]        = {{"vector"},     0, BASE_NUMBER,      0,      15,       "the vector"},
};
// clang-format on

static bool has_name(const FieldType *type, Text word) {
    return text_equal_any_case(word, type->names[0]) ||
           (type->names[1] && text_equal_any_case(word, type->names[1]));
}

bool field_named(Text word, const uint8_t *previous, Field *field) {
    for (int i = 0; i < FIELD_COUNT; i++) {
        if (has_name(&field_types[i], word)) {
            *field = previous && *previous == FIELD_BIT_ADDRESS ? FIELD_ADDRESS_BIT : (Field)i;
            return true;
        }
    }
    return false;
}
