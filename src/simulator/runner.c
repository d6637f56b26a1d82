/* Running the tests.
 *
 * A test is encoded once. For each combination of its variables only the items that depend on one
 * are encoded again, the machine is reset, and the CPU runs from probe to probe at full speed and
 * without a word. A run that fails is then repeated, which goes the same way, this time with its
 * last instructions noted and its messages given. */
#include "link/image.h"
#include "program/guesses.h"
#include "program/references.h"
#include "program/values.h"
#include "simulator/test_run.h"
#include "support/limits.h"
#include "support/order.h"

#include <inttypes.h>

enum {
    TRACED_CYCLES = 2000
};

/* An item of the test, and where it lies. */
typedef struct PlacedItem {
    const Block *block;
    const Item *item;
    Cell *cells;
} PlacedItem;

/* A label that the test calls or reads, whose bank is mapped for it. */
typedef struct UsedLabel {
    const Cell *cell;
    uint32_t address;
    const Reference *use;
    bool in_every_bank;
} UsedLabel;

typedef struct Runner {
    TestRun run;
    const TriasCpu *machine_cpu; /* these two are what the machine was built for */
    int machine_fill;
    VECTOR(PlacedItem) varying;
    VECTOR(UsedLabel) used;
    bool takes_bank;      /* so the test may switch banks itself */
    VECTOR(Value) lists;  /* of the variables */
    const Probe **probes; /* by offset in the test */
    Buffer bytes;
    bool has_expected;
} Runner;

static Cell flags_of(const Item *item) {
    return item_is_instruction(item) ? CELL_ROM
           : item_writes(item)       ? CELL_CLEAN
                                     : CELL_CLEAN | CELL_UNWRITTEN;
}

static void encode(Runner *runner, const PlacedItem *placed) {
    const Item *item = placed->item;
    if (runner->bytes.size < item->size) {
        buffer_fill(&runner->bytes, 0, item->size);
    }
    uint8_t *bytes = (uint8_t *)runner->bytes.data;
    runner->run.statement = item_place(item);
    image_encode_item(runner->run.program, placed->block, item, item_writes(item) ? bytes : NULL);
    for (uint32_t i = 0; i < item->size; i++) {
        placed->cells[i] = (placed->cells[i] & CELL_WATCHED) | flags_of(item) | bytes[i];
    }
}

static bool depends_on_variable(Program *program, const Expr *expr) {
    const uint64_t reads = program->tests->variable_reads;
    program->symbols.epoch++;
    evaluate(program, expr);
    return program->tests->variable_reads != reads;
}

static void refuse_variable(TestRun *run, const Expr *expr, uint32_t origin) {
    if (depends_on_variable(run->program, expr)) {
        Message *message = report_error(run->program->log, expr_place(expr, origin), "test",
                                        "a test's variable cannot decide what is assembled");
        add_help(run->program->log, message, "for that, put '.for' round the test");
    }
}

static void load_item(Runner *runner, const PlacedItem *placed) {
    Program *program = runner->run.program;
    if (item_is_gap(placed->item)) {
        refuse_variable(&runner->run, placed->item->gap->count, placed->item->origin);
    }
    const uint64_t reads = program->tests->variable_reads;
    program->symbols.epoch++;
    encode(runner, placed);
    if (program->tests->variable_reads != reads && placed->item->size > 0) {
        *VECTOR_PUSH(program->memory, runner->varying) = *placed;
    }
}

/* The subject's item for a label of the tests' program, or -1. */
static int64_t subject_item(const Program *program, const Symbol *label) {
    const TestSuite *suite = program->tests;
    if (suite->subject != program) {
        return label->item < suite->imported.count ? (int64_t)suite->imported.at[label->item] - 1
                                                   : -1;
    }
    return program_block_of(program, label->item)->is_dropped ? -1 : (int64_t)label->item;
}

static void find_used_labels(Runner *runner, const Block *block) {
    Program *program = runner->run.program;
    const ReferenceSpan uses = references_of_items(program, block->first, block->end);
    for (const Reference *use = uses.first; use < uses.end; use++) {
        const bool is_direct = use->kind >= REFERENCE_READ && use->kind != REFERENCE_WRITE;
        const Symbol *label = is_direct ? reference_label(program, use) : NULL;
        const int64_t item = label ? subject_item(program, label) : -1;
        runner->takes_bank |= use->role == ROLE_BANK;
        if (item >= 0) {
            *VECTOR_PUSH(program->memory, runner->used) =
                (UsedLabel){machine_item_cell(runner->run.machine, (uint32_t)item),
                            (uint32_t)label->value.number, use,
                            program_block_of(runner->run.machine->subject, (uint32_t)item)
                                ->segment->in_every_bank};
        }
    }
}

/* What lies in every bank is content with any, so it chooses last. */
static void reset_with_banks(const Runner *runner) {
    machine_reset(runner->run.machine);
    for (int is_last = 0; is_last <= 1; is_last++) {
        for (uint32_t i = 0; i < runner->used.count; i++) {
            const UsedLabel *label = &runner->used.at[i];
            if (label->in_every_bank == is_last) {
                board_offer(runner->run.machine, label->cell, label->address);
            }
        }
    }
}

/* A window has room for one bank, so the test would run or read another label's bytes. */
static void warn_of_unmapped_labels(const Runner *runner) {
    Machine *machine = runner->run.machine;
    reset_with_banks(runner);
    for (uint32_t i = 0; i < runner->used.count && !runner->takes_bank; i++) {
        const UsedLabel *label = &runner->used.at[i];
        const Cell *shown = bus_cell(&machine->bus, label->address);
        if (cell_is_in(machine->rom, label->cell) && cell_is_in(machine->rom, shown) &&
            !label->in_every_bank && shown != label->cell) {
            Log *log = runner->run.program->log;
            Message *message =
                report_warning(log, label->use->place, "wrong-bank",
                               "the test starts with another bank mapped at the address of '%s'",
                               label->use->symbol->name->text);
            add_help(log, message, "use 'farcall', or map its bank() first");
        }
    }
}

static void load_code(Runner *runner) {
    TestRun *run = &runner->run;
    Program *program = run->program;
    const UnitTest *test = run->test;
    Cell *cells = machine_overlay(run->machine, run->address, run->size);
    runner->varying.count = 0;
    runner->used.count = 0;
    runner->takes_bank = false;
    for (const Block *block = test->segment->first; block; block = block->next) {
        for (uint32_t i = block->first; i < block->end; i++) {
            const Item *item = &program->items.at[i];
            load_item(runner, &(PlacedItem){block, item, cells + (item->address - run->address)});
        }
        find_used_labels(runner, block);
    }
    runner->probes = ARENA_ARRAY(&program->arena, const Probe *, run->size);
    for (const Probe *probe = test->probes.at; probe < test->probes.at + test->probes.count;
         probe++) {
        const uint32_t offset = program->items.at[probe->item].address - run->address;
        runner->probes[offset] = probe;
        cells[offset] = CELL_TRAP | CELL_ROM;
    }
    for (uint32_t i = test->first_guess; i < test->end_guess; i++) {
        refuse_variable(run, program->guesses.at[i].expr, program->guesses.at[i].place.origin);
    }
}

static bool find_combinations(Runner *runner) {
    TestRun *run = &runner->run;
    Program *program = run->program;
    runner->lists.count = 0;
    run->combinations = 1;
    for (uint32_t i = 0; i < run->test->variables.count; i++) {
        const TestVariable *variable = run->test->variables.at[i];
        const Value list = evaluate_or_report(program, variable->list, run->test->place.origin);
        if (!value_known(list)) {
            return false;
        }
        *VECTOR_PUSH(program->memory, runner->lists) = list;
        run->combinations *= list.type == VALUE_LIST ? list.list->count : 0;
        if (run->combinations == 0 || run->combinations > LIMIT_TEST_COMBINATIONS) {
            report_error(program->log, expr_place(variable->list, run->test->place.origin),
                         run->combinations ? "limit" : "test",
                         run->combinations ? "the variables have more than %d combinations"
                                           : "a variable needs a list of at least one value",
                         LIMIT_TEST_COMBINATIONS);
            return false;
        }
    }
    return true;
}

/* A constant is only worked out again in a new epoch. The variables' own are known already. */
static void begin_epoch(const TestRun *run) {
    const uint32_t epoch = ++run->program->symbols.epoch;
    for (uint32_t i = 0; i < run->test->variables.count; i++) {
        const TestVariable *variable = run->test->variables.at[i];
        variable->symbol->value = variable->value;
        variable->symbol->epoch = epoch;
    }
}

/* The last variable changes fastest. */
static void set_variables(Runner *runner) {
    const TestRun *run = &runner->run;
    uint32_t rest = (uint32_t)run->combination;
    for (uint32_t i = runner->lists.count; i-- > 0;) {
        const Value list = runner->lists.at[i];
        Value *value = &run->test->variables.at[i]->value;
        *value = list_element(list, rest % list.list->count);
        value->certainty = least_certain(value->certainty, VALUE_ESTIMATE);
        rest /= list.list->count;
    }
}

static Value probe_value(const TestRun *run, const Expr *expr) {
    return run->trace ? evaluate_or_report(run->program, expr, run->probe->place.origin)
                      : estimate(run->program, expr);
}

static bool probe_fails(TestRun *run, const Expr *expr, const char *text) {
    if (run->trace) {
        report_test_failure(run, expr_place(expr, run->probe->place.origin), "%s", text);
    }
    return false;
}

static bool probe_address(TestRun *run, Value *address) {
    *address = probe_value(run, run->probe->value);
    return (value_known(*address) && address->type == VALUE_NUMBER &&
            (uint64_t)address->number < run->machine->address_count) ||
           probe_fails(run, run->probe->value, "this is no address");
}

static bool expect(TestRun *run) {
    const Value holds = probe_value(run, run->probe->value);
    if (run->needs_restart || (value_known(holds) && holds.type == VALUE_NUMBER && holds.number)) {
        return !run->needs_restart;
    }
    if (!value_known(holds) || holds.type != VALUE_NUMBER) {
        return probe_fails(run, run->probe->value, "this is neither true nor false");
    }
    if (run->trace) {
        report_false_expectation(run, run->probe);
    }
    return false;
}

static bool queue_reads(TestRun *run) {
    Value address;
    if (!probe_address(run, &address)) {
        return false;
    }
    ByteQueue *queue = bus_reads(&run->machine->bus, (uint32_t)address.number);
    if (!queue) {
        return probe_fails(run, run->probe->value,
                           run->machine->hardware.console
                               ? "'.reads' is for a hardware register, and this is none"
                               : "'.reads' is for a hardware register, and there is no '.console'");
    }
    const Value bytes = probe_value(run, run->probe->more);
    const bool is_list = value_known(bytes) && bytes.type == VALUE_LIST;
    for (uint32_t i = 0; i < (is_list ? bytes.list->count : 1); i++) {
        const Value byte = is_list ? list_element(bytes, i) : bytes;
        if (!value_known(byte) || byte.type != VALUE_NUMBER || byte.number < INT8_MIN ||
            byte.number > UINT8_MAX) {
            return probe_fails(run, run->probe->more, "a register gives only bytes");
        }
        *VECTOR_PUSH(run->program->memory, queue->values) = (uint8_t)byte.number;
    }
    return true;
}

/* Where a routine may be near or far, its own first return says which. */
static uint8_t return_opcode(const TestRun *run, int64_t item) {
    const Program *subject = run->machine->subject;
    const bool has_far_calls = run->machine->address_count > MEMORY_SIZE;
    for (; has_far_calls && item >= 0 && item < subject->items.count; item++) {
        const Item *at = &subject->items.at[item];
        if (item_is_instruction(at) && item_form(subject, at)->row.traits & TRIAS_RETURN) {
            return item_form(subject, at)->row.opcode;
        }
    }
    return run->machine->core.return_opcode;
}

static bool stub(TestRun *run) {
    Value address;
    if (!probe_address(run, &address)) {
        return false;
    }
    const Symbol *label = run->probe->value->kind == EXPR_SYMBOL
                              ? symbol_resolve(run->program, run->probe->value->symbol)
                              : NULL;
    const int64_t item =
        label && label->kind == SYMBOL_LABEL ? subject_item(run->program, label) : -1;
    Bus *bus = &run->machine->bus;
    Cell *cell = item >= 0 ? machine_item_cell(run->machine, (uint32_t)item)
                           : bus_cell(bus, (uint32_t)address.number);
    bus_change(bus, cell, (*cell & (CELL_ROM | CELL_WATCHED)) | return_opcode(run, item));
    return true;
}

/* One instruction, for the trace or the tally. */
static void step(TestRun *run) {
    Machine *machine = run->machine;
    const uint32_t address = next_instruction(&run->registers);
    const Cell *cell = bus_cell(&machine->bus, address);
    const uint64_t before = machine->bus.cycles;
    machine->bus.deadline = before + 1;
    machine->core.run(&machine->core, &run->registers, &machine->bus);
    if (machine->bus.cycles == before) {
        return;
    }
    if (run->trace) {
        run->trace->entries[run->trace->count++ % TRACE_LENGTH] =
            (TraceEntry){cell, address, run->registers};
    } else {
        tally_add(run, cell, address, machine->bus.cycles - before);
    }
}

static Stop run_to_stop(TestRun *run) {
    Bus *bus = &run->machine->bus;
    const uint64_t limit = run->test->cycle_limit + 1;
    bus->stop = STOP_DEADLINE;
    bus->deadline = run->trace ? run->trace->from_cycle : run->tally ? 0 : limit;
    run->machine->core.run(&run->machine->core, &run->registers, bus);
    while (bus->stop == STOP_DEADLINE && bus->cycles < limit) {
        step(run);
    }
    return bus->stop;
}

static bool run_probes(Runner *runner) {
    TestRun *run = &runner->run;
    while (run_to_stop(run) == STOP_TRAP) {
        const Probe *probe =
            runner->probes[(next_instruction(&run->registers) - run->address) & 0xFFFF];
        if (probe->kind == PROBE_END) {
            return true;
        }
        runner->has_expected |= probe->kind == PROBE_EXPECT;
        run->probe = probe;
        begin_epoch(run);
        const bool goes_on = probe->kind == PROBE_EXPECT  ? expect(run)
                             : probe->kind == PROBE_READS ? queue_reads(run)
                                                          : stub(run);
        run->probe = NULL;
        if (!goes_on) {
            return false;
        }
        run->registers.pc++;
    }
    if (run->trace) {
        report_stop(run);
    }
    return false;
}

/* A run starts again for each address that `writes` is first asked about. */
static bool run_once(Runner *runner) {
    TestRun *run = &runner->run;
    const Bus *bus = &run->machine->bus;
    bool has_passed = false;
    run->program->log->work = 0;
    do {
        reset_with_banks(runner);
        run->needs_restart = false;
        run->registers = run->machine->core.reset;
        run->registers.pc = run->address & 0xFFFF;
        run->registers.program_bank = run->address >> 16;
        has_passed = run_probes(runner);
        if (run->needs_restart) {
            spend_work(run->program->log, run->test->place,
                       (bus->cycles + (uint64_t)bus->writes.count * bus->writes.count) / 8);
        }
    } while (run->needs_restart);
    return has_passed;
}

static void explain_failure(Runner *runner) {
    TestRun *run = &runner->run;
    RunTrace trace = {.from_cycle =
                          (uint64_t)larger((int64_t)run->machine->bus.cycles - TRACED_CYCLES, 0)};
    run->trace = &trace;
    run_once(runner);
    run->trace = NULL;
}

static bool run_combination(Runner *runner) {
    TestRun *run = &runner->run;
    const uint32_t errors = run->program->log->error_count;
    machine_reset(run->machine);
    set_variables(runner);
    begin_epoch(run);
    for (uint32_t i = 0; i < runner->varying.count; i++) {
        encode(runner, &runner->varying.at[i]);
    }
    if (run->program->log->error_count > errors) {
        report_test_failure(run, run->test->place, "it cannot be assembled");
        return false;
    }
    if (!run_once(runner)) {
        explain_failure(runner);
        return false;
    }
    TestResult *result = &run->test->result;
    const uint64_t cycles = run->machine->bus.cycles;
    result->least_cycles =
        result->runs++ && result->least_cycles < cycles ? result->least_cycles : cycles;
    result->most_cycles = result->most_cycles > cycles ? result->most_cycles : cycles;
    result->total_cycles += cycles;
    return true;
}

static bool find_machine(Runner *runner) {
    TestRun *run = &runner->run;
    const UnitTest *test = run->test;
    if (run->tally) {
        tally_forget_cells(run->tally, run->program->memory);
    }
    if (run->machine && runner->machine_cpu == test->cpu && runner->machine_fill == test->fill) {
        return true;
    }
    if (run->machine) {
        machine_free(run->machine);
    }
    const char *problem = NULL;
    run->machine =
        machine_new(run->program, run->program->tests->subject, test->cpu, test->fill, &problem);
    runner->machine_cpu = test->cpu;
    runner->machine_fill = test->fill;
    if (problem) {
        report_test_failure(run, test->place, "%s", problem);
    }
    return !problem;
}

static bool load(Runner *runner) {
    TestRun *run = &runner->run;
    const Segment *segment = run->test->segment;
    const int64_t size = segment->last->address + segment->last->size - segment->start;
    const int64_t room = test_room(run->program, run->test);
    if (size > room || segment->start + size > run->machine->address_count) {
        report_test_failure(run, run->test->place,
                            "it has %" PRId64 " bytes, and %" PRId64 " are free at $%04" PRIX64
                            "; 'org = ADDRESS' puts it elsewhere",
                            size, room, (uint64_t)segment->start);
        return false;
    }
    const uint32_t errors = run->program->log->error_count;
    run->address = (uint32_t)segment->start;
    run->size = (uint32_t)size;
    if (find_combinations(runner)) {
        set_variables(runner);
        load_code(runner);
        warn_of_unmapped_labels(runner);
    }
    if (run->program->log->error_count > errors) {
        report_test_failure(run, run->test->place, "it cannot be assembled");
    }
    return run->program->log->error_count == errors;
}

/* Waiting until the limit is reached would take minutes. */
static bool check_total_cycles(TestRun *run) {
    const TestResult *result = &run->test->result;
    const uint64_t most = LIMIT_TEST_GIGACYCLES * UINT64_C(1000000000);
    if (result->total_cycles < USUAL_TEST_CYCLES ||
        result->total_cycles / result->runs * run->combinations <= most) {
        return true;
    }
    Message *message = report_test_failure(run, run->test->place,
                                           "at %" PRIu64 " cycles each, its %" PRIu64
                                           " runs would pass the limit of %d billion cycles",
                                           result->total_cycles / result->runs,
                                           (uint64_t)run->combinations, LIMIT_TEST_GIGACYCLES);
    add_help(run->program->log, message,
             "give its variables fewer values, as with a step in 'range'");
    return false;
}

static bool run_test(Runner *runner, UnitTest *test) {
    TestRun *run = &runner->run;
    run->test = test;
    run->combination = 0;
    run->combinations = 0;
    runner->has_expected = false;
    if (!find_machine(runner) || !load(runner)) {
        return false;
    }
    for (; run->combination < run->combinations; run->combination++) {
        if (!run_combination(runner) || !check_total_cycles(run)) {
            return false;
        }
    }
    if (!runner->has_expected) {
        report_test_failure(run, test->place, "it reaches no '.expect', so it proves nothing");
    }
    return runner->has_expected;
}

static bool is_chosen(const TestChoices *choices, const UnitTest *test) {
    const char *const *filter = choices->filters;
    while (filter && *filter && !strstr(test->name, *filter)) {
        filter++;
    }
    return !filter || !*choices->filters || *filter;
}

void tests_run(Program *program) {
    const TestChoices *choices = &program->tests->choices;
    TestSuite *suite = program->tests;
    Runner runner = {.run = {.program = program}, .bytes = {.memory = program->memory}};
    if (choices->profile || choices->coverage) {
        runner.run.tally = tally_new(program, suite->subject);
    }
    suite->run = &runner.run;
    for (uint32_t i = 0; i < suite->tests.count; i++) {
        UnitTest *test = suite->tests.at[i];
        test->result.has_run = is_chosen(choices, test);
        test->result.has_passed = test->result.has_run && run_test(&runner, test);
    }
    suite->run = NULL;
    report_results(program, runner.run.tally);
}
