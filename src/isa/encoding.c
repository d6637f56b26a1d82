/* An instruction's field values to its bytes, and back. */
#include "isa/instruction_set.h"

enum {
    BRANCH_SIZE = 2,
};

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

NOT_INLINED static void encode_fields(const Form *form, const int64_t values[MAX_OPERANDS],
                                      int64_t address, uint8_t *bytes) {
    uint8_t *at = encode_opcode(form, bytes);
    for (unsigned turn = 0, count = form->field_count; turn < count; turn++) {
        const unsigned operand = stored_operand(form, turn);
        const Field field = form->fields[operand];
        uint64_t value = (uint64_t)values[operand];
        if (field_is_relative(field)) {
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

/* Most forms are an opcode alone, or with one value of one or two bytes. */
void form_encode(const Form *form, const int64_t values[MAX_OPERANDS], int64_t address,
                 uint8_t *bytes) {
    const unsigned size = form->size;
    const Field field = form->fields[0];
    if (size == 1 && form->field_count == 0) {
        bytes[0] = form->row.opcode;
    } else if (form->field_count == 1 && size >= 2 && size <= 3 && size == 1 + field_size(field)) {
        const uint64_t value =
            (uint64_t)values[0] - (field_is_relative(field) ? (uint64_t)(address + size) : 0);
        bytes[0] = form->row.opcode;
        bytes[size - 1] = (uint8_t)(value >> 8);
        bytes[1] = (uint8_t)value;
    } else {
        encode_fields(form, values, address, bytes);
    }
}

/* The number in the bytes at `at`, or among the bits of the opcode or of the field before. */
static int64_t stored_number(const Form *form, Field field, uint8_t opcode, const uint8_t *at) {
    const FieldType *type = &field_types[field];
    if (field == FIELD_ADDRESS_BIT) {
        return at[-1] >> (BIT_ADDRESS_BITS - 8);
    }
    if (type->bytes == 0) {
        return (uint8_t)(opcode - form->row.opcode) >>
               (field == FIELD_BIT ? form->bit_shift : VECTOR_SHIFT);
    }
    const int64_t number = (int64_t)load_little_endian(at, type->bytes);
    /* What lies above the range is a sign, or another field. */
    return number > type->most ? (number & type->most) + type->least : number;
}

void form_decode(const Form *form, const uint8_t *bytes, int64_t address,
                 int64_t values[MAX_OPERANDS]) {
    const uint8_t *at = bytes + 1 + (form->is_far ? BRANCH_SIZE : 0);
    for (unsigned turn = 0; turn < form->field_count; turn++) {
        const unsigned operand = stored_operand(form, turn);
        const Field field = form->fields[operand];
        int64_t value = stored_number(form, field, bytes[0], at);
        if (field_is_relative(field)) {
            value = (address & ~(int64_t)IN_BANK) | ((address + form->size + value) & IN_BANK);
        } else if (field == FIELD_ABSOLUTE && form->bank == BANK_PROGRAM) {
            value |= address & ~(int64_t)IN_BANK;
        } else if (field_types[field].base == BASE_LAST_PAGE) {
            value += LAST_PAGE;
        }
        values[operand] = value;
        at += field_size(field);
    }
}

int64_t form_target(const Form *form, const uint8_t *bytes, int64_t address) {
    int64_t values[MAX_OPERANDS] = {0};
    form_decode(form, bytes, address, values);
    return values[form->field_count - 1];
}
