/* What the expressions of a test can see: its variables, the CPU's registers, and memory. */
#include "program/values.h"
#include "simulator/test_run.h"

typedef enum CpuMemberKind {
    MEMBER_A,
    MEMBER_B,
    MEMBER_X,
    MEMBER_Y,
    MEMBER_YA,
    MEMBER_SP,
    MEMBER_PC,
    MEMBER_STATUS,
    MEMBER_DIRECT_PAGE,
    MEMBER_DATA_BANK,
    MEMBER_PROGRAM_BANK,
    MEMBER_EMULATION,
    MEMBER_CYCLES,
    MEMBER_FLAG,
} CpuMemberKind;

typedef struct CpuMember {
    const char *name;
    CpuMemberKind kind;
    char flag; /* its letter in TriasCpu.status; of a register, one that the CPU must have */
} CpuMember;

// clang-format off
static const CpuMember members[] = {
    {"a", MEMBER_A, 0},   {"x", MEMBER_X, 0},   {"y", MEMBER_Y, 0},   {"ya", MEMBER_YA, 0},
    {"sp", MEMBER_SP, 0}, {"s", MEMBER_SP, 0},  {"pc", MEMBER_PC, 0}, {"cycles", MEMBER_CYCLES, 0},
    {"status", MEMBER_STATUS, 0}, {"psw", MEMBER_STATUS, 0}, {"p", MEMBER_STATUS, 0},
    {"b", MEMBER_B, 'M'},            {"dp", MEMBER_DIRECT_PAGE, 'M'}, {"db", MEMBER_DATA_BANK, 'M'},
    {"pb", MEMBER_PROGRAM_BANK, 'M'}, {"e", MEMBER_EMULATION, 'M'},
    {"c", MEMBER_FLAG, 'C'}, {"carry", MEMBER_FLAG, 'C'},
    {"z", MEMBER_FLAG, 'Z'}, {"zero", MEMBER_FLAG, 'Z'},
    {"n", MEMBER_FLAG, 'N'}, {"negative", MEMBER_FLAG, 'N'},
    {"v", MEMBER_FLAG, 'V'}, {"overflow", MEMBER_FLAG, 'V'},
    {"d", MEMBER_FLAG, 'D'}, {"i", MEMBER_FLAG, 'I'}, {"h", MEMBER_FLAG, 'H'},
    {"t", MEMBER_FLAG, 'T'}, {"page", MEMBER_FLAG, 'P'},
    {"m", MEMBER_FLAG, 'M'}, {"short_index", MEMBER_FLAG, 'X'},
};
// clang-format on

/* The run whose probe is being worked out; else NULL, and `*failure` says so. */
static TestRun *run_at_probe(Evaluator *evaluator, const Expr *call, Value *failure) {
    const TestSuite *suite = evaluator->program->tests;
    if (suite && suite->run && suite->run->probe) {
        return suite->run;
    }
    *failure = report_failure(evaluator, call, "test",
                              "the CPU and its memory can be seen only by '.expect' and '.reads'");
    return NULL;
}

/* The flag's bit in the status register, or 0. */
static uint32_t flag_bit(const TestRun *run, char letter) {
    const char *flags = run->test->cpu->status;
    const char *found = strchr(flags, letter);
    return found ? 0x80U >> (found - flags) : 0;
}

static int64_t member_value(const TestRun *run, const CpuMember *member) {
    const Registers *r = &run->registers;
    const uint32_t a = r->status & flag_bit(run, 'M') ? r->a & 0xFF : r->a;
    const int64_t values[] = {
        [MEMBER_A] = a,
        [MEMBER_B] = r->a >> 8,
        [MEMBER_X] = r->x,
        [MEMBER_Y] = r->y,
        [MEMBER_YA] = r->y << 8 | (a & 0xFF),
        [MEMBER_SP] = r->sp,
        [MEMBER_PC] = next_instruction(r),
        [MEMBER_STATUS] = r->status,
        [MEMBER_DIRECT_PAGE] = r->direct_page,
        [MEMBER_DATA_BANK] = r->data_bank,
        [MEMBER_PROGRAM_BANK] = r->program_bank,
        [MEMBER_EMULATION] = r->emulation,
        [MEMBER_CYCLES] = (int64_t)run->machine->bus.cycles,
        [MEMBER_FLAG] = member->flag && r->status & flag_bit(run, member->flag),
    };
    return values[member->kind];
}

static Value observe_member(Evaluator *evaluator, const Expr *call) {
    const CpuMember *member = call->data;
    const TestRun *run = evaluator->program->tests->run;
    const bool is_visible = run && run->probe;
    if (!is_visible || (member->flag && !flag_bit(run, member->flag))) {
        /* The node is that of the member's definition, which is no line of the user's. */
        const Place place = is_visible ? run->probe->place : run ? run->statement : NOWHERE;
        if (evaluator->reporting) {
            report_error(evaluator->program->log, place, "test",
                         is_visible ? "this CPU has no 'cpu::%s'"
                                    : "'cpu::%s' can be seen only by '.expect' and '.reads'",
                         member->name);
        }
        return value_of(0, VALUE_FAILED);
    }
    return value_of(member_value(run, member), VALUE_ESTIMATE);
}

void define_cpu_members(Program *program, Place place) {
    Name *name = name_intern(program->names, text_of("cpu"));
    Symbol *cpu = scope_symbol(program, program->symbols.root, name);
    if (cpu->kind == SYMBOL_UNDEFINED && symbol_claim(program, cpu, SYMBOL_SCOPE, place)) {
        cpu->expr = NULL;
        cpu->flags |= SYMBOL_HIDDEN;
    }
    for (const CpuMember *member = members; member < members + COUNT_OF(members); member++) {
        name = name_intern(program->names, text_of(member->name));
        Symbol *symbol = scope_symbol(program, scope_of_members(program, cpu), name);
        if (symbol->kind == SYMBOL_UNDEFINED) {
            symbol_define_constant(program, symbol,
                                   expr_builtin(program, place, observe_member, member), place);
            symbol->flags |= SYMBOL_HIDDEN;
        }
    }
}

/* Before any run it is its largest value,
 * so that an instruction gets a size that holds them all. */
Value observe_variable(Evaluator *evaluator, const Expr *call) {
    const TestVariable *variable = call->data;
    TestSuite *suite = evaluator->program->tests;
    suite->variable_reads++;
    if (suite->run) {
        return variable->value;
    }
    const Value list = evaluate_part(evaluator, variable->list);
    if (!value_known(list) || list.type != VALUE_LIST || list.list->count == 0) {
        return value_of(0, VALUE_ESTIMATE);
    }
    Value largest = list_element(list, list.list->count - 1);
    for (uint32_t i = 0; i < (list.list->kind == LIST_RANGE ? 1 : list.list->count); i++) {
        const Value element = list_element(list, i);
        largest = element.type == VALUE_NUMBER && largest.type == VALUE_NUMBER &&
                          element.number > largest.number
                      ? element
                      : largest;
    }
    largest.certainty = least_certain(largest.certainty, VALUE_ESTIMATE);
    return largest;
}

/* The address that is the call's argument; else `*failure` is not known. */
static uint32_t address_argument(Evaluator *evaluator, const Expr *call, const TestRun *run,
                                 Value *failure) {
    *failure = evaluate_number_part(evaluator, expr_argument(call, 0));
    if (value_known(*failure) && (uint64_t)failure->number >= run->machine->address_count) {
        *failure = report_failure(evaluator, call, "range", "the %s has no such address",
                                  run->test->cpu->name);
    }
    return (uint32_t)failure->number;
}

static Value observe_memory(Evaluator *evaluator, const Expr *call, uint32_t size) {
    Value value;
    TestRun *run = run_at_probe(evaluator, call, &value);
    const uint32_t first = run ? address_argument(evaluator, call, run, &value) : 0;
    int64_t number = 0;
    for (uint32_t i = 0; value_known(value) && i < size; i++) {
        const uint32_t address = (first + i) & (run->machine->address_count - 1);
        const Cell cell = *bus_cell(&run->machine->bus, address);
        if (cell & CELL_SLOW_READ) {
            return report_failure(
                evaluator, call, "test", "%s %s", describe_address(run, address),
                cell & CELL_REGISTER   ? "is a register; 'writes' has what it was given"
                : cell & CELL_UNMAPPED ? "has nothing mapped"
                                       : "is uninitialised: nothing has written it");
        }
        number |= (int64_t)(uint8_t)cell << 8 * i;
    }
    return value_known(value) ? value_of(number, VALUE_ESTIMATE) : value;
}

Value observe_byte(Evaluator *evaluator, const Expr *call) {
    return observe_memory(evaluator, call, 1);
}

Value observe_word(Evaluator *evaluator, const Expr *call) {
    return observe_memory(evaluator, call, 2);
}

Value observe_writes(Evaluator *evaluator, const Expr *call) {
    Value value;
    TestRun *run = run_at_probe(evaluator, call, &value);
    const uint32_t address = run ? address_argument(evaluator, call, run, &value) : 0;
    if (!value_known(value)) {
        return value;
    }
    const ByteQueue *record = bus_writes(&run->machine->bus, address);
    if (!record) {
        run->needs_restart = true;
        return value_of(0, VALUE_UNKNOWN);
    }
    const Text bytes = {(const char *)record->values.at, record->values.count};
    return list_value(list_of_bytes(evaluator->program, run->probe->place, bytes), VALUE_ESTIMATE);
}
