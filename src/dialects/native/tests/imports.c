/* For tests of a project in another dialect: its symbols, defined again in the tests' program. */
#include "dialects/native/tests/tests.h"
#include "output/symbols/symbol_table.h"
#include "program/hardware.h"
#include "simulator/suite.h"

static Value ambiguous(Evaluator *evaluator, const Expr *call) {
    const TestSuite *suite = evaluator->program->tests;
    if (evaluator->reporting && suite->run) {
        report_error(evaluator->program->log, NOWHERE, "test",
                     "the project has several symbols named '%s'", (const char *)call->data);
    }
    return value_of(0, VALUE_FAILED);
}

/* Makes the scopes of a name such as outer::inner, and returns its own symbol. */
static Symbol *symbol_of_path(Program *program, const char *path) {
    Scope *scope = program->symbols.root;
    for (;;) {
        const char *end = strstr(path, "::");
        const Text part = {path, end ? (size_t)(end - path) : strlen(path)};
        Symbol *symbol = scope_symbol(program, scope, name_intern(program->names, part));
        if (!end) {
            return symbol;
        }
        if (symbol->kind == SYMBOL_UNDEFINED &&
            symbol_claim(program, symbol, SYMBOL_SCOPE, NOWHERE)) {
            symbol->expr = NULL;
        }
        scope = scope_of_members(program, symbol);
        path = end + 2;
    }
}

static void import_label(Program *program, Segment *segment, Symbol *label, const SymbolRow *row) {
    TestSuite *suite = program->tests;
    Program *subject = suite->subject;
    const int64_t offset =
        item_rom_offset(subject, row->block, &subject->items.at[row->symbol->item]);
    Block *block = program_open_pinned_block(program, segment, row->value, UNSET, NOWHERE);
    block->is_dropped = true;
    block->bank = subject->hardware.board && offset >= 0
                      ? hardware_bank_number(&subject->hardware, offset)
                      : row->bank;
    symbol_define_label(program, label, NOWHERE);
    while (suite->imported.count <= label->item) {
        *VECTOR_PUSH(program->memory, suite->imported) = 0;
    }
    suite->imported.at[label->item] = row->symbol->item + 1;
    const int64_t size = symbol_size(subject, row->symbol);
    program_add_gap(program, NOWHERE, expr_number(program, NOWHERE, size > 0 ? size : 0), NULL);
    label->end = program_add_mark(program, NOWHERE);
}

static void import_row(Program *program, Segment *segment, const SymbolRow *row) {
    Symbol *symbol = symbol_of_path(program, row->name);
    if (symbol->kind == SYMBOL_UNDEFINED && row->block) {
        import_label(program, segment, symbol, row);
    } else if (symbol->kind == SYMBOL_UNDEFINED) {
        symbol_define_constant(program, symbol, expr_number(program, NOWHERE, row->value), NOWHERE);
    } else if (symbol->kind != SYMBOL_SCOPE &&
               evaluate(program, expr_symbol(program, NOWHERE, symbol)).number != row->value) {
        symbol->kind = SYMBOL_CONSTANT;
        symbol->expr = expr_builtin(program, NOWHERE, ambiguous, row->name);
        symbol->value = value_of(0, VALUE_UNKNOWN);
        program->symbols.is_stale = true;
    }
}

void native_import_subject(Parser *p) {
    Program *program = p->program;
    Program *subject = program->tests->subject;
    Segment *own = program->block->segment;
    Segment *segment = native_open_unstored_segment(p, expr_number(program, NOWHERE, 0), NOWHERE);
    const SymbolTable table =
        symbol_table(subject, (NameRules){.separator = "::", .punctuation = "@:"});
    program->tests->imported.count = 0;
    for (uint32_t i = 0; i < table.count; i++) {
        import_row(program, segment, &table.at[i]);
    }
    memory_release(subject->memory, table.at);
    if (subject->hardware.console) {
        hardware_define_registers(program, subject->hardware.console, p->scope, NOWHERE);
    }
    program_open_block(program, own, BLOCK_FOLLOWS, NULL, NOWHERE);
    p->scope = scope_nameless(program, p->scope); /* so that the tests' own names hide these */
}
