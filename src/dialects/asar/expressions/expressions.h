/* Expressions: their arithmetic, terms and functions, and the labels that they name. */
#ifndef TRIAS_DIALECTS_ASAR_EXPRESSIONS_H
#define TRIAS_DIALECTS_ASAR_EXPRESSIONS_H

#include "dialects/asar/state.h"
#include "program/program.h"

/* ---- real.c ---- */

enum {
    REAL_MOST_DECIMALS = 100
};

typedef struct Real {
    double number; /* 0 unless known */
    Certainty certainty;
} Real;

/* A tree with the rule that was in force where it stands. */
typedef struct Calculation {
    const Expr *tree;
    bool keeps_fractions; /* else each step cuts toward zero */
} Calculation;

/* Nodes that only real_evaluate understands: a constant, and a function of one or two numbers. */
typedef struct RealNode {
    double constant;
    double (*unary)(double);
    double (*binary)(double, double);
    const Expr *left;
    const Expr *right;
} RealNode;

const Expr *real_node(Program *program, Place place, RealNode node);

Real real_evaluate(Evaluator *evaluator, Calculation calculation);

/* A node for the core: the result cut to an integer. */
const Expr *real_as_integer(Program *program, Calculation calculation);

/* The same, but it differs for any two results. */
const Expr *real_as_bits(Program *program, Calculation calculation);

int64_t real_to_integer(double number);

/* The comparisons and the logical operators. */
bool real_compare(Operator op, double x, double y);

/* Decimal digits with one point among them. */
double real_parse(Memory *memory, Text digits);

/* In decimal, without zeros at the end of the fraction. */
void real_format(Buffer *buffer, double number, int decimals);

/* To so many decimal places, a tie going to the even digit. */
double real_round(double number, double decimals);

/* ---- formula.c ---- */

typedef struct Formula {
    Calculation calculation;
    Terms terms;
    bool works_on_bits; /* its last operator is a shift or `|` */
} Formula;

extern const OperatorRule asar_flat_operators[];
extern const Directive asar_math_directives[];

Formula asar_parse_formula(Parser *p);

/* A node for the core that gives `tree` as an integer. */
const Expr *asar_integer(Parser *p, const Expr *tree);

/* These give 0 after an error. A constant may use only earlier constants; an address may also
 * use earlier labels. */
int64_t asar_parse_constant(Parser *p);
int64_t asar_parse_address(Parser *p, const char *what, int64_t most);

/* Any value; UNSET if it rests on a label that is still to come. */
int64_t asar_parse_value_so_far(Parser *p);

/* A constant that `parse` reads, with its fraction. */
double asar_parse_constant_with(Parser *p, const Expr *(*parse)(Parser *p));

/* A constant, given as text. Both replace the statement's tokens. */
double asar_evaluate_text(Parser *p, Text text);
void asar_evaluate_range(Parser *p, Text text, int64_t *start, int64_t *end); /* START..END */

/* ---- comparisons.c ---- */

/* A tree that is 1 or 0, and may use any label. */
const Expr *asar_parse_condition(Parser *p);

/* A constant condition, to the statement's end. What cannot change the answer is not read. */
bool asar_parse_condition_now(Parser *p);

/* ---- plain.c ---- */

typedef struct PlainValue {
    const char *end; /* of the text that gave it; NULL if that is not plain */
    uint64_t number;
} PlainValue;

/* A NUL or a '\n' must follow the text. `call` is NULL unless its arguments are still to be
 * pasted. */
PlainValue asar_scan_plain_value(Parser *p, const char *text, const MacroCall *call);

/* One comparison in a line of a file, as 1 or 0. */
PlainValue asar_scan_plain_condition(Parser *p, const char *text);

/* ---- terms.c ---- */

enum {
    PREFIX_LEVEL = 6 /* the precedence of every prefix operator */
};

extern const LexRules asar_lex_rules;

/* A character in single quotes; its `number` is the byte. */
static inline bool is_character_token(const Token *token) {
    return token->kind == TOKEN_OWN && token->radix == 0;
}

/* The dialect's hook. */
const Expr *asar_parse_term(Parser *p);

/* ---- label_names.c ---- */

Name *asar_join_names(Parser *p, const Name *first, const char *glue, Text second);

/* How many dots a name starts with; 0 for any other token. */
static inline size_t asar_dots_of(const Token *token) {
    size_t dots = 0;
    while (token->kind == TOKEN_NAME && token->name->text[dots] == '.') {
        dots++;
    }
    return dots;
}

/* The members are the `.b.c` of `a.b.c`. */
const Token *asar_skip_members(const Token *token);
Name *asar_add_members(Parser *p, Name *name);

/* Takes a name with its members; NULL after an error. */
Name *asar_parse_dotted_name(Parser *p);

/* Takes a label's name and joins it to those of its parents; NULL after an error. */
Name *asar_parse_full_name(Parser *p, const ParentLabel *chain);

/* Takes a `?` and gives the macro call that the label is private to; else NULL. */
MacroCall *asar_accept_private_mark(Parser *p);

/* ---- namespaces.c ---- */

extern const Directive asar_namespace_directives[];

Symbol *asar_global_symbol(Parser *p, Name *name);

/* The symbol that a definition of this name makes. */
Symbol *asar_own_symbol(Parser *p, const MacroCall *call, Name *name);

/* The scope of the labels `+` and `-`, which know no namespaces. */
Scope *asar_scope_of_signs(const Parser *p, const MacroCall *call);

/* Whether a label of this name is defined so far. */
bool asar_label_exists(Parser *p, Name *name);

/* From this run or the last. */
static inline bool asar_has_value(const Symbol *label) {
    return label->kind != SYMBOL_UNDEFINED || label->flags & SYMBOL_HAD_VALUE;
}

static inline Symbol *asar_meant_label(NamedLabel label) {
    return label.outer && !asar_has_value(label.inner) ? label.outer : label.inner;
}

/* A term for the symbol `outer`, unless the symbol `inner` turns up later. */
const Expr *asar_inner_or_outer(Parser *p, const Expr *inner, const Expr *outer);

/* ---- references.c ---- */

/* Whether p->token starts a term such as `++`. */
bool asar_at_anonymous_label(const Parser *p);

/* Any use of a label, as a term. */
const Expr *asar_parse_reference(Parser *p);

/* The dialect's hook: the label of exactly this name, outside any namespace. */
Symbol *asar_parse_symbol(Parser *p);

/* ---- widths.c ---- */

extern const Directive asar_width_directives[];

/* Notes a term of so many bytes. Those in a function's body do not count. */
static inline void asar_widen(Parser *p, int width) {
    Asar *asar = asar_of(p);
    if (width > asar->terms.width && !asar->binding) {
        asar->terms.width = (uint8_t)width;
    }
}

/* The same for a label, and for another name, which counts as the label of that name would. */
void asar_measure_label(Parser *p, NamedLabel label, Place place);
void asar_measure_name(Parser *p, Name *name);

/* The number of the block of free space that a label lies in, or did in the last run; else 0. */
unsigned asar_block_of_label(const Parser *p, NamedLabel label);

/* For each label that is defined. */
void asar_note_block_of_label(Parser *p, const Symbol *label, uint8_t block);

/* ---- calls.c ---- */

enum {
    MOST_ARGUMENTS = 3
};

typedef struct BuiltinCall {
    Parser *p;
    const struct AsarFunction *function;
    Place place;
    const Expr *arguments[MOST_ARGUMENTS]; /* NULL where left out */
} BuiltinCall;

typedef struct AsarFunction {
    const char *name;
    uint8_t least; /* arguments; a function that takes a name parses it itself, and has 0 */
    uint8_t most;
    const Expr *(*build)(const BuiltinCall *call);
    int detail; /* an Operator, a size or a switch */
    double (*unary)(double);
    double (*binary)(double, double);
} AsarFunction;

/* The call at p->token. A `_` before the name reaches a function that the source has replaced. */
const Expr *asar_parse_builtin(Parser *p);

/* Terms with the place of the call. */
const Expr *asar_call_number(const BuiltinCall *call, int64_t value);
const Expr *asar_call_choice(const BuiltinCall *call, const Expr *test, const Expr *yes,
                             const Expr *no);

/* Empty after an error. */
Text asar_call_string(const BuiltinCall *call, const Expr *argument);

/* ---- math_functions.c ---- */

extern const AsarFunction asar_math_functions[];

/* Whether, for numbers of 32 bits, it is no more than the Operator in its `detail`. */
bool asar_is_operator(const AsarFunction *function);

/* ---- read_functions.c ---- */

extern const AsarFunction asar_read_functions[];

/* ---- size_functions.c ---- */

extern const AsarFunction asar_size_functions[];

AsarStruct *asar_struct_named(Parser *p, Name *name);

static inline bool asar_struct_is_complete(const Parser *p, const AsarStruct *record) {
    return record->ended_in == p->program->run;
}

/* A term for a struct's size, alone or with its largest extension. */
const Expr *asar_struct_size(Parser *p, Name *name, bool with_extension, Place place);

/* ---- user_functions.c ---- */

extern const Directive asar_function_directives[];

/* The call of a function of the source's, or else of a built-in one, at p->token. */
const Expr *asar_parse_call(Parser *p);

/* The argument that the name at p->token stands for in a function's body; else NULL. */
const Expr *asar_parse_parameter(Parser *p);

#endif
