/* Reading an instruction's operands into a shape and a list of values.
 *
 * The same tokens can mean several things: `x` may be a register or a symbol, `+x` an index or a
 * sum, and in some languages `(a)` indirection or arithmetic. Each such spot is a doubt. A reading
 * settles every doubt by one bit of a number, where 0 is the likelier meaning, and looks only at
 * the tokens' kinds. Readings are tried in the order of their numbers until the CPU's table has a
 * form of that shape. Only then are the values parsed, once each, and no token is ever changed. */
#include "syntax/operands.h"

#include "syntax/expression.h"

enum {
    LONGEST_REGISTER = 4,
    MOST_DOUBTS = 5,
};

typedef struct OperandReader {
    Parser *p;
    const Instruction *instruction;
    OperandReading *reading;
    Shape shape;
    unsigned choices; /* a bit for each doubt */
    unsigned doubts;  /* met so far */
    char closer;      /* of the brackets that it is within */
    bool is_refused;  /* by the dialect, which has no symbol of a register's name */
} OperandReader;

int register_of(Parser *p, const Token *token) {
    if (token->kind != TOKEN_NAME || token->name->length > LONGEST_REGISTER ||
        token->flags & TOKEN_SYMBOLIC) {
        return 0;
    }
    return keyword_of(p, token->name)->register_number;
}

Operand register_operand(Parser *p, const char *name) {
    Token *token = ARENA_NEW(&p->program->arena, Token);
    *token = (Token){.kind = TOKEN_NAME, .name = intern(p, name)};
    return (Operand){.first = token, .end = token + 1};
}

Token *closing_bracket(Token *open, Token *end) {
    Token *token = open + 1;
    for (int depth = 1; token < end; token++) {
        depth += token_opens(token) - token_closes(token);
        if (depth == 0) {
            break;
        }
    }
    return token;
}

/* The first comma outside brackets, or else `end` or the end of the line. */
static INLINED Token *find_comma(Token *token, const Token *end) {
    for (int depth = 0; token != end && token->kind != TOKEN_END; token++) {
        if (token->kind == ',' && depth <= 0) {
            break;
        }
        depth += token_opens(token) - token_closes(token);
    }
    return token;
}

void split_operands(Parser *p, Operands *operands) {
    operands->count = 0;
    for (bool more = !at_end(p); more; more = accept(p, ',')) {
        Token *first = p->token;
        p->token = find_comma(first, NULL);
        if (operands->count < MAX_WRITTEN_OPERANDS) {
            operands->at[operands->count++] = (Operand){.first = first, .end = p->token};
        }
    }
}

/* ---- Readings ---- */

static bool takes_other_meaning(OperandReader *r) {
    return r->doubts < MOST_DOUBTS && (r->choices >> r->doubts++ & 1);
}

/* The register that this reading takes the token for, or 0. */
static INLINED int read_register(OperandReader *r, const Token *token) {
    const int number = register_of(r->p, token);
    if (number == 0 || !takes_other_meaning(r)) {
        return number;
    }
    const OperandRules *rules = &r->p->operands;
    r->is_refused |= !rules->may_be_symbol || !rules->may_be_symbol(r->p, r->instruction, token);
    return 0;
}

static INLINED void add_element(OperandReader *r, int element) {
    r->shape = shape_append(r->shape, element);
}

static INLINED void add_value(OperandReader *r, OperandValue value) {
    if (r->reading->count == MAX_OPERANDS) {
        r->shape = SHAPE_TOO_LONG;
        return;
    }
    value.closer = r->closer;
    r->reading->values[r->reading->count++] = value;
    add_element(r, SHAPE_VALUE);
}

/* `.3`, or a `.name` with no space before it, where an operator would have to come. */
static bool starts_bit(Parser *p, const Token *first, const Token *token) {
    if (token->kind != '.' && (!token_is_dotted(token) || token->flags & TOKEN_SPACED ||
                               keyword_of(p, token->name)->infix)) {
        return false;
    }
    const Token *before = token - 1;
    return (before->kind < ' ' || token_closes(before) || (before == first && before->kind == '*'));
}

/* Where the bit number starts, or else `end`. */
static Token *find_bit(Parser *p, Token *first, Token *end) {
    for (Token *token = first; token < end; token++) {
        if (token > first && starts_bit(p, first, token)) {
            return token;
        }
        token = token_opens(token) ? closing_bracket(token, end - 1) : token;
    }
    return end;
}

static INLINED void read_address(OperandReader *r, Token *first, Token *end, const Expr *bit) {
    Token *dot = r->p->instructions->has_bit_operands && r->p->operands.bit_marks
                     ? find_bit(r->p, first, end)
                     : end;
    add_value(r, (OperandValue){.first = first, .end = dot, .is_address = true});
    if (dot < end) {
        add_element(r, '.');
        add_value(r, (OperandValue){.first = dot, .end = end, .is_bit = true});
    } else if (bit) {
        add_element(r, '.');
        add_value(r, (OperandValue){.given = bit});
    }
}

/* What follows an address or a register: `+x`, or the `+` of `(x)+`. */
typedef struct IndexSuffix {
    uint8_t length; /* in tokens */
    uint8_t index;  /* the register */
} IndexSuffix;

static INLINED IndexSuffix find_suffix(OperandReader *r, const Token *first, const Token *end) {
    if (!r->p->instructions->indexes_with_plus || end - first < 2) {
        return (IndexSuffix){0, 0};
    }
    if (end[-1].kind == '+') {
        /* Where parentheses may be arithmetic, `(x)+` is an unfinished sum. */
        const bool follows_bracket = token_closes(end - 2) && !r->p->operands.parentheses_may_group;
        return (IndexSuffix){follows_bracket || (end - first == 2 && register_of(r->p, first)), 0};
    }
    const bool may_index = end - first > 2 && end[-2].kind == '+' &&
                           r->p->instructions->plus_registers >> register_of(r->p, end - 1) & 1;
    const int index = may_index ? read_register(r, end - 1) : 0;
    return (IndexSuffix){index ? 2 : 0, (uint8_t)index};
}

static INLINED void add_suffix(OperandReader *r, IndexSuffix suffix) {
    if (suffix.length > 0) {
        add_element(r, '+');
    }
    if (suffix.index) {
        add_element(r, suffix.index);
    }
}

static INLINED void read_register_or_address(OperandReader *r, Token *first, Token *end,
                                             IndexSuffix suffix, const Expr *bit) {
    const int number = end == first + 1 && !suffix.index && !bit ? read_register(r, first) : 0;
    if (number) {
        add_element(r, number);
    } else {
        read_address(r, first, end, bit);
    }
}

static void read_in_brackets(OperandReader *r, Token *first, Token *end) {
    const IndexSuffix suffix = find_suffix(r, first, end);
    read_register_or_address(r, first, end - suffix.length, suffix, NULL);
    add_suffix(r, suffix);
}

/* Parentheses are indirection only if they enclose the whole address. */
static bool is_indirection(const OperandReader *r, const Token *open, const Token *close,
                           const Token *end) {
    const OperandRules *rules = &r->p->operands;
    if (open->kind == '[') {
        return rules->square_indirection;
    }
    return rules->round_indirection && !(open->flags & TOKEN_GROUPING) &&
           (rules->parenthesis_always_indirect || close == end ||
            (close == end - 1 && r->instruction->mnemonic->takes_brackets));
}

/* False, with nothing read, if the brackets are part of a value. */
NOT_INLINED static bool read_indirection(OperandReader *r, Token *open, Token *end) {
    Token *close = closing_bracket(open, end);
    if (!is_indirection(r, open, close, end)) {
        return false;
    }
    const Shape before = r->shape;
    const uint32_t count = r->reading->count;
    const char closer = open->kind == '(' ? ')' : ']';
    const bool is_square = closer == ']' && r->p->instructions->brackets_differ;
    Token *comma = find_comma(open + 1, close);
    r->closer = closer;
    add_element(r, is_square ? '[' : '(');
    read_in_brackets(r, open + 1, comma);
    const bool holds_only_a_value =
        comma == close && (uint16_t)r->shape == ('(' << 8 | SHAPE_VALUE);
    if (comma < close) {
        add_element(r, ',');
        read_in_brackets(r, comma + 1, close);
    }
    add_element(r, is_square ? ']' : ')');
    r->closer = 0;
    if (holds_only_a_value && r->p->operands.parentheses_may_group && takes_other_meaning(r)) {
        r->shape = before;
        r->reading->count = count;
        return false;
    }
    if (close == end || close->kind != (uint8_t)closer) {
        r->reading->unclosed = closer;
        r->reading->stop = close;
    } else if (close + 1 < end) {
        r->reading->stop = close + 1;
    }
    return true;
}

static INLINED void read_operand(OperandReader *r, const Operand *operand) {
    Token *first = operand->first;
    if (operand->is_value || first->kind == '#') {
        if (!operand->is_value) {
            add_element(r, first++->kind);
        }
        add_value(r, (OperandValue){.first = first, .end = operand->end});
        return;
    }
    if (operand->is_negated || (first->kind == '/' && r->p->operands.bit_marks)) {
        add_element(r, '/');
        first += !operand->is_negated;
    }
    const IndexSuffix suffix = find_suffix(r, first, operand->end);
    Token *end = operand->end - suffix.length;
    if (!token_opens(first) || operand->bit || !read_indirection(r, first, end)) {
        read_register_or_address(r, first, end, suffix, operand->bit);
    }
    add_suffix(r, suffix);
}

/* Returns the number of doubts that it met. */
static INLINED unsigned try_reading(Parser *p, Instruction *instruction, const Operands *operands,
                                    OperandReading *reading, unsigned choices) {
    OperandReader r = {.p = p, .instruction = instruction, .reading = reading, .choices = choices};
    reading->count = reading->taken = 0;
    reading->is_likeliest = choices == 0;
    reading->unclosed = 0;
    reading->stop = reading->line_end = p->token;
    for (uint32_t i = 0; i < operands->count && reading->stop == reading->line_end; i++) {
        if (i > 0) {
            add_element(&r, ',');
        }
        read_operand(&r, &operands->at[i]);
    }
    instruction->shape = r.shape;
    instruction->form = r.is_refused ? NULL : mnemonic_form(instruction->mnemonic, r.shape);
    return r.doubts;
}

NOT_INLINED static void try_other_readings(Parser *p, Instruction *instruction,
                                           const Operands *operands, OperandReading *reading,
                                           unsigned doubts) {
    /* One choice can bring up a further doubt. The last turn, 0, restores the likeliest reading. */
    for (unsigned choices = 1; choices != 0 && !instruction->form;) {
        const bool is_last = choices >> doubts != 0;
        const unsigned met = try_reading(p, instruction, operands, reading, is_last ? 0 : choices);
        doubts = met > doubts ? met : doubts;
        choices = is_last ? 0 : choices + 1;
    }
}

void choose_reading(Parser *p, Instruction *instruction, const Operands *operands,
                    OperandReading *reading) {
    const unsigned doubts = try_reading(p, instruction, operands, reading, 0);
    if (!instruction->form && doubts > 0) {
        try_other_readings(p, instruction, operands, reading, doubts);
    }
}

/* ---- Values ---- */

/* The copy has the token before too, since a dialect's terms may look back. */
/* Goes on in a copy of the rest of the present value, and returns its first token to be changed. */
NOT_INLINED static Token *respell_value(Parser *p, OperandReading *reading) {
    const size_t count = (size_t)(reading->value_end - p->token) + 2;
    Token *copy = arena_copy(&p->program->arena, p->token - 1, count * sizeof *copy);
    reading->value_end = &copy[count - 1];
    reading->value_end->kind = TOKEN_END;
    p->token = copy + 1;
    return p->token;
}

static OperandSize size_mark(const Parser *p, const Token *token) {
    if (token->kind == '<' && p->operands.short_mark) {
        return SIZE_DIRECT;
    }
    if (token->kind == '>' && p->operands.wide_mark && p->instructions->has_banks) {
        return SIZE_LONG;
    }
    return (token->kind == '!' || token->kind == '|') && p->operands.wide_mark ? SIZE_ABSOLUTE
                                                                               : SIZE_SHORTEST;
}

static INLINED void take_size_mark(Parser *p, Instruction *instruction, OperandReading *reading) {
    size_t at = 0;
    while (p->token[at].kind == '(' && p->token[at].flags & TOKEN_GROUPING) {
        at++;
    }
    const OperandSize size = size_mark(p, p->token + at);
    if (size == SIZE_SHORTEST) {
        return;
    }
    if (instruction->size != SIZE_SHORTEST && instruction->size != size) {
        report_line_error(p, token_place(p, p->token + at), "operands",
                          "the size marks contradict each other");
        return;
    }
    /* The mark on a macro's argument is the operand's, so it steps out of the added parentheses. */
    if (at > 0) {
        Token *copy = respell_value(p, reading);
        copy[at] = copy[0];
    }
    p->token++;
    instruction->size = size;
}

static void take_dot(Parser *p, OperandReading *reading) {
    if (!accept(p, '.')) {
        Token *name = respell_value(p, reading);
        name->name = intern(p, name->name->text + 1);
    }
}

static INLINED void enter_value(Parser *p, Instruction *instruction, OperandReading *reading,
                                const OperandValue *value) {
    p->token = value->first;
    reading->value_end = value->end;
    if (value->end->kind == '+' || value->end->kind == '.' ||
        token_is_dotted(value->end)) { /* it would run on into them */
        respell_value(p, reading);
    }
    if (value->is_address) {
        take_size_mark(p, instruction, reading);
    } else if (value->is_bit) {
        take_dot(p, reading);
    }
    instruction->last_value = p->token;
}

/* Leaves p->token at what the value's parser did not use. */
RARE static void stop_in_value(Parser *p, const OperandReading *reading,
                               const OperandValue *value) {
    p->token = p->failed ? reading->line_end : value->end - (reading->value_end - p->token);
    if (value->closer) {
        expect(p, value->closer);
    }
}

const OperandValue *next_value(Parser *p, Instruction *instruction, OperandReading *reading) {
    if (reading->taken > 0 && (p->failed || p->token != reading->value_end)) {
        stop_in_value(p, reading, &reading->values[reading->taken - 1]);
        return NULL;
    }
    while (reading->taken < reading->count && !p->failed) {
        const OperandValue *value = &reading->values[reading->taken++];
        if (value->first) {
            enter_value(p, instruction, reading, value);
            return value;
        }
        instruction_add_operand(instruction, value->given);
    }
    p->token = p->failed ? reading->line_end : reading->stop;
    if (reading->unclosed) {
        expect(p, reading->unclosed);
    }
    return NULL;
}

void parse_values(Parser *p, Instruction *instruction, OperandReading *reading) {
    while (next_value(p, instruction, reading)) {
        instruction_add_operand(instruction, parse_expression(p));
    }
}

/* Whether it is sure to be one value: no register, and without a mark, a bit or a `+x`. */
static bool is_usual_address(Parser *p, const Token *first, const Token *end) {
    const InstructionSet *set = p->instructions;
    return (first->kind == TOKEN_NUMBER ||
            (first->kind == TOKEN_NAME &&
             (first->name->length > LONGEST_REGISTER || !register_of(p, first)))) &&
           (end == first + 1 || !(set->has_bit_operands || set->indexes_with_plus));
}

bool parse_usual_operands(Parser *p, Instruction *instruction,
                          const Expr *(*parse_value)(Parser *p)) {
    if (at_end(p)) {
        instruction->form = mnemonic_form(instruction->mnemonic, 0);
        return true;
    }
    const bool is_immediate = p->token->kind == '#';
    Token *first = p->token + is_immediate;
    const bool is_alone = first->kind == TOKEN_NAME && first[1].kind == TOKEN_END;
    Token *end = is_alone ? first + 1 : find_comma(first, NULL);
    const int index = end->kind == ',' ? register_of(p, end + 1) : 0;
    Token *line_end = index ? end + 2 : end;
    if (line_end->kind != TOKEN_END || !(is_immediate || is_usual_address(p, first, end))) {
        return false;
    }
    const Shape value = shape_append(is_immediate ? '#' : 0, SHAPE_VALUE);
    instruction->shape = index ? shape_append(shape_append(value, ','), index) : value;
    instruction->form = mnemonic_form(instruction->mnemonic, instruction->shape);
    if (!instruction->form) {
        return false;
    }
    instruction->last_value = p->token = first;
    instruction_add_operand(instruction, parse_value(p));
    p->token = p->token == end ? line_end : p->token;
    return true;
}

void parse_operands(Parser *p, Instruction *instruction) {
    if (parse_usual_operands(p, instruction, parse_expression)) {
        return;
    }
    Operands operands;
    OperandReading reading;
    split_operands(p, &operands);
    choose_reading(p, instruction, &operands, &reading);
    parse_values(p, instruction, &reading);
}
