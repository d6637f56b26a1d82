#include "dialects/asar/builtins.h"

#include "dialects/asar/control.h"
#include "dialects/asar/formula.h"
#include "dialects/asar/functions.h"
#include "dialects/asar/labels.h"
#include "dialects/asar/layout.h"
#include "dialects/asar/macros.h"
#include "dialects/asar/structs.h"
#include "support/spelling.h"
#include "syntax/expression.h"

#include <math.h>

enum {
    MOST_ARGUMENTS = 3
};

typedef struct Call {
    Parser *p;
    const struct AsarFunction *function;
    Place place;
    const Expr *arguments[MOST_ARGUMENTS]; /* NULL where left out */
} Call;

typedef struct AsarFunction {
    const char *name;
    uint8_t least; /* arguments; a function that takes a name parses it itself, and has 0 */
    uint8_t most;
    const Expr *(*build)(const Call *call);
    int detail; /* an Operator, a size or a switch */
    double (*unary)(double);
    double (*binary)(double, double);
} AsarFunction;

/* A read of a file, or of what the output file held. */
typedef struct Read {
    Text bytes; /* no data if the file does not exist */
    bool is_rom;
    bool is_flat;
    const Expr *position;
    const Expr *size;
} Read;

static const Expr *number(const Call *call, int64_t value) {
    return expr_number(call->p->program, call->place, value);
}

static const Expr *choose(const Call *call, const Expr *test, const Expr *yes, const Expr *no) {
    Program *program = call->p->program;
    return expr_binary(program, OP_CHOOSE, test, expr_list(program, yes, no));
}

static const Expr *build_real(const Call *call) {
    const RealNode node = {0, call->function->unary, call->function->binary, call->arguments[0],
                           call->arguments[1]};
    return real_node(call->p->program, call->place, node);
}

static const Expr *build_operator(const Call *call) {
    const Operator op = (Operator)call->function->detail;
    return call->arguments[1]
               ? expr_binary(call->p->program, op, call->arguments[0], call->arguments[1])
               : expr_unary(call->p->program, call->place, op, call->arguments[0]);
}

/* Unlike the other logical functions, these see only the low 32 bits of a whole number. */
static const Expr *build_on_integers(const Call *call) {
    Call cut = *call;
    for (size_t i = 0; call->arguments[i]; i++) {
        cut.arguments[i] =
            expr_binary(call->p->program, OP_BIT_AND, call->arguments[i], number(call, UINT32_MAX));
    }
    return build_operator(&cut);
}

static const Expr *build_negated(const Call *call) {
    return expr_unary(call->p->program, call->place, OP_NOT, build_operator(call));
}

static const Expr *build_clamp(const Call *call) {
    const Call capped = {
        call->p, call->function, call->place, {call->arguments[0], call->arguments[2]}};
    const RealNode node = {
        .binary = fmax, .left = build_real(&capped), .right = call->arguments[1]};
    return real_node(call->p->program, call->place, node);
}

static const Expr *build_select(const Call *call) {
    return choose(call, call->arguments[0], call->arguments[1], call->arguments[2]);
}

static const Expr *build_safe_division(const Call *call) {
    return choose(call, call->arguments[1], build_operator(call), call->arguments[2]);
}

static Text string_argument(const Call *call, size_t index) {
    const Expr *argument = call->arguments[index];
    if (argument->kind != EXPR_STRING) {
        report_line_error(call->p, expr_place(argument, call->p->origin), "type",
                          "'%s' needs a string in double quotes here", call->function->name);
        return text_of("");
    }
    return argument->string->text;
}

static const Expr *build_strings_equal(const Call *call) {
    const Text a = string_argument(call, 0);
    const Text b = string_argument(call, 1);
    bool equal = a.size == b.size;
    for (size_t i = 0; equal && i < a.size; i++) {
        equal = call->function->detail ? ascii_lower(a.data[i]) == ascii_lower(b.data[i])
                                       : a.data[i] == b.data[i];
    }
    return number(call, equal);
}

static const Expr *build_defined(const Call *call) {
    Name *name = name_intern(call->p->program->names, string_argument(call, 0));
    return number(call, meaning_of(call->p, name)->define.data != NULL);
}

static const Expr *build_address(const Call *call) {
    Parser *p = call->p;
    asar_need_origin(p, call->place);
    const Position position = asar_position(p);
    const bool is_stored = call->function->detail && position.load != UNSET;
    return number(call,
                  (is_stored ? position.load : position.address) + asar_of(p)->operand_offset);
}

static double or_minus_one(int64_t value) {
    return value == UNSET ? -1 : (double)value;
}

static double snes_to_offset(double address, double is_flat) {
    return or_minus_one(asar_offset_of(is_flat != 0, real_to_integer(address)));
}

static double offset_to_snes(double offset, double is_flat) {
    return or_minus_one(asar_address_of(is_flat != 0, real_to_integer(offset)));
}

static const Expr *build_mapping(const Call *call) {
    Call mapped = *call;
    mapped.arguments[1] = number(call, asar_of(call->p)->is_flat);
    return build_real(&mapped);
}

static const SourceFile *file_argument(const Call *call, bool may_be_missing) {
    Parser *p = call->p;
    const Text name = string_argument(call, 0);
    if (p->failed) {
        return NULL;
    }
    const SourceFile *file = (may_be_missing ? sources_open_if_present : sources_open)(
        p->program->sources, name, asar_search_path(p), call->place);
    if (!file && !may_be_missing) {
        abandon_line(p);
    }
    return file;
}

static const Expr *build_file_size(const Call *call) {
    const SourceFile *file = file_argument(call, false);
    return number(call, file ? (int64_t)file->bytes.size : 0);
}

static const Expr *build_file_status(const Call *call) {
    return number(call, file_argument(call, true) == NULL);
}

/* Where the bytes start, or UNSET if they are not all there. */
static Value locate(Evaluator *evaluator, const Read *read) {
    const Value position = evaluate_part(evaluator, read->position);
    const Value size = evaluate_part(evaluator, read->size);
    if (!read->is_rom && position.number < 0) {
        return report_failure(evaluator, read->position, "range", "a position cannot be negative");
    }
    const int64_t start =
        read->is_rom ? asar_offset_of(read->is_flat, position.number) : position.number;
    const bool fits = read->bytes.data && start >= 0 && size.number >= 0 &&
                      size.number <= (int64_t)read->bytes.size - start;
    return value_of(fits ? start : UNSET, least_certain(position.certainty, size.certainty));
}

static Value evaluate_can_read(Evaluator *evaluator, const Expr *call) {
    const Value start = locate(evaluator, call->data);
    return value_of(start.number != UNSET, start.certainty);
}

static Value evaluate_read(Evaluator *evaluator, const Expr *call) {
    const Read *read = call->data;
    const Value start = locate(evaluator, read);
    if (!value_known(start)) {
        return value_of(0, start.certainty);
    }
    if (start.number == UNSET) {
        return report_failure(evaluator, call, "range", "this reads outside the %s",
                              read->is_rom ? "output file as it was" : "file");
    }
    int64_t value = 0;
    for (int64_t i = read->size->number; i-- > 0;) {
        value = value << 8 | (uint8_t)read->bytes.data[start.number + i];
    }
    return value_of(value, start.certainty);
}

/* Serves every read... and canread... function: `file` in its name adds a first argument. */
static const Expr *build_read(const Call *call) {
    Parser *p = call->p;
    const bool is_file = strstr(call->function->name, "file") != NULL;
    const bool only_tests = call->function->name[0] == 'c';
    const Expr *last = call->arguments[is_file + 1]; /* a default value, or a size */
    const SourceFile *file = is_file ? file_argument(call, only_tests || last) : NULL;
    Read *read = ARENA_NEW(&p->program->arena, Read);
    *read = (Read){is_file ? file ? file->bytes : (Text){0} : asar_of(p)->rom, !is_file,
                   asar_of(p)->is_flat, asar_integer(p, call->arguments[is_file]),
                   call->function->detail ? number(call, call->function->detail)
                                          : asar_integer(p, last)};
    const Expr *test = expr_builtin(p->program, call->place, evaluate_can_read, read);
    const Expr *value = expr_builtin(p->program, call->place, evaluate_read, read);
    if (only_tests) {
        return test;
    }
    return last ? choose(call, test, value, last) : value;
}

static const Expr *count_variadic(const Call *call) {
    Parser *p = call->p;
    const MacroCall *macro = asar_of(p)->call;
    expect(p, '.');
    expect(p, '.');
    if (!macro || !macro->macro->is_variadic) {
        report_line_error(p, call->place, "arguments",
                          "'sizeof(...)' belongs in a macro whose last parameter is '...'");
    }
    return number(call, !macro ? 0 : (int64_t)(macro->count - macro->macro->parameter_count));
}

static const Expr *parse_struct_size(const Call *call) {
    Parser *p = call->p;
    if (accept(p, '.')) {
        return count_variadic(call);
    }
    Call quoted = *call;
    quoted.arguments[0] = p->token->kind == TOKEN_STRING ? parse_subexpression(p, 0)
                          : p->token->kind == TOKEN_NAME ? asar_parse_parameter(p)
                                                         : NULL;
    Name *name = quoted.arguments[0] ? name_intern(p->program->names, string_argument(&quoted, 0))
                                     : asar_parse_dotted_name(p);
    return name ? asar_struct_size(p, name, call->function->detail, call->place) : number(call, 0);
}

/* Up to the next higher value of any label or constant. */
static Value evaluate_data_size(Evaluator *evaluator, const Expr *call) {
    const Symbols *symbols = &evaluator->program->symbols;
    const Value start = evaluate_part(evaluator, call->data);
    int64_t end = ASAR_LAST_ADDRESS;
    spend_work(evaluator->program->log, expr_place(call, evaluator->origin),
               symbols->all.count / 4);
    for (uint32_t i = 0; i < symbols->all.count; i++) {
        const Symbol *symbol = symbols->all.at[i];
        if ((symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT) &&
            symbol->value.number > start.number && symbol->value.number < end) {
            end = symbol->value.number;
        }
    }
    if (end == ASAR_LAST_ADDRESS && evaluator->reporting && value_known(start)) {
        report_warning(evaluator->program->log, expr_place(call, evaluator->origin), "datasize",
                       "no label follows this one, so its size is counted up to $FFFFFF");
    }
    return value_of(end - start.number, least_certain(start.certainty, VALUE_ESTIMATE));
}

static const Expr *parse_data_size(const Call *call) {
    Parser *p = call->p;
    const Place place = token_place(p, p->token);
    const Expr *label = expr_symbol(p->program, place, asar_parse_symbol(p));
    asar_of(p)->terms.has_address = true;
    return expr_builtin(p->program, call->place, evaluate_data_size, label);
}

#define UNARY(name, function)                                                                      \
    { name, 1, 1, build_real, 0, function, NULL }
#define BINARY(name, count, build, function)                                                       \
    { name, count, count, build, 0, NULL, function }
#define BUILT(name, count, build, detail)                                                          \
    { name, count, count, build, detail, NULL, NULL }
#define READ(name, least, most, size)                                                              \
    { name, least, most, build_read, size, NULL, NULL }
#define READS(name, least, most)                                                                   \
    READ(#name "1", least, most, 1), READ(#name "2", least, most, 2),                              \
        READ(#name "3", least, most, 3), READ(#name "4", least, most, 4)

static const AsarFunction functions[] = {
    UNARY("sqrt", sqrt),
    UNARY("sin", sin),
    UNARY("cos", cos),
    UNARY("tan", tan),
    UNARY("asin", asin),
    UNARY("acos", acos),
    UNARY("atan", atan),
    UNARY("arcsin", asin),
    UNARY("arccos", acos),
    UNARY("arctan", atan),
    UNARY("log", log),
    UNARY("log2", log2),
    UNARY("log10", log10),
    UNARY("floor", floor),
    UNARY("ceil", ceil),
    BINARY("round", 2, build_real, real_round),
    BINARY("min", 2, build_real, fmin),
    BINARY("max", 2, build_real, fmax),
    BINARY("clamp", 3, build_clamp, fmin),
    BINARY("snestopc", 1, build_mapping, snes_to_offset),
    BINARY("pctosnes", 1, build_mapping, offset_to_snes),
    BUILT("safediv", 3, build_safe_division, OP_DIVIDE),
    BUILT("select", 3, build_select, 0),
    BUILT("not", 1, build_on_integers, OP_NOT),
    BUILT("bank", 1, build_operator, OP_THIRD_BYTE),
    BUILT("equal", 2, build_operator, OP_EQUAL),
    BUILT("notequal", 2, build_operator, OP_NOT_EQUAL),
    BUILT("less", 2, build_operator, OP_LESS),
    BUILT("lessequal", 2, build_operator, OP_LESS_OR_EQUAL),
    BUILT("greater", 2, build_operator, OP_GREATER),
    BUILT("greaterequal", 2, build_operator, OP_GREATER_OR_EQUAL),
    BUILT("and", 2, build_on_integers, OP_AND),
    BUILT("or", 2, build_on_integers, OP_OR),
    BUILT("xor", 2, build_operator, OP_XOR),
    BUILT("nand", 2, build_negated, OP_AND),
    BUILT("nor", 2, build_negated, OP_OR),
    BUILT("stringsequal", 2, build_strings_equal, false),
    BUILT("stringsequalnocase", 2, build_strings_equal, true),
    BUILT("defined", 1, build_defined, 0),
    BUILT("pc", 0, build_address, false),
    BUILT("realbase", 0, build_address, true),
    BUILT("sizeof", 0, parse_struct_size, false),
    BUILT("objectsize", 0, parse_struct_size, true),
    BUILT("datasize", 0, parse_data_size, 0),
    BUILT("filesize", 1, build_file_size, 0),
    BUILT("getfilestatus", 1, build_file_status, 0),
    BUILT("canread", 2, build_read, 0),
    BUILT("canreadfile", 3, build_read, 0),
    READS(read, 1, 2),
    READS(readfile, 2, 3),
    READS(canread, 1, 1),
    READS(canreadfile, 2, 2),
};

static const AsarFunction *find_function(Parser *p, const Token *token) {
    const char *name = token->name->text + (token->name->text[0] == '_');
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (name[0] == functions[i].name[0] && strcmp(name, functions[i].name) == 0) {
            return &functions[i];
        }
    }
    Message *message = report_line_error(p, token_place(p, token), "undefined",
                                         "no function '%s' is defined so far", token->name->text);
    Suggestion suggestion = suggestion_for(name_text(token->name));
    for (size_t i = 0; message && i < COUNT_OF(functions); i++) {
        suggestion_consider(&suggestion, functions[i].name);
    }
    add_suggestion(p->log, message, suggestion.best);
    return NULL;
}

bool asar_check_arguments(Parser *p, const Token *name, size_t count, size_t least, size_t most) {
    if (count < least || count > most) {
        const size_t wanted = count < least ? least : most;
        const char *bound = count < least ? "at least " : "at most ";
        report_line_error(p, token_place(p, name), "arguments",
                          "'%s' takes %s%zu argument%s, not %zu", name->name->text,
                          least == most ? "" : bound, wanted, wanted == 1 ? "" : "s", count);
    }
    return !p->failed;
}

const Expr *asar_parse_builtin(Parser *p) {
    const Token *name = advance(p);
    Call call = {p, find_function(p, name), token_place(p, name), {0}};
    if (call.function && call.function->most == 0) {
        advance(p);
        const Expr *result = call.function->build(&call);
        expect(p, ')');
        return result;
    }
    size_t count = 0;
    const Expr *list = call.function ? parse_call_arguments(p, &count) : NULL;
    for (size_t i = 0; list && i < MOST_ARGUMENTS; i++, list = list->right) {
        call.arguments[i] = list->left;
    }
    call.place = place_since(p, name);
    return call.function &&
                   asar_check_arguments(p, name, count, call.function->least, call.function->most)
               ? call.function->build(&call)
               : expr_new(p->program, EXPR_ERROR, call.place);
}
