/* The messages for commands and operands that do not exist, with what may have been meant. */
#include "program/addresses.h"
#include "support/limits.h"
#include "support/spelling.h"
#include "syntax/instruction.h"
#include "syntax/macros.h"

/* The names of the CPUs that have the mnemonic, in this shape unless that is NULL. */
static const char *cpus_with(Parser *p, Text name, const Shape *shape) {
    Program *program = p->program;
    const char *registers = p->instructions->cpu->registers;
    const char *others = NULL;
    const char *last = NULL;
    for (size_t i = 0; program_cpu_at(program, i); i++) {
        const TriasCpu *cpu = program_cpu_at(program, i);
        const Mnemonic *mnemonic =
            instruction_set_find(program_instruction_set(program, cpu), name);
        const bool shapes_compare = /* one list of registers starts with the other */
            registers && cpu->registers &&
            (strstr(cpu->registers, registers) == cpu->registers ||
             strstr(registers, cpu->registers) == registers);
        if (mnemonic && !mnemonic->forms->is_long_branch && cpu != p->instructions->cpu &&
            (!shape || (shapes_compare && mnemonic_form(mnemonic, *shape)))) {
            others = others ? arena_format(&program->arena, "%s, the %s", others, last) : last;
            last = cpu->name;
        }
    }
    return others ? arena_format(&program->arena, "%s and the %s", others, last) : last;
}

const char *nearest_command(Parser *p, Text word) {
    Suggestion suggestion = suggestion_for(word);
    for (uint32_t i = 0; i < p->macros.count; i++) {
        suggestion_consider(&suggestion, p->macros.at[i]->name->text);
    }
    /* Of mnemonics one slip away, one with the same letters is the likeliest. */
    for (int is_anagram = 1; is_anagram >= 0; is_anagram--) {
        for (uint32_t i = 0; i < p->instructions->mnemonic_count; i++) {
            const char *name = p->instructions->mnemonics[i].name;
            size_t shared = 0;
            while (shared < word.size && strchr(name, ascii_lower(word.data[shared]))) {
                shared++;
            }
            if ((shared == word.size) == is_anagram && keyword_of(p, intern(p, name))->mnemonic) {
                suggestion_consider(&suggestion, name);
            }
        }
    }
    for (uint32_t i = 0; i < p->directive_names.count; i++) {
        const char *name = p->directive_names.at[i];
        if (name[0] == '.' && text_equal_any_case(word, name + 1)) {
            return name;
        }
        suggestion_consider(&suggestion, name);
    }
    return suggestion.best;
}

typedef struct LaterMacro {
    const Name *name;
    Message *message;
} LaterMacro;

static void point_at_later_macro(Program *program, Place place, const void *data) {
    const LaterMacro *later = data;
    (void)place;
    if (later->name->macro) {
        add_note(program->log, later->message, later->name->macro->place,
                 "the macro is defined here, after its use");
    }
}

Message *report_unknown_command(Parser *p, const Token *word) {
    enum {
        SEARCH_WORK = 200
    };
    const Place place = token_place(p, word);
    const char *name = word->name->text;
    spend_work(p->log, place, SEARCH_WORK);
    const bool may_be_missing = p->program->is_incomplete && p->log->error_count > 0;
    if ((may_be_missing && name[0] != '.') || log_has_lost(p->log, word->name)) {
        abandon_line(p);
        return NULL;
    }
    if (word[1].kind == TOKEN_NAME && (name[0] == '.' || token_is_word(word, "macro"))) {
        log_lose_name(p->log, word[1].name);
    }
    const char *others =
        p->log->error_count < LIMIT_ERRORS ? cpus_with(p, name_text(word->name), NULL) : NULL;
    if (others) {
        Message *message = report_line_error(p, place, "unknown-command",
                                             "the %s has no instruction '%s'; it belongs to the %s",
                                             p->instructions->cpu->name, name, others);
        if (keyword_of(p, intern(p, ".cpu"))->directive) {
            add_help(p->log, message,
                     "if that is the CPU you mean, write '.cpu NAME' or pass --cpu");
        }
        return message;
    }
    Message *message =
        report_line_error(p, place, "unknown-command", "unknown %s '%s'",
                          name[0] == '.' ? "directive" : "instruction or macro", name);
    if (message) {
        const char *meant = nearest_command(p, name_text(word->name));
        add_suggestion(p->log, message, meant);
        if (meant && meant[0] == '.') {
            log_lose_name(p->log, intern(p, meant)); /* so its closer is no further error */
        }
        LaterMacro *later = ARENA_NEW(&p->program->arena, LaterMacro);
        *later = (LaterMacro){word->name, message};
        program_add_check(p->program, place, point_at_later_macro, later);
    }
    return message;
}

static const char *const square_brackets[] = {"(", "[", ")", "]", NULL};

/* `spellings` is as in OperandRules. */
static void add_respelled(Buffer *list, const char *form, const char *const *spellings) {
    while (*form) {
        const char *const *pair = spellings;
        while (pair && *pair && strncmp(form, *pair, strlen(*pair)) != 0) {
            pair += 2;
        }
        const bool differs = pair && *pair;
        buffer_add(list, differs ? pair[1] : form, differs ? strlen(pair[1]) : 1);
        form += differs ? strlen(*pair) : 1;
    }
}

/* Aliases only if the mnemonic has nothing else. */
static void list_forms(const Parser *p, const Mnemonic *mnemonic, Buffer *list) {
    const bool is_square = p->operands.square_indirection && !p->operands.round_indirection;
    for (int aliases = 0; aliases < 2 && list->size == 0; aliases++) {
        for (const Form *form = mnemonic->forms; form; form = form->next) {
            if (aliases || !(form->row.traits & TRIAS_ALIAS)) {
                const char *text = arena_format(&p->program->arena, "%s%s%s%s",
                                                list->size ? " | " : "", mnemonic->name,
                                                *form->row.operands ? " " : "", form->row.operands);
                add_respelled(list, text, is_square ? square_brackets : p->operands.spellings);
            }
        }
    }
}

static bool is_indirect(Shape shape) {
    const Shape enclosed = '(' << 16 | SHAPE_VALUE << 8 | ')';
    while (shape && (shape & 0xFFFFFF) != enclosed) {
        shape >>= 8;
    }
    return shape != 0;
}

void report_wrong_operands(Parser *p, const Instruction *instruction, const char *problem) {
    const Mnemonic *mnemonic = instruction->mnemonic;
    Message *message = report_line_error(p, instruction->operand_place, "operands", "'%s' %s",
                                         mnemonic->name, problem);
    if (!message) {
        return;
    }
    Buffer forms = {.memory = p->program->memory};
    list_forms(p, mnemonic, &forms);
    add_help(p->log, message, "valid forms are: %s", forms.data);
    buffer_release(&forms);
    if (!instruction->form && p->operands.round_indirection && !p->operands.parentheses_may_group &&
        is_indirect(instruction->shape)) {
        add_help(p->log, message, "parentheses round a whole address mean indirection");
    }
    const char *others =
        instruction->form ? NULL : cpus_with(p, text_of(mnemonic->name), &instruction->shape);
    if (others) {
        add_help(p->log, message, "the %s lacks this form; it belongs to the %s",
                 p->instructions->cpu->name, others);
    }
}

/* An operand such as `>table` or `'a'` is hardly ever an address. */
static bool gives_a_number(const Parser *p, const Token *token) {
    if (token->kind == TOKEN_STRING || token->kind == TOKEN_CHARACTER) {
        return true;
    }
    for (const char *const *word = p->operands.number_words; word && *word; word++) {
        if (token->kind == TOKEN_NAME ? token_is_word(token, *word)
                                      : token->kind == (uint8_t) * *word && !(*word)[1]) {
            return true;
        }
    }
    return false;
}

/* What the value starts with the low byte of, or NULL. */
static const Expr *whole_of(const Expr *value) {
    while (value->kind == EXPR_BINARY) {
        value = value->left;
    }
    return value->kind == EXPR_UNARY && value->op == OP_LOW_BYTE ? value->left : NULL;
}

/* The low byte of an address in the direct page is a way to ask for the short form. */
void check_missing_hash(Program *program, Place place, const void *data) {
    const SuspectOperand *suspect = data;
    const Value value = evaluate_number(program, suspect->value);
    const Expr *whole = whole_of(suspect->value);
    const int64_t page = whole ? evaluate_number(program, whole).number & -PAGE_BYTES : -1;
    if (value_known(value) && page != 0 && page != suspect->direct_page) {
        Message *message =
            report_warning(program->log, place, "missing-hash",
                           "this reads memory at $%02X, which is hardly meant as an address",
                           (unsigned)value.number);
        add_help(program->log, message, "for the number itself, write '#' before it");
    }
}

void watch_for_missing_hash(Parser *p, const Instruction *instruction) {
    if (instruction->size == SIZE_DIRECT || instruction->operand_count == 0 ||
        !(instruction->form->is_direct || instruction->form->is_absolute) ||
        !immediate_twin(instruction->mnemonic, instruction->shape) ||
        !gives_a_number(p, instruction->last_value)) {
        return;
    }
    const Expr *value = instruction->operands[instruction->operand_count - 1];
    const Expr *whole = whole_of(value);
    /* Of a plain number, it may be meant for a direct page that the source has not declared. */
    if (whole && whole->kind == EXPR_NUMBER && !warning_is_asked_for(p->log, "missing-hash")) {
        return;
    }
    SuspectOperand *suspect = ARENA_NEW(&p->program->arena, SuspectOperand);
    *suspect = (SuspectOperand){value, p->cpu.direct_page};
    program_add_check(p->program, expr_place(value, p->origin), check_missing_hash, suspect);
}
