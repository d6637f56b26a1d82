/* A short cut for data that is only plain numbers, as most of a large source may be. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"

enum {
    MOST_PLAIN_BYTES = 256,
    HEAD_SIZE = 3,      /* of `db ` */
    BYTES_PER_STEP = 4, /* of text, for spend_work */
};

/* One statement's values. */
typedef struct PlainRow {
    const char *first;
    const char *end;
    size_t size;
    uint8_t bytes[MOST_PLAIN_BYTES];
} PlainRow;

/* The usual value is a `$` and all its digits, which can be taken without a branch for each. That
 * may read past the line's end, for which only a file has room. */
static INLINED const char *scan_full_hex(const char *at, unsigned size, uint32_t *value) {
    if (*at != '$') {
        return NULL;
    }
    unsigned all = 0;
    *value = 0;
    for (unsigned i = 1; i <= 2 * size; i++) {
        all |= digit_value(at[i]);
        *value = *value << 4 | digit_value(at[i]);
    }
    at += 1 + 2 * size;
    return all <= 0xF && (*at == ',' || *at == '\n') ? at : NULL;
}

static INLINED bool scan_values(Parser *p, unsigned size, bool is_in_file, PlainRow *row) {
    const char *at = row->first;
    for (size_t filled = 0; filled + size <= MOST_PLAIN_BYTES; at += at[1] == ' ' ? 2 : 1) {
        uint32_t value = 0;
        const char *end = is_in_file ? scan_full_hex(at, size, &value) : NULL;
        if (!end) {
            uint32_t other = 0;
            end = asar_scan_plain_value(p, at, &other);
            value = other;
            if (!end || value >> 8 * size) {
                return false;
            }
        }
        at = end;
        store_little_endian(row->bytes + filled, value, size);
        filled += size;
        if (*at != ',') {
            row->end = at;
            row->size = filled;
            return at - row->first <= UINT16_MAX &&
                   p->program->block->size + (int64_t)filled < asar_of(p)->room;
        }
    }
    return false;
}

/* False unless `code` starts with `db`, `dw` or `dl` and such values, which stay within the bank.
 */
static INLINED bool scan_row(Parser *p, const char *code, bool is_in_file, PlainRow *row) {
    if (ascii_lower(code[0]) != 'd' || !is_blank(code[2]) || p->program->block->offset == UNSET) {
        return false;
    }
    const char kind = ascii_lower(code[1]);
    row->first = skip_gap(code + HEAD_SIZE);
    return kind == 'b'   ? scan_values(p, 1, is_in_file, row)
           : kind == 'w' ? scan_values(p, 2, is_in_file, row)
                         : kind == 'l' && scan_values(p, 3, is_in_file, row);
}

static INLINED void add_row(Parser *p, const PlainRow *row, Place place, uint32_t joinable) {
    memcpy(program_append_row(p->program, place, row->size, joinable), row->bytes, row->size);
    p->token = NULL;
    p->failed = false;
}

bool asar_read_plain_table(Parser *p, const char *code, uint32_t position) {
    const Program *program = p->program;
    TextBody *rest = &p->frame->text;
    /* Files for debuggers take their lines from the items. */
    const uint32_t joinable = program->job->symbol_files.count ? UINT32_MAX : program->items.count;
    bool has_read = false;
    for (PlainRow row; scan_row(p, code, true, &row);) {
        const char *after = skip_spaces(row.end);
        if (*after != '\n' && *after != ';') {
            break;
        }
        p->command = (Place){position, p->origin, 2};
        add_row(p, &row,
                (Place){position + (uint32_t)(row.first - code), p->origin,
                        (uint32_t)(row.end - row.first)},
                joinable);
        rest->first = (*after == '\n' ? after : strchr(after, '\n')) + 1;
        has_read = true;
        spend_work(p->log, p->command, (size_t)(rest->first - code) / BYTES_PER_STEP);
        if (program->keeps_lines || rest->first >= rest->end) {
            break;
        }
        const char *next = skip_spaces(rest->first);
        position += (uint32_t)(next - code);
        code = next;
    }
    return has_read;
}

bool asar_run_plain_data(Parser *p) {
    const LineState *reading = asar_of(p)->reading;
    const Text statement = reading->statement;
    const Text written = reading->source.text;
    PlainRow row;
    if (statement.size <= HEAD_SIZE || written.size <= HEAD_SIZE ||
        memcmp(statement.data, written.data, HEAD_SIZE) != 0 ||
        !scan_row(p, statement.data, false, &row) || row.end != statement.data + statement.size) {
        return false;
    }
    p->command = asar_place(p, text_before(written, 2));
    spend_work(p->log, p->command, statement.size / BYTES_PER_STEP);
    add_row(p, &row, asar_place(p, text_from(written, scan_spaces(written, 2))), UINT32_MAX);
    return true;
}
