/* The built-in functions of numbers and strings. */
#include "dialects/asar/expressions/expressions.h"

#include <math.h>

#include "dialects/asar/rom/rom.h"

static const Expr *build_real(const BuiltinCall *call) {
    const RealNode node = {0, call->function->unary, call->function->binary, call->arguments[0],
                           call->arguments[1]};
    return real_node(call->p->program, call->place, node);
}

static const Expr *build_operator(const BuiltinCall *call) {
    const Operator op = (Operator)call->function->detail;
    return call->arguments[1]
               ? expr_binary(call->p->program, op, call->arguments[0], call->arguments[1])
               : expr_unary(call->p->program, call->place, op, call->arguments[0]);
}

/* Unlike the other logical functions, these see only the low 32 bits of a whole number. */
static const Expr *build_on_integers(const BuiltinCall *call) {
    BuiltinCall cut = *call;
    for (size_t i = 0; call->arguments[i]; i++) {
        cut.arguments[i] = expr_binary(call->p->program, OP_BIT_AND, call->arguments[i],
                                       asar_call_number(call, UINT32_MAX));
    }
    return build_operator(&cut);
}

bool asar_is_operator(const AsarFunction *function) {
    return function->build == build_operator || function->build == build_on_integers;
}

static const Expr *build_negated(const BuiltinCall *call) {
    return expr_unary(call->p->program, call->place, OP_NOT, build_operator(call));
}

static const Expr *build_clamp(const BuiltinCall *call) {
    const BuiltinCall capped = {
        call->p, call->function, call->place, {call->arguments[0], call->arguments[2]}};
    const RealNode node = {
        .binary = fmax, .left = build_real(&capped), .right = call->arguments[1]};
    return real_node(call->p->program, call->place, node);
}

static const Expr *build_select(const BuiltinCall *call) {
    return asar_call_choice(call, call->arguments[0], call->arguments[1], call->arguments[2]);
}

static const Expr *build_safe_division(const BuiltinCall *call) {
    return asar_call_choice(call, call->arguments[1], build_operator(call), call->arguments[2]);
}

static const Expr *build_strings_equal(const BuiltinCall *call) {
    const Text a = asar_call_string(call, call->arguments[0]);
    const Text b = asar_call_string(call, call->arguments[1]);
    bool equal = a.size == b.size;
    for (size_t i = 0; equal && i < a.size; i++) {
        equal = call->function->detail ? ascii_lower(a.data[i]) == ascii_lower(b.data[i])
                                       : a.data[i] == b.data[i];
    }
    return asar_call_number(call, equal);
}

static const Expr *build_defined(const BuiltinCall *call) {
    Name *name = name_intern(call->p->program->names, asar_call_string(call, call->arguments[0]));
    return asar_call_number(call, meaning_of(call->p, name)->define.data != NULL);
}

typedef struct MappedValue {
    Mapping mapping;
    int64_t (*convert)(Mapping mapping, int64_t from);
    const Expr *from;
} MappedValue;

static Value evaluate_mapped(Evaluator *evaluator, const Expr *call) {
    const MappedValue *mapped = call->data;
    const Value from = evaluate_part(evaluator, mapped->from);
    const int64_t to = mapped->convert(mapped->mapping, from.number);
    return value_known(from) ? value_of(to == UNSET ? -1 : to, from.certainty) : from;
}

/* detail: whether it gives the offset of an address, or the reverse. */
static const Expr *build_mapping(const BuiltinCall *call) {
    Parser *p = call->p;
    MappedValue *mapped = ARENA_NEW(&p->program->arena, MappedValue);
    *mapped = (MappedValue){asar_of(p)->mapping,
                            call->function->detail ? asar_offset_of : asar_address_of,
                            asar_integer(p, call->arguments[0])};
    return expr_builtin(p->program, call->place, evaluate_mapped, mapped);
}

#define UNARY(name, function)                                                                      \
    { name, 1, 1, build_real, 0, function, NULL }
#define BINARY(name, count, build, function)                                                       \
    { name, count, count, build, 0, NULL, function }
#define BUILT(name, count, build, detail)                                                          \
    { name, count, count, build, detail, NULL, NULL }

const AsarFunction asar_math_functions[] = {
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
    BUILT("snestopc", 1, build_mapping, true),
    BUILT("pctosnes", 1, build_mapping, false),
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
    {0},
};
