/* `incbin FILE[:RANGE] [-> ADDRESS or LABEL]` */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"

/* A bound of the older range, which is bare hex or an expression in parentheses. */
static int64_t old_bound(Parser *p, Text text, Text range) {
    const bool is_expression =
        text_starts(text, "(") && scan_outside_parentheses(text, 1, ')') == text.size - 1;
    if (is_expression && !p->failed) {
        return real_to_integer(asar_evaluate_text(p, text));
    }
    if (scan_hex(text) < 0) {
        report_line_error(p, asar_place(p, range), "syntax", "expected a range: START..END");
    }
    return scan_hex(text);
}

static Text part_of_file(Parser *p, const SourceFile *file, Text range) {
    const size_t dash = scan_outside_parentheses(range, 0, '-');
    int64_t start = 0;
    int64_t end = 0;
    if (dash < range.size && scan_for(range, 0, '.') == range.size) {
        start = old_bound(p, text_before(range, dash), range);
        end = old_bound(p, text_from(range, dash + 1), range);
    } else {
        asar_evaluate_range(p, range, &start, &end);
    }
    end = end == 0 ? (int64_t)file->bytes.size : end;
    if (start < 0 || start > end || end > (int64_t)file->bytes.size) {
        report_line_error(p, asar_place(p, range), "range",
                          "the range %lld..%lld does not lie in '%s', which has %zu bytes",
                          (long long)start, (long long)end, file->path, file->bytes.size);
        return (Text){0};
    }
    return (Text){file->bytes.data + start, (size_t)(end - start)};
}

/* Bank by bank, since the next need not follow in the file. */
static void emit_binary(Parser *p, Text bytes) {
    while (bytes.size > 0 && !p->failed) {
        asar_begin_output(p);
        const size_t room = (size_t)(BANK_SIZE - asar_position(p).load % BANK_SIZE);
        const bool splits = asar_of(p)->bank_check == BANK_CHECK_OFF && room < bytes.size;
        const Text part = text_before(bytes, splits ? room : bytes.size);
        program_add_bytes(p->program, p->command, part);
        bytes = text_from(bytes, part.size);
        asar_check_bank(p);
    }
}

/* Goes to a block of its own, which has this label. */
static void begin_labelled_block(Parser *p, const Directive *directive, Text label, size_t size) {
    Asar *asar = asar_of(p);
    const FreeBlock request = {
        .is_data = true, .is_file = true, .reserved = (int64_t)size, .free_byte = asar->gap_byte};
    if (size > BANK_SIZE) {
        report_line_error(p, p->command, "range", "a block of free space holds at most 64 KiB");
    } else if (asar_begin_free_block(p, directive, request)) {
        lex_text(p, label, asar->reading->source);
        asar_define_plain_label(p);
    }
}

static void emit_elsewhere(Parser *p, const Directive *directive, Text bytes, Text target) {
    Asar *asar = asar_of(p);
    const Position position = asar_position(p);
    const uint8_t free_block = asar->free_block;
    const BankCheck bank_check = asar->bank_check;
    asar->free_block = 0;
    asar->bank_check = BANK_CHECK_OFF;
    if (scan_is_identifier(target) || text_starts(target, "?") || text_starts(target, ".")) {
        begin_labelled_block(p, directive, target, bytes.size);
    } else {
        const int64_t address = real_to_integer(asar_evaluate_text(p, target)) & ASAR_LAST_ADDRESS;
        asar_move(p, (Position){address, address});
    }
    emit_binary(p, bytes);
    asar_end_free_block(p);
    asar->free_block = free_block;
    asar->bank_check = bank_check;
    asar_move(p, position);
}

static void directive_binary(Parser *p, const Directive *directive) {
    const Text whole = asar_take_rest(p);
    const size_t arrow = scan_for_string(whole, "->");
    const Text text = scan_trim(text_before(whole, arrow));
    const bool has_drive = text.size > 2 && text.data[1] == ':' && strchr("/\\", text.data[2]);
    const Text name = text_before(text, scan_for(text, has_drive ? 2 : 0, ':'));
    const SourceFile *file = asar_open(p, name, asar_place(p, name));
    if (!file) {
        return;
    }
    const Text bytes =
        name.size < text.size ? part_of_file(p, file, text_from(text, name.size + 1)) : file->bytes;
    if (arrow < whole.size && !p->failed) {
        emit_elsewhere(p, directive, bytes, scan_trim(text_from(whole, arrow + 2)));
    } else {
        emit_binary(p, bytes);
    }
}

const Directive asar_incbin_directives[] = {
    {"incbin", directive_binary, 0, 0},
    {0},
};
