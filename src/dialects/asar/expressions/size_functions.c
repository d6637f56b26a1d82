/* The functions that give the present address and the sizes of things. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/rom/rom.h"
#include "syntax/expression.h"

/* detail: whether `base` is left aside. */
static const Expr *build_address(const BuiltinCall *call) {
    Parser *p = call->p;
    asar_need_origin(p, call->place);
    const Position position = asar_position(p);
    const bool is_stored = call->function->detail && position.load != UNSET;
    return asar_call_number(call, (is_stored ? position.load : position.address) +
                                      asar_of(p)->operand_offset);
}

AsarStruct *asar_struct_named(Parser *p, Name *name) {
    TextMeanings *meaning = meaning_of(p, name);
    if (!meaning->record) {
        meaning->record = ARENA_NEW(p->program->lasting, AsarStruct);
        meaning->record->name = name;
    }
    return meaning->record;
}

static Value evaluate_size(Evaluator *evaluator, const Expr *call) {
    const AsarStruct *record = call->data;
    const Program *program = evaluator->program;
    if (record->ended_in == program->run) {
        return value_of(record->size, VALUE_FINAL);
    }
    if (!program->symbols.is_linked) { /* as in Asar, a later struct has the size 0 at first */
        return value_of(record->size, VALUE_ESTIMATE);
    }
    return report_failure(evaluator, call, "undefined", "there is no struct '%s'",
                          record->name->text);
}

static Value evaluate_extended_size(Evaluator *evaluator, const Expr *call) {
    const AsarStruct *record = call->data;
    const Value size = evaluate_size(evaluator, call);
    return value_of(size.number + record->largest_extension, size.certainty);
}

const Expr *asar_struct_size(Parser *p, Name *name, bool with_extension, Place place) {
    const AsarStruct *record = asar_struct_named(p, name);
    if (asar_struct_is_complete(p, record)) { /* later extensions do not count */
        return expr_number(p->program, place,
                           record->size + (with_extension ? record->largest_extension : 0));
    }
    return expr_builtin(p->program, place, with_extension ? evaluate_extended_size : evaluate_size,
                        record);
}

/* `sizeof(...)`, from its second dot. */
static const Expr *count_variadic(const BuiltinCall *call) {
    Parser *p = call->p;
    const MacroCall *macro = asar_of(p)->call;
    expect(p, '.');
    expect(p, '.');
    if (!macro || !macro->macro->is_variadic) {
        report_line_error(p, call->place, "arguments",
                          "'sizeof(...)' belongs in a macro whose last parameter is '...'");
    }
    return asar_call_number(call,
                            !macro ? 0 : (int64_t)(macro->count - macro->macro->parameter_count));
}

/* The name may be a string, also one that a function passes on. NULL after an error. */
static Name *parse_struct_name(const BuiltinCall *call) {
    Parser *p = call->p;
    const Expr *quoted = NULL;
    if (p->token->kind == TOKEN_STRING) {
        quoted = parse_subexpression(p, 0);
    } else if (p->token->kind == TOKEN_NAME) {
        quoted = asar_parse_parameter(p);
    }
    return quoted ? name_intern(p->program->names, asar_call_string(call, quoted))
                  : asar_parse_dotted_name(p);
}

/* detail: whether the largest extension counts. */
static const Expr *parse_struct_size(const BuiltinCall *call) {
    if (accept(call->p, '.')) {
        return count_variadic(call);
    }
    Name *name = parse_struct_name(call);
    if (!name) {
        return asar_call_number(call, 0);
    }
    asar_measure_name(call->p, name);
    return asar_struct_size(call->p, name, call->function->detail, call->place);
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

static const Expr *parse_data_size(const BuiltinCall *call) {
    Parser *p = call->p;
    const Place place = token_place(p, p->token);
    const Expr *label = expr_symbol(p->program, place, asar_parse_symbol(p));
    asar_of(p)->terms.address = label->symbol;
    asar_measure_label(p, (NamedLabel){label->symbol, NULL}, place);
    return expr_builtin(p->program, call->place, evaluate_data_size, label);
}

const AsarFunction asar_size_functions[] = {
    {"pc", 0, 0, .build = build_address},
    {"realbase", 0, 0, .build = build_address, .detail = true},
    {"sizeof", 0, 0, .build = parse_struct_size},
    {"objectsize", 0, 0, .build = parse_struct_size, .detail = true},
    {"datasize", 0, 0, .build = parse_data_size},
    {0},
};
