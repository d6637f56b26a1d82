/* Setting the parser up: the dialect's and the CPU's words, hung on their names. */
#include "syntax/macros.h"

Name *intern(Parser *p, const char *text) {
    return name_intern(p->program->names, text_of(text));
}

Keyword *keyword_make(Parser *p, Name *name) {
    enum {
        LONGEST_KEYWORD = 48
    };
    Name *lower = name;
    if (name->length <= LONGEST_KEYWORD) {
        char text[LONGEST_KEYWORD];
        for (uint32_t i = 0; i < name->length; i++) {
            text[i] = ascii_lower(name->text[i]);
        }
        lower = name_intern(p->program->names, (Text){text, name->length});
    }
    if (!lower->keyword) {
        lower->keyword = ARENA_NEW(p->program->lasting, Keyword);
    }
    name->keyword = lower->keyword;
    return name->keyword;
}

static Keyword *keyword_named(Parser *p, Text text) {
    return keyword_of(p, name_intern(p->program->names, text));
}

void parser_set_operators(Parser *p, const OperatorRule *operators) {
    memset(p->prefix, 0, sizeof p->prefix);
    memset(p->infix, 0, sizeof p->infix);
    for (const OperatorRule *rule = operators; rule && rule->spelling; rule++) {
        const TokenKind kind = token_kind_of(rule->spelling);
        const bool is_prefix = rule->position == OPERATOR_PREFIX;
        if (kind == TOKEN_NAME) {
            Keyword *keyword = keyword_named(p, text_of(rule->spelling));
            *(is_prefix ? &keyword->prefix : &keyword->infix) = rule;
        } else {
            (is_prefix ? p->prefix : p->infix)[kind] = rule;
        }
    }
}

static void parser_add_directives(Parser *p, const Directive *directives) {
    for (const Directive *directive = directives; directive->name; directive++) {
        Name *name = intern(p, directive->name);
        if (!keyword_of(p, name)->directive) {
            *VECTOR_PUSH(p->program->memory, p->directive_names) = name->text;
        }
        name->keyword->directive = directive;
    }
}

/* Gives the present CPU's words their meanings, or takes them away. */
static void show_instructions(Parser *p, bool shown) {
    const InstructionSet *set = p->instructions;
    for (uint32_t i = 0; i < set->mnemonic_count; i++) {
        const Mnemonic *mnemonic = &set->mnemonics[i];
        const bool exists = p->operands.long_branches || !mnemonic->forms->is_long_branch;
        keyword_named(p, text_of(mnemonic->name))->mnemonic = shown && exists ? mnemonic : NULL;
    }
    for (uint32_t i = 0; i < set->register_count; i++) {
        keyword_named(p, set->registers[i])->register_number = shown ? (uint8_t)(i + 1) : 0;
    }
    spend_work(p->log, p->command, set->mnemonic_count);
}

void parser_set_cpu_state(Parser *p, CpuState state) {
    p->cpu = state;
    p->cpu_index = program_cpu_state(p->program, state, p->command);
}

void parser_set_cpu(Parser *p, const TriasCpu *cpu) {
    Program *program = p->program;
    const InstructionSet *set = program_instruction_set(program, cpu);
    if (set != p->instructions) {
        if (p->instructions) {
            show_instructions(p, false);
        }
        p->instructions = set;
        show_instructions(p, true);
    }
    parser_set_cpu_state(p, cpu_initial_state(cpu));
    if (program->block->instructions != set) {
        program_open_block(program, program->block->segment, BLOCK_FOLLOWS, NULL, p->command)
            ->instructions = set;
    }
}

void parser_init(Parser *p, Program *program, const Dialect *dialect) {
    *p = (Parser){.program = program,
                  .log = program->log,
                  .dialect = dialect,
                  .lexer = {.program = program},
                  .operands = dialect->operands,
                  .scope = program->symbols.root,
                  .scratch = {.memory = program->memory}};
    program->rules = *dialect->rules;
    program->rules.has_long_branches = dialect->operands.long_branches;
    lexer_configure(&p->lexer, dialect->lex);
    for (const Directive *const *table = dialect->directives; table && *table; table++) {
        parser_add_directives(p, *table);
    }
    for (const Function *function = dialect->functions; function && function->name; function++) {
        keyword_named(p, text_of(function->name))->function = function;
        *VECTOR_PUSH(program->memory, program->function_names) = function->name;
    }
}

void parser_begin_run(Parser *p, const TriasCpu *cpu) {
    for (; p->macros.count > 0; p->macros.count--) {
        VECTOR_LAST(p->macros)->name->macro = NULL;
    }
    program_begin_run(p->program, program_instruction_set(p->program, cpu));
    p->origin = 0;
    p->command = NOWHERE;
    p->operands = p->dialect->operands;
    p->scope = p->program->symbols.root;
    p->characters = NULL;
    memset(p->patterns, 0, sizeof p->patterns);
    lexer_configure(&p->lexer, p->dialect->lex);
    parser_set_operators(p, p->dialect->operators);
    parser_set_cpu(p, cpu);
}
