/* The pseudo functions and pseudo variables. */
#include "dialects/ca65/assemble/assemble.h"
#include "syntax/characters.h"
#include "syntax/expression.h"

#include <time.h>

enum {
    CA65_VERSION = 0x320, /* what 2.19 reports */
};

/* The function's name is the token before its arguments. */
static const Token *open_call(Parser *p) {
    const Token *name = p->token - 1;
    expect(p, '(');
    return name;
}

static const Expr *close_call(Parser *p, const Token *name, int64_t result) {
    return expect(p, ')') ? expr_number(p->program, place_since(p, name), result)
                          : failed_expression(p);
}

/* Takes an expression in parentheses. */
static const Expr *parse_sole_argument(Parser *p) {
    expect(p, '(');
    const Expr *argument = parse_subexpression(p, 0);
    expect(p, ')');
    return argument;
}

static const Expr *parse_byte_of(Parser *p, Operator op) {
    const Token *name = p->token - 1;
    const Expr *argument = parse_sole_argument(p);
    return expr_unary(p->program, place_since(p, name), op, argument);
}

static const Expr *function_low_byte(Parser *p, const Function *function) {
    (void)function;
    return parse_byte_of(p, OP_LOW_BYTE);
}

static const Expr *function_high_byte(Parser *p, const Function *function) {
    (void)function;
    return parse_byte_of(p, OP_HIGH_BYTE);
}

static const Expr *function_bank_byte(Parser *p, const Function *function) {
    (void)function;
    return parse_byte_of(p, OP_THIRD_BYTE);
}

static const Expr *parse_word_of(Parser *p, int shift) {
    const Token *name = p->token - 1;
    const Expr *word = parse_sole_argument(p);
    const Place place = place_since(p, name);
    word = expr_binary(p->program, OP_SHIFT_RIGHT_UNSIGNED, word,
                       expr_number(p->program, place, shift));
    word = expr_binary(p->program, OP_BIT_AND, word, expr_number(p->program, place, UINT16_MAX));
    return ca65_fold(p, word).is_literal ? word : ca65_sized(p, word, ADDRESS_ABSOLUTE);
}

static const Expr *function_low_word(Parser *p, const Function *function) {
    (void)function;
    return parse_word_of(p, 0);
}

static const Expr *function_high_word(Parser *p, const Function *function) {
    (void)function;
    return parse_word_of(p, 16);
}

static const Expr *function_bank(Parser *p, const Function *function) {
    (void)function;
    const Token *name = p->token - 1;
    const Expr *address = parse_sole_argument(p);
    return ca65_bank_query(p, address, place_since(p, name));
}

static const Expr *function_const(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const Folded folded = ca65_fold(p, parse_subexpression(p, 0));
    return close_call(p, name, is_constant(&folded));
}

static const Expr *function_defined(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    return close_call(p, name, ca65_test_defined(p));
}

static const Expr *function_referenced(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    return close_call(p, name, ca65_test_referenced(p));
}

static const Expr *function_defined_macro(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const Token *word = expect_name(p, "a macro's name");
    return close_call(p, name, word && word->name->macro);
}

static const Expr *function_is_mnemonic(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const Token *word = expect_name(p, "a name");
    /* ca65 misses the first mnemonic of its table. */
    return close_call(p, name,
                      word && !word->name->macro && ca65_mnemonic(p, word) &&
                          !token_is_word(word, "adc"));
}

static const Expr *function_address_size(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const ScopedName path = ca65_parse_scoped_name(p);
    const SymbolInfo *info = ca65_info_if_any(p, ca65_find_symbol(p, path));
    if (!info && path.name) {
        report_line_error(p, path.place, "undefined", "'%s' is not defined yet", path.name->text);
    }
    return close_call(p, name, info ? info->size : 0);
}

static const Expr *function_sizeof(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const ScopedName path = ca65_parse_scoped_name(p);
    const SymbolInfo *scope = ca65_info_if_any(p, ca65_find_scope(p, path));
    const SymbolInfo *label = ca65_info_if_any(p, ca65_find_symbol(p, path));
    const int64_t bytes = scope ? scope->scope_bytes : label ? label->bytes : UNSET;
    if (bytes == UNSET && path.name) {
        add_help(p->log,
                 report_line_error(p, path.place, "undefined", "the size of '%s' is not known here",
                                   path.name->text),
                 "a label, scope or struct has a size once it is complete");
    }
    return close_call(p, name, bytes);
}

static const Expr *function_count(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const TokenRange list = ca65_take_token_list(p, ')');
    return close_call(p, name, list.end - list.first);
}

static const Expr *function_blank(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const TokenRange list = ca65_take_token_list(p, ')');
    return close_call(p, name, list.first == list.end);
}

static const Expr *parse_match(Parser *p, bool is_exact) {
    const Token *name = open_call(p);
    const TokenRange first = ca65_take_token_list(p, ',');
    expect(p, ',');
    const TokenRange second = ca65_take_token_list(p, ')');
    return close_call(p, name, ca65_lists_match(p, first, second, is_exact));
}

static const Expr *function_match(Parser *p, const Function *function) {
    (void)function;
    return parse_match(p, false);
}

static const Expr *function_exact_match(Parser *p, const Function *function) {
    (void)function;
    return parse_match(p, true);
}

static const Expr *function_strlen(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const String *string = ca65_expect_string(p, "a string");
    return close_call(p, name, string ? (int64_t)string->text.size : 0);
}

static const Expr *function_strat(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const String *string = ca65_expect_string(p, "a string");
    int64_t index;
    if (!expect(p, ',') || !string ||
        !ca65_constant_in(p, parse_subexpression(p, 0), "the index",
                          (Range){0, (int64_t)string->text.size - 1}, &index)) {
        return failed_expression(p);
    }
    return close_call(p, name, byte_code(p, string->text.data[index], p->command));
}

static const Expr *variable_cpu(Parser *p, const Function *function) {
    (void)function;
    return expr_number(p->program, token_place(p, p->token - 1), module_of(p)->processor->code);
}

static const Expr *variable_version(Parser *p, const Function *function) {
    (void)function;
    return expr_number(p->program, token_place(p, p->token - 1), CA65_VERSION);
}

static const Expr *variable_register_bits(Parser *p, const Function *function) {
    const Width width = function->name[1] == 'a' ? p->cpu.accumulator : p->cpu.index;
    return expr_number(p->program, token_place(p, p->token - 1), width == WIDTH_16 ? 16 : 8);
}

/* The same input should give the same bytes, so only a stand-in for ca65 reads the clock. */
static const Expr *variable_time(Parser *p, const Function *function) {
    (void)function;
    const Place place = token_place(p, p->token - 1);
    const char *epoch = job_variable(p->program->job, "SOURCE_DATE_EPOCH");
    int64_t seconds;
    if (epoch && ca65_read_number(epoch, &seconds)) {
        return expr_number(p->program, place, seconds);
    }
    if (settings_of(p)->tool != TOOL_ONE_STEP) {
        return expr_number(p->program, place, (int64_t)time(NULL));
    }
    add_help(p->log,
             report_line_error(p, place, "unsupported", "'.time' would make each build differ"),
             "set SOURCE_DATE_EPOCH to the number that it should give");
    return failed_expression(p);
}

const Function ca65_functions[] = {
    {".lobyte", .parse = function_low_byte},
    {".hibyte", .parse = function_high_byte},
    {".bankbyte", .parse = function_bank_byte},
    {".loword", .parse = function_low_word},
    {".hiword", .parse = function_high_word},
    {".min", 2, 2, .evaluate = ca65_minimum},
    {".max", 2, 2, .evaluate = ca65_maximum},
    {".bank", .parse = function_bank},
    {".const", .parse = function_const},
    {".def", .parse = function_defined},
    {".defined", .parse = function_defined},
    {".ref", .parse = function_referenced},
    {".referenced", .parse = function_referenced},
    {".definedmacro", .parse = function_defined_macro},
    {".ismnem", .parse = function_is_mnemonic},
    {".ismnemonic", .parse = function_is_mnemonic},
    {".addrsize", .parse = function_address_size},
    {".sizeof", .parse = function_sizeof},
    {".blank", .parse = function_blank},
    {".tcount", .parse = function_count},
    {".match", .parse = function_match},
    {".xmatch", .parse = function_exact_match},
    {".strlen", .parse = function_strlen},
    {".strat", .parse = function_strat},
    {".cpu", .parse = variable_cpu},
    {".version", .parse = variable_version},
    {".asize", .parse = variable_register_bits},
    {".isize", .parse = variable_register_bits},
    {".time", .parse = variable_time},
    {".left", .parse = ca65_token_function},
    {".right", .parse = ca65_token_function},
    {".mid", .parse = ca65_token_function},
    {".concat", .parse = ca65_token_function},
    {".ident", .parse = ca65_token_function},
    {".string", .parse = ca65_token_function},
    {".sprintf", .parse = ca65_token_function},
    {0},
};
