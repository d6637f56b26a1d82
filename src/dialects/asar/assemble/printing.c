/* What the source prints, warns of and asserts. */
#include "dialects/asar/assemble/assemble.h"

#include <inttypes.h>

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

enum {
    MESSAGE_WORK = 100
};

typedef enum Style {
    STYLE_BINARY,
    STYLE_DECIMAL,
    STYLE_HEX,
    STYLE_DOUBLE,
    STYLE_PC,
    STYLE_BYTES,
    STYLE_FREESPACE,
} Style;

typedef struct Formatted {
    Style style;
    Calculation value;
    const Expr *digits;
} Formatted;

static void add_binary(Buffer *text, int64_t number, int digits) {
    const uint64_t magnitude = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    buffer_add(text, "-", number < 0);
    for (int bit = 63; bit >= 0; bit--) {
        if (magnitude >> bit || bit == 0 || bit < digits - (number < 0)) {
            buffer_add_char(text, magnitude >> bit & 1 ? '1' : '0');
        }
    }
}

static void add_formatted(Buffer *text, Style style, double number, int64_t digits) {
    const int64_t most = style == STYLE_DOUBLE ? REAL_MOST_DECIMALS : 64;
    const int width = (int)(digits < 0 ? 0 : digits > most ? most : digits);
    if (style == STYLE_DOUBLE) {
        real_format(text, number, width);
    } else if (style == STYLE_BINARY) {
        add_binary(text, real_to_integer(number), width);
    } else if (style == STYLE_HEX) {
        buffer_format(text, "%0*" PRIX64, width, (uint64_t)real_to_integer(number));
    } else {
        buffer_format(text, "%0*" PRId64, width, real_to_integer(number));
    }
}

static Value evaluate_formatted(Evaluator *evaluator, const Expr *call) {
    const Formatted *formatted = call->data;
    const Real real = real_evaluate(evaluator, formatted->value);
    const Value digits = evaluate_part(evaluator, formatted->digits);
    const Certainty certainty = least_certain(real.certainty, digits.certainty);
    if (certainty > VALUE_ESTIMATE) {
        return value_of(0, certainty);
    }
    Buffer text = {.memory = evaluator->program->memory};
    add_formatted(&text, formatted->style, real.number, digits.number);
    const String *string = string_new(evaluator->program, buffer_text(&text));
    buffer_release(&text);
    return string_value(string, certainty);
}

static int64_t count_bytes(Parser *p) {
    Asar *asar = asar_of(p);
    for (; asar->counted_items < p->program->items.count; asar->counted_items++) {
        asar->bytes_written += p->program->items.at[asar->counted_items].size;
    }
    return asar->bytes_written;
}

static const Expr *literal(Parser *p, const char *text) {
    return expr_string(p->program, p->command, string_new(p->program, text_of(text)));
}

static const Expr *present_address(Parser *p) {
    const int64_t address = asar_position(p).address;
    return literal(p, arena_format(&p->program->arena, "%06X",
                                   address == UNSET ? ASAR_LAST_ADDRESS : (unsigned)address));
}

static const Expr *parse_formatted(Parser *p, Style style) {
    Formatted *formatted = ARENA_NEW(&p->program->arena, Formatted);
    expect(p, '(');
    formatted->style = style;
    formatted->value = asar_parse_formula(p).calculation;
    formatted->digits = accept(p, ',')
                            ? asar_integer(p, parse_expression(p))
                            : expr_number(p->program, p->command, style == STYLE_DOUBLE ? 5 : 0);
    expect(p, ')');
    return expr_builtin(p->program, p->command, evaluate_formatted, formatted);
}

static const Expr *parse_part(Parser *p) {
    static const char *const styles[] = {"bin", "dec",   "hex",          "double",
                                         "pc",  "bytes", "freespaceuse", NULL};
    if (p->token->kind == TOKEN_STRING) {
        return expr_string(p->program, p->command, advance(p)->string);
    }
    const int style = expect_choice(p, styles, "a string, or something to print");
    if (style < 0 || style == STYLE_FREESPACE) {
        return asar_free_space_use(p);
    }
    if (style == STYLE_BYTES) {
        return expr_number(p->program, p->command, count_bytes(p));
    }
    return style == STYLE_PC ? present_address(p) : parse_formatted(p, (Style)style);
}

static const Expr *parse_parts(Parser *p) {
    Expr *first = expr_list(p->program, parse_part(p), NULL);
    for (Expr *last = first; accept(p, ',');) {
        Expr *next = expr_list(p->program, parse_part(p), NULL);
        last->right = next;
        last = next;
    }
    return first;
}

static const Expr *one_part(Parser *p, const char *text) {
    return expr_list(p->program, literal(p, text), NULL);
}

/* argument: MessageKind */
static void directive_say(Parser *p, const Directive *directive) {
    const Asar *asar = asar_of(p);
    MessageKind kind = (MessageKind)directive->argument;
    if (kind == MESSAGE_WARNING && accept_word(p, "xkas")) {
        asar_parse_switch(p);
        return;
    }
    const Expr *parts = at_end(p) && kind != MESSAGE_PRINT
                            ? one_part(p, kind == MESSAGE_ERROR ? "error command" : "warn command")
                            : parse_parts(p);
    if (p->failed || (kind == MESSAGE_WARNING && asar->muted_warnings & WARNING_WARN_COMMAND)) {
        return;
    }
    if (kind == MESSAGE_WARNING && asar->settings.warnings_are_errors) {
        kind = MESSAGE_ERROR;
    }
    spend_work(p->log, p->command, MESSAGE_WORK);
    add_source_message(p, kind, NULL, parts);
}

static void directive_assertion(Parser *p, const Directive *directive) {
    (void)directive;
    const TreeMark mark = asar_mark_trees(p);
    asar_of(p)->terms = (Terms){0};
    const Expr *condition = asar_integer(p, asar_parse_condition(p));
    const Value truth = estimate_number(p->program, condition);
    const Expr *parts = accept(p, ',') ? parse_parts(p) : NULL;
    if (truth.certainty == VALUE_FINAL && truth.number) {
        asar_drop_trees(p, &mark);
    } else if (!p->failed) {
        add_source_message(p, MESSAGE_ERROR, condition, parts);
    }
}

static void directive_warnpc(Parser *p, const Directive *directive) {
    asar_refuses(p, directive, asar_block_of_address(p) != 0, "in free space");
    const int64_t address = asar_address(p, p->command);
    const Expr *limit = asar_integer(p, parse_expression(p));
    const Expr *condition = expr_binary(p->program, OP_GREATER_OR_EQUAL, limit,
                                        expr_number(p->program, p->command, address));
    const char *text =
        arena_format(&p->program->arena, "the address $%06X is past this limit", (unsigned)address);
    if (!p->failed) {
        add_source_message(p, MESSAGE_ERROR, condition, one_part(p, text));
    }
}

static void directive_reset(Parser *p, const Directive *directive) {
    (void)directive;
    if (expect_choice(p, (const char *const[]){"bytes", "freespaceuse", NULL}, "a counter") == 0) {
        count_bytes(p);
        asar_of(p)->bytes_written = 0;
    } else {
        asar_of(p)->uncounted_blocks = asar_of(p)->free_block_count;
    }
}

const Directive asar_printing_directives[] = {
    {"print", directive_say, MESSAGE_PRINT, 0},
    {"warn", directive_say, MESSAGE_WARNING, 0},
    {"error", directive_say, MESSAGE_ERROR, 0},
    {"assert", directive_assertion, 0, 0},
    {"warnpc", directive_warnpc, 0, 0},
    {"reset", directive_reset, 0, 0},
    {0},
};
