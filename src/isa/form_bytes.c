/* An instruction's field values to its bytes, and back. */
#include "isa/instruction_set.h"

enum {
    BRANCH_SIZE = 2,
    UPPER_PAGE = 0xFF00,
};

unsigned field_size(Field field) {
    switch (field) {
    case FIELD_BIT:
    case FIELD_ADDRESS_BIT:
    case FIELD_VECTOR:
        return 0;
    case FIELD_ABSOLUTE:
    case FIELD_TRANSFER:
    case FIELD_LENGTH:
    case FIELD_BIT_ADDRESS:
    case FIELD_PACKED:
        return 2;
    default:
        return 1;
    }
}

/* The operand that is stored in the given turn. */
static unsigned stored_operand(const Form *form, unsigned turn) {
    return form->row.traits & TRIAS_REVERSED ? form->field_count - 1 - turn : turn;
}

static uint8_t *encode_opcode(const Form *form, uint8_t *at) {
    *at++ = form->row.opcode;
    if (form->is_far) {
        *at++ = (uint8_t)(form->size - BRANCH_SIZE);
        *at++ = form->jump_opcode;
    } else if (form->implied_mask) {
        *at++ = form->implied_mask;
    }
    return at;
}

void form_encode(const Form *form, const int64_t values[MAX_OPERANDS], int64_t address,
                 uint8_t *bytes) {
    uint8_t *at = encode_opcode(form, bytes);
    for (unsigned turn = 0, count = form->field_count; turn < count; turn++) {
        const unsigned operand = stored_operand(form, turn);
        const Field field = form->fields[operand];
        uint64_t value = (uint64_t)values[operand];
        if (field == FIELD_RELATIVE) {
            value -= (uint64_t)(address + form->size);
        } else if (field == FIELD_BIT || field == FIELD_VECTOR) {
            bytes[0] += (uint8_t)(value << (field == FIELD_BIT ? form->bit_shift : VECTOR_SHIFT));
        } else if (field == FIELD_ADDRESS_BIT) {
            at[-1] |= (uint8_t)(value << (BIT_ADDRESS_BITS - 8));
        }
        for (unsigned left = field_size(field); left > 0; left--, value >>= 8) {
            *at++ = (uint8_t)value;
        }
    }
}

static int64_t decode_field(const Form *form, Field field, const uint8_t *opcode,
                            const uint8_t *at) {
    switch (field) {
    case FIELD_BIT:
        return (uint8_t)(*opcode - form->row.opcode) >> form->bit_shift;
    case FIELD_VECTOR:
        return (uint8_t)(*opcode - form->row.opcode) >> VECTOR_SHIFT;
    case FIELD_ADDRESS_BIT:
        return at[-1] >> (BIT_ADDRESS_BITS - 8);
    case FIELD_BIT_ADDRESS:
        return (at[0] | at[1] << 8) & ((1 << BIT_ADDRESS_BITS) - 1);
    case FIELD_UPPER_PAGE:
        return UPPER_PAGE | at[0];
    case FIELD_RELATIVE:
        return form->size + (at[0] < 0x80 ? at[0] : at[0] - 0x100);
    default:
        return field_size(field) == 2 ? at[0] | at[1] << 8 : at[0];
    }
}

void form_decode(const Form *form, const uint8_t *bytes, int64_t address,
                 int64_t values[MAX_OPERANDS]) {
    const uint8_t *at = bytes + 1 + (form->is_far ? BRANCH_SIZE : 0);
    for (unsigned turn = 0; turn < form->field_count; turn++) {
        const unsigned operand = stored_operand(form, turn);
        const Field field = form->fields[operand];
        values[operand] = decode_field(form, field, bytes, at);
        values[operand] += field == FIELD_RELATIVE ? address : 0;
        at += field_size(field);
    }
}
