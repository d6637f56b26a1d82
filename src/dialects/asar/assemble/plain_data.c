/* A short cut for lines of data with only plain values, as most of a large source may be. Those
 * that follow one another become one item. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"

enum {
    MOST_PLAIN_BYTES = 256,
    HEAD_SIZE = 3,      /* of `db ` */
    BYTES_PER_STEP = 4, /* of text, for spend_work */
};

/* One line's values. */
typedef struct PlainRow {
    const char *first;
    const char *end;
    size_t size;
    uint8_t bytes[MOST_PLAIN_BYTES];
} PlainRow;

/* Of each value; 0 if the line is no `db`, `dw` or `dl`. */
static unsigned value_size(const char *code) {
    if (ascii_lower(code[0]) != 'd' || !is_blank(code[2])) {
        return 0;
    }
    const char kind = ascii_lower(code[1]);
    return kind == 'b' ? 1 : kind == 'w' ? 2 : kind == 'l' ? 3 : 0;
}

/* The usual value is a `$` and all its digits, which can be taken without a branch for each. */
static INLINED const char *scan_full_hex(const char *at, unsigned size, uint32_t *value) {
    if (*at != '$') {
        return NULL;
    }
    unsigned all = 0;
    for (unsigned i = 1; i <= 2 * size; i++) {
        all |= digit_value(at[i]);
        *value = *value << 4 | digit_value(at[i]);
    }
    at += 1 + 2 * size;
    return all <= 0xF && (*at == ',' || *at == '\n') ? at : NULL;
}

static INLINED bool scan_values(Parser *p, unsigned size, PlainRow *row) {
    const char *at = row->first;
    for (size_t filled = 0; filled + size <= MOST_PLAIN_BYTES; at += at[1] == ' ' ? 2 : 1) {
        uint32_t value = 0;
        const char *end = scan_full_hex(at, size, &value);
        if (!end && ascii_lower(*at) >= 'a') {
            return false; /* most likely a label */
        }
        if (!end) {
            const PlainValue other = asar_scan_plain_value(p, at, asar_of(p)->call);
            if (!other.end || other.number >> 8 * size) {
                return false;
            }
            end = other.end;
            value = (uint32_t)other.number;
        }
        at = end;
        store_little_endian(row->bytes + filled, value, size);
        filled += size;
        if (*at != ',') {
            row->end = at;
            row->size = filled;
            return true;
        }
    }
    return false;
}

/* What comes to the border of a bank is left to the parser. */
static bool scan_row(Parser *p, const char *code, PlainRow *row) {
    const unsigned size = value_size(code);
    if (size == 0) {
        return false;
    }
    row->first = skip_gap(code + HEAD_SIZE);
    const bool is_plain = size == 1   ? scan_values(p, 1, row)
                          : size == 2 ? scan_values(p, 2, row)
                                      : scan_values(p, 3, row);
    return is_plain && row->end - row->first <= UINT16_MAX &&
           p->program->block->size + (int64_t)row->size < asar_of(p)->room;
}

bool asar_read_plain_table(Parser *p, const char *code, uint32_t position) {
    Program *program = p->program;
    TextBody *rest = &p->frame->text;
    /* Files for debuggers take their lines from the items. */
    const uint32_t joinable = program->job->symbol_files.count ? UINT32_MAX : program->items.count;
    bool has_read = false;
    for (PlainRow row; program->block->offset != UNSET && scan_row(p, code, &row);) {
        const char *after = skip_spaces(row.end);
        if (*after != '\n' && *after != ';') {
            break;
        }
        const Place place = {position + (uint32_t)(row.first - code), p->origin,
                             (uint32_t)(row.end - row.first)};
        memcpy(program_append_bytes(program, place, row.size, joinable), row.bytes, row.size);
        VECTOR_LAST(program->items).flags |= ITEM_TABLE;
        rest->first = (*after == '\n' ? after : strchr(after, '\n')) + 1;
        has_read = true;
        spend_work(p->log, place, (size_t)(rest->first - code) / BYTES_PER_STEP);
        if (program->keeps_lines || rest->first >= rest->end) {
            break;
        }
        const char *next = skip_spaces(rest->first);
        position += (uint32_t)(next - code);
        code = next;
    }
    p->statement_item = program->items.count; /* so that no other bytes join the table */
    return has_read;
}

static int64_t count_values(Text values) {
    int64_t count = 0;
    for (size_t at = 0; at < values.size; at = scan_outside_parentheses(values, at, ',') + 1) {
        count++;
    }
    return count;
}

Place asar_place_in_table(const Program *program, const Item *table, int64_t index) {
    const SourceFile *file = sources_file_at(program->sources, table->position);
    const char *code = file->text.data + (table->position - file->base);
    while (is_blank(code[-1])) {
        code--;
    }
    for (code -= strlen("db");; code = skip_spaces(strchr(code, '\n') + 1)) {
        const Text values = scan_trim((Text){code + HEAD_SIZE, strcspn(code + HEAD_SIZE, ";\n")});
        index -= value_size(code) * count_values(values);
        if (index < 0) {
            return (Place){file->base + (uint32_t)(values.data - file->text.data), table->origin,
                           (uint32_t)values.size};
        }
    }
}
