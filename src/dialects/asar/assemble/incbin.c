/* `incbin FILE[:RANGE] [-> ADDRESS]` */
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

static void emit_binary(Parser *p, Text bytes) {
    if (bytes.size > 0 && !p->failed) {
        asar_begin_output(p);
        program_add_bytes(p->program, p->command, bytes);
    }
}

static void emit_elsewhere(Parser *p, const Directive *directive, Text bytes, Text target) {
    const Position position = asar_position(p);
    const bool is_label = scan_is_identifier(target);
    if (!p->failed && !asar_refuses(p, directive, is_label, "into free space")) {
        const int64_t address = real_to_integer(asar_evaluate_text(p, target)) & ASAR_LAST_ADDRESS;
        asar_move(p, (Position){address, address});
        emit_binary(p, bytes);
        asar_move(p, position);
    }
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
    if (arrow < whole.size) {
        emit_elsewhere(p, directive, bytes, scan_trim(text_from(whole, arrow + 2)));
    } else {
        emit_binary(p, bytes);
    }
}

const Directive asar_incbin_directives[] = {
    {"incbin", directive_binary, 0, 0},
    {0},
};
