/* The table of asset directives, the steps that they have in common, and `rle` and `lz4`. */
#include "dialects/native/assets/assets.h"
#include "assets/packing.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

#include <inttypes.h>

Asset parse_asset(Parser *p) {
    const Place place = token_place(p, p->token);
    return (Asset){parse_file_name(p), place, {.memory = p->program->memory}};
}

bool asset_is_ready(Parser *p, const Asset *asset) {
    return expect_end(p) && !p->failed && asset->file;
}

int64_t parse_asset_number(Parser *p, Asset *asset, const char *what, int64_t least, int64_t most) {
    int64_t number = least;
    if (!parse_number_now(p, what, least, most, &number)) {
        asset->file = NULL;
    }
    return number;
}

int next_asset_option(Parser *p, const char *const *words, unsigned *given) {
    if (!accept(p, ',')) {
        return -1;
    }
    const Place place = token_place(p, p->token);
    const int option = expect_choice(p, words, "an option");
    if (option >= 0 && *given >> option & 1) {
        report_line_error(p, place, "redefined", "%s is given twice", words[option]);
        return -1;
    }
    *given |= option >= 0 ? 1U << option : 0;
    return option;
}

void define_asset_member(Parser *p, Symbol *owner, const char *name, const Expr *value) {
    if (owner) {
        Symbol *member =
            scope_symbol(p->program, scope_of_members(p->program, owner), intern(p, name));
        symbol_define_constant(p->program, member, value, owner->place);
        member->flags |= SYMBOL_HIDDEN;
    }
}

static Value add_bytes(Evaluator *evaluator, const Expr *expr, Value value, Buffer *bytes) {
    Log *log = evaluator->program->log;
    if (value.type == VALUE_LIST && value.list->kind == LIST_BYTES) {
        spend_work(log, expr_place(expr, evaluator->origin), value.list->count / 16);
        buffer_add(bytes, value.list->bytes, value.list->count);
    } else if (value.type == VALUE_LIST) {
        spend_work(log, expr_place(expr, evaluator->origin), value.list->count);
        for (uint32_t i = 0; i < value.list->count; i++) {
            const Value added = add_bytes(evaluator, expr, list_element(value, i), bytes);
            if (!value_known(added)) {
                return added;
            }
        }
    } else {
        value = value_as_number(evaluator, expr, value);
        if (value.number < INT8_MIN || value.number > UINT8_MAX) {
            return report_failure(evaluator, expr, "range",
                                  "the list has %" PRId64 ", which does not fit in a byte",
                                  value.number);
        }
        buffer_add_char(bytes, (char)value.number);
    }
    return value;
}

static Value bytes_of_list(Evaluator *evaluator, const Expr *expr, Buffer *bytes) {
    const Value list = evaluate_part(evaluator, expr);
    if (value_known(list) && list.type != VALUE_LIST) {
        return report_failure(evaluator, expr, "type", "a list of bytes is needed here, not %s",
                              value_type_name(list));
    }
    return add_bytes(evaluator, expr, list, bytes);
}

static Value as_byte_list(Evaluator *evaluator, const Expr *call, Text bytes, Certainty certainty) {
    Program *program = evaluator->program;
    const Text kept = {arena_copy(program->lasting, bytes.data, bytes.size), bytes.size};
    return list_value(list_of_bytes(program, expr_place(call, evaluator->origin), kept), certainty);
}

static Value flattened(Evaluator *evaluator, const Expr *call) {
    Buffer bytes = {.memory = evaluator->program->memory};
    Value list = bytes_of_list(evaluator, call->data, &bytes);
    if (value_known(list)) {
        list = as_byte_list(evaluator, call, buffer_text(&bytes), list.certainty);
    }
    buffer_release(&bytes);
    return list;
}

Text parse_asset_bytes(Parser *p, Asset *asset) {
    const Expr *expr = parse_expression(p);
    const Value list = value_now(p, expr_builtin(p->program, expr_place(expr, 0), flattened, expr));
    if (list.type != VALUE_LIST) {
        asset->file = NULL;
        return (Text){"", 0};
    }
    return (Text){(const char *)list.list->bytes, list.list->count};
}

typedef bool (*PackingMethod)(Arena *arena, Text bytes, Text *packed, AssetProblem *problem);

static Value pack(Evaluator *evaluator, const Expr *call, PackingMethod packer,
                  uint64_t work_per_byte) {
    Program *program = evaluator->program;
    Buffer bytes = {.memory = program->memory};
    Arena scratch = {.memory = program->memory};
    Value list = bytes_of_list(evaluator, expr_argument(call, 0), &bytes);
    if (value_known(list) && bytes.size > PACKING_MAX_SIZE) {
        list = report_failure(evaluator, call, "limit",
                              "at most %d bytes can be packed at once, not %zu", PACKING_MAX_SIZE,
                              bytes.size);
    } else if (value_known(list)) {
        Text packed;
        AssetProblem problem;
        spend_work(program->log, expr_place(call, evaluator->origin),
                   (bytes.size + 100) * work_per_byte);
        list = packer(&scratch, buffer_text(&bytes), &packed, &problem)
                   ? as_byte_list(evaluator, call, packed, list.certainty)
                   : report_failure(evaluator, call, "unsupported", "%s", problem.text);
    }
    arena_release(&scratch);
    buffer_release(&bytes);
    return list;
}

Value native_rle(Evaluator *evaluator, const Expr *call) {
    return pack(evaluator, call, pack_rle, 1);
}

Value native_lz4(Evaluator *evaluator, const Expr *call) {
    return pack(evaluator, call, pack_lz4, 32);
}

const Directive native_asset_directives[] = {
    {".inctiles", native_directive_inctiles, 0, 0},
    {".incpalette", native_directive_incpalette, 0, 0},
    {".screen", native_directive_screen, 0, 0},
    {".sprites", native_directive_screen, 1, 0},
    {".incbrr", native_directive_incbrr, 0, 0},
    {".incdpcm", native_directive_incdpcm, 0, 0},
    {0},
};
