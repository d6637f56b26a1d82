#include "dialects/ca65/study.h"

#include "dialects/ca65/functions.h"
#include "dialects/ca65/handover.h"
#include "dialects/ca65/state.h"

enum {
    STUDY_WORK = 4, /* for each node, in the steps of spend_work */
    /* Deeper constants are studied from the top instead, so no chain can exhaust the stack. */
    POSTPONING_DEPTH = 200,
};

typedef struct Student {
    Parser *p;
    uint32_t depth;
    bool has_postponed; /* until that constant is done, no result counts */
} Student;

typedef struct Sized {
    const Expr *expr;
    AddressSize size;
} Sized;

static Study study_part(Student *student, const Expr *expr);

static AddressSize size_of_value(int64_t value) {
    if (value < 0 || value > 0xFFFFFF) {
        return ADDRESS_LONG;
    }
    return value > 0xFFFF ? ADDRESS_FAR : value > 0xFF ? ADDRESS_ABSOLUTE : ADDRESS_ZERO_PAGE;
}

static AddressSize wider(AddressSize a, AddressSize b) {
    if (a == ADDRESS_UNKNOWN || b == ADDRESS_UNKNOWN) {
        return ADDRESS_UNKNOWN;
    }
    return a > b ? a : b;
}

Study ca65_study_number(int64_t value) {
    return (Study){
        .value = value, .size = size_of_value(value), .is_linear = true, .is_literal = true};
}

static Study obstructed(Study study, const Expr *obstacle) {
    return (Study){.obstacle = study.obstacle ? study.obstacle : obstacle,
                   .size = study.size,
                   .is_open = study.is_open};
}

/* `terms` plus `factor` times `added`. */
static const Term *add_term(Student *student, const Term *terms, const Term *added,
                            uint64_t factor) {
    Arena *arena = &student->p->program->arena;
    const Term *result = NULL;
    Term sum = *added;
    sum.factor = (int64_t)((uint64_t)added->factor * factor);
    for (const Term *term = terms; term; term = term->next) {
        spend_work(student->p->log, student->p->command, 1);
        if (term->piece == added->piece && term->import == added->import) {
            sum.factor = (int64_t)((uint64_t)sum.factor + (uint64_t)term->factor);
        } else {
            Term *copy = arena_copy(arena, term, sizeof *term);
            copy->next = result;
            result = copy;
        }
    }
    sum.next = result;
    return sum.factor == 0 ? result : arena_copy(arena, &sum, sizeof sum);
}

/* Adds `factor` times `added` to `study`; both are linear. */
static void add_multiple(Student *student, Study *study, const Study *added, int64_t factor) {
    study->value = (int64_t)((uint64_t)study->value + (uint64_t)added->value * (uint64_t)factor);
    if (!study->terms && factor == 1) {
        study->terms = added->terms;
        return;
    }
    for (const Term *term = added->terms; term; term = term->next) {
        study->terms = add_term(student, study->terms, term, (uint64_t)factor);
    }
}

static Study study_item(Student *student, uint32_t item) {
    const Stretch *stretch = ca65_stretch_of(student->p, item);
    const int64_t address = student->p->program->items.at[item].address;
    const Piece *piece = stretch->piece;
    if (stretch->is_absolute || piece->is_placed) {
        Study study = ca65_study_number(address + (stretch->is_absolute ? 0 : piece->address));
        study.is_literal = false;
        return study;
    }
    return (Study){
        .value = address, .terms = &piece->start, .size = piece->start.size, .is_linear = true};
}

/* Studies the last constant of Ca65.studying and takes it off, unless it has to wait. */
static void finish_constant(Student *student) {
    Ca65 *ca65 = ca65_of(student->p);
    Symbol *constant = VECTOR_LAST(ca65->studying);
    const Study study = study_part(student, constant->expr);
    if (!student->has_postponed) {
        Traits *traits = ca65_traits(student->p, constant);
        traits->study = study;
        traits->studied_in = ca65->study_count;
        traits->is_studied = !study.is_open;
        traits->is_being_studied = false;
        ca65->studying.count--;
    }
}

/* Each constant is studied at most once for a Ca65.study_count. One that rests on itself stays
 * open, and the core reports it. */
static Study study_constant(Student *student, const Expr *use, Symbol *constant) {
    Ca65 *ca65 = ca65_of(student->p);
    Traits *traits = ca65_traits(student->p, constant);
    if (traits->studied_in != ca65->study_count && !traits->is_being_studied &&
        !student->has_postponed) {
        traits->is_being_studied = true;
        *VECTOR_PUSH(student->p->program->memory, ca65->studying) = constant;
        student->has_postponed = student->depth > POSTPONING_DEPTH;
        if (!student->has_postponed) {
            finish_constant(student);
        }
    }
    return traits->studied_in == ca65->study_count ? traits->study
                                                   : (Study){.obstacle = use, .is_open = true};
}

/* From the definition alone. */
static Study study_definition(Student *student, const Expr *use, Symbol *symbol) {
    if (symbol->kind == SYMBOL_LABEL) {
        return study_item(student, symbol->item);
    }
    if (symbol->kind == SYMBOL_CONSTANT) {
        return study_constant(student, use, symbol);
    }
    symbol->name->is_awaited |= ca65_of(student->p)->studying.count > 0;
    return (Study){.obstacle = use, .is_open = true};
}

/* What a symbol of a bound module stands for, short of another module's export. */
static Symbol *within_module(Parser *p, Symbol *symbol) {
    return symbol->kind == SYMBOL_ALIAS && !ca65_traits(p, symbol)->is_import ? symbol->target
                                                                              : symbol;
}

static Study study_symbol(Student *student, const Expr *use) {
    Parser *p = student->p;
    Symbol *symbol = use->symbol;
    if (ca65_of(p)->phase == LINKING) {
        return study_definition(student, use, symbol_resolve(p->program, symbol));
    }
    if (ca65_of(p)->phase == CLOSING_MODULE) {
        return study_definition(student, use, within_module(p, symbol));
    }
    const Traits *traits = ca65_traits_if_any(p, symbol);
    Study study =
        traits && traits->is_studied ? traits->study : study_definition(student, use, symbol);
    if (traits && symbol->kind == SYMBOL_UNDEFINED && !traits->is_studied) {
        study.size = ca65_assumed_size(p, symbol);
    } else if (traits && traits->size != ADDRESS_UNKNOWN) {
        study.size = traits->size;
    }
    study.is_literal = false;
    return study;
}

/* Whatever it is applied to, such an operator gives a byte. */
static bool gives_byte(Operator op) {
    return (op >= OP_NOT && op <= OP_THIRD_BYTE) || (op >= OP_EQUAL && op <= OP_XOR);
}

/* Completes the study of an operator, given `result` with its value and its operands' size. */
static Study finish(Study result, const Expr *expr) {
    if (result.is_literal) {
        return ca65_study_number(result.value);
    }
    if (gives_byte((Operator)expr->op)) {
        result.size = ADDRESS_ZERO_PAGE;
    }
    return result;
}

static Study study_unary(Student *student, const Expr *expr) {
    const Study operand = study_part(student, expr->left);
    Study result = operand;
    if (operand.terms && (expr->op == OP_NEGATE || expr->op == OP_PLUS)) {
        result.value = 0;
        result.terms = NULL;
        add_multiple(student, &result, &operand, expr->op == OP_NEGATE ? -1 : 1);
    } else if (!is_constant(&operand) || apply_operator(student->p->program, (Operator)expr->op,
                                                        operand.value, 0, &result.value)) {
        result = obstructed(result, expr);
    }
    return finish(result, expr);
}

/* What two operands give together, but for the value. */
static Study combine(const Study *left, const Study *right) {
    return (Study){.obstacle = left->obstacle ? left->obstacle : right->obstacle,
                   .size = wider(left->size, right->size),
                   .is_linear = true,
                   .is_literal = left->is_literal && right->is_literal,
                   .is_open = left->is_open || right->is_open};
}

/* False if the operands do not give a linear result. */
static bool apply_linear(Student *student, Operator op, const Study *left, const Study *right,
                         Study *result) {
    if (!left->is_linear || !right->is_linear) {
        return false;
    }
    if (!left->terms && !right->terms) {
        return !apply_operator(student->p->program, op, left->value, right->value, &result->value);
    }
    if (op == OP_ADD || op == OP_SUBTRACT) {
        add_multiple(student, result, left, 1);
        add_multiple(student, result, right, op == OP_ADD ? 1 : -1);
        return true;
    }
    if (op == OP_MULTIPLY && (!left->terms || !right->terms)) {
        add_multiple(student, result, left->terms ? left : right,
                     left->terms ? right->value : left->value);
        return true;
    }
    return false;
}

static Study study_binary(Student *student, const Expr *expr) {
    const Operator op = (Operator)expr->op;
    const Study left = study_part(student, expr->left);
    const Study right = study_part(student, expr->right);
    Study result = combine(&left, &right);
    if (is_constant(&left) && op == (left.value ? OP_OR : OP_AND)) {
        result.value = left.value != 0;
        result.obstacle = NULL;
    } else if (!apply_linear(student, op, &left, &right, &result)) {
        result = obstructed(result, expr);
    } else if (op != OP_ADD && op != OP_SUBTRACT && op != OP_MULTIPLY) {
        result.size = left.size; /* so `zp & $FF00` is short once `zp` is constant */
    }
    return finish(result, expr);
}

static Study study_extreme(Student *student, const Expr *call) {
    const Study a = study_part(student, expr_argument(call, 0));
    const Study b = study_part(student, expr_argument(call, 1));
    Study result = combine(&a, &b);
    if (!is_constant(&a) || !is_constant(&b)) {
        return obstructed(result, call);
    }
    result.value = (a.value > b.value) == (call->builtin == ca65_maximum) ? a.value : b.value;
    result.size = a.size;
    return result.is_literal ? ca65_study_number(result.value) : result;
}

static Value evaluate_sized(Evaluator *evaluator, const Expr *call) {
    const Sized *sized = call->data;
    return evaluate_number_part(evaluator, sized->expr);
}

const Expr *ca65_sized(Parser *p, const Expr *expr, AddressSize size) {
    Sized *sized = ARENA_NEW(&p->program->arena, Sized);
    *sized = (Sized){expr, size};
    ca65_note_wrapped(p, expr);
    return expr_builtin(p->program, expr_place(expr, p->origin), evaluate_sized, sized);
}

static Study study_builtin(Student *student, const Expr *call) {
    if (is_extreme(call)) {
        return study_extreme(student, call);
    }
    if (call->builtin != evaluate_sized) {
        return (Study){.obstacle = call, .size = ADDRESS_ABSOLUTE};
    }
    const Sized *sized = call->data;
    Study study = study_part(student, sized->expr);
    study.is_literal = false;
    study.size = sized->size == ADDRESS_UNKNOWN ? study.size : sized->size;
    return study;
}

static Study study_node(Student *student, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_SYMBOL:
        return study_symbol(student, expr);
    case EXPR_ADDRESS:
        return study_item(student, expr->item);
    case EXPR_UNARY:
        return study_unary(student, expr);
    case EXPR_BINARY:
        return study_binary(student, expr);
    case EXPR_BUILTIN:
        return study_builtin(student, expr);
    default:
        return (Study){.obstacle = expr};
    }
}

static Study study_part(Student *student, const Expr *expr) {
    if (expr->kind == EXPR_NUMBER) {
        return ca65_study_number(expr->number);
    }
    spend_work(student->p->log, student->p->command, STUDY_WORK);
    student->depth++;
    const Study study = study_node(student, expr);
    student->depth--;
    return study;
}

void ca65_forget_open_studies(Parser *p) {
    ca65_of(p)->study_count++;
}

/* While a module is read, open studies hold until a name that they await is defined. While it
 * closes nothing more is defined, so they all hold. */
static void forget_outdated_studies(Parser *p) {
    Ca65 *ca65 = ca65_of(p);
    const uint32_t epoch = symbols_refresh(&p->program->symbols);
    if (ca65->phase == READING_MODULE ? epoch != ca65->study_epoch
                                      : ca65->phase != CLOSING_MODULE) {
        ca65_forget_open_studies(p);
    }
    ca65->study_epoch = epoch;
}

/* Starts again whenever the constants that had to wait are done. */
static Study study_whole(Parser *p, const Expr *expr) {
    Ca65 *ca65 = ca65_of(p);
    Student student = {.p = p};
    forget_outdated_studies(p);
    Study study = study_part(&student, expr);
    while (student.has_postponed) {
        while (ca65->studying.count > 0) {
            student.has_postponed = false;
            finish_constant(&student);
        }
        study = study_part(&student, expr);
    }
    return study;
}

Study ca65_study(Parser *p, const Expr *expr) {
    Study study = study_whole(p, expr);
    if (is_constant(&study)) {
        study.size = wider(study.size, size_of_value(study.value));
    } else if (study.is_linear) {
        /* Whatever is added to them, the addresses alone decide. */
        study.size = ADDRESS_ZERO_PAGE;
        for (const Term *term = study.terms; term; term = term->next) {
            study.size = wider(study.size, term->size);
        }
    }
    return study;
}
