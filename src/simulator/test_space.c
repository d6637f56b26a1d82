/* Where a test's own code lies. It is in no image, so it takes pages that nothing else answers at:
 * the largest stretch of them in the bank of the first routine that it calls. */
#include "program/references.h"
#include "simulator/bus.h"
#include "simulator/suite.h"

enum {
    BANK_PAGES = 0x10000 / BUS_PAGE_SIZE,
    ROOMY_STRETCH = 16, /* pages */
};

/* A bit for each page of a bank. */
typedef uint64_t PageSet;

typedef struct FreePages {
    int64_t first;
    int64_t count;
} FreePages;

Hardware test_hardware(const Program *subject, const TriasCpu *cpu) {
    const Console *console = subject->hardware.console;
    const Console *usual = console_of_format(cpu->format);
    if (usual && !usual->boards) { /* nothing but RAM, so it needs no cartridge to be known */
        return (Hardware){.console = usual};
    }
    return console ? subject->hardware : (Hardware){0};
}

static PageSet pages_between(int64_t first, int64_t end, int64_t bank) {
    PageSet pages = 0;
    for (int64_t page = 0; page < BANK_PAGES; page++) {
        const int64_t start = bank + page * BUS_PAGE_SIZE;
        pages |= (PageSet)(first < start + BUS_PAGE_SIZE && end > start) << page;
    }
    return pages;
}

static PageSet used_pages(const Program *subject, const TriasCpu *cpu, int64_t bank) {
    PageSet used = pages_between(cpu->direct_page, cpu->direct_page + 0x200, bank) |
                   pages_between(0xFFC0, 0x10000, bank);
    for (uint32_t i = 0; i < subject->blocks.count; i++) {
        const Block *block = subject->blocks.at[i];
        if (block->size > 0 && !block->is_dropped && !block->segment->is_video &&
            block->instructions->cpu->format == cpu->format) {
            used |= pages_between(block->address, block->address + block->size, bank);
        }
    }
    return used;
}

static PageSet silent_pages(const Hardware *hardware, int64_t bank) {
    PageSet silent = 0;
    for (int64_t page = 0; page < BANK_PAGES; page++) {
        const BusRange *range = hardware_range_at(hardware, bank + page * BUS_PAGE_SIZE);
        const bool is_spare = range->kind == BUS_REGISTERS && range->size == 0;
        silent |= (PageSet)(range->kind == BUS_NOTHING || is_spare) << page;
    }
    for (const HardwareRegister *known = hardware->console->registers; known->name; known++) {
        silent &= ~pages_between(known->address, known->address + 1, 0);
    }
    return silent;
}

static FreePages longest_stretch(PageSet pages) {
    FreePages longest = {0, 0};
    int64_t count = 0;
    for (int64_t page = 0; page < BANK_PAGES; page++) {
        count = pages >> page & 1 ? count + 1 : 0;
        longest = count > longest.count ? (FreePages){page + 1 - count, count} : longest;
    }
    return longest;
}

/* The first address of the bank that the test's first short call needs it to be in. */
static int64_t bank_of_test(Program *program, const UnitTest *test) {
    const ReferenceSpan uses =
        references_of_items(program, test->segment->first->first, test->segment->last->end);
    for (const Reference *use = uses.first; use < uses.end; use++) {
        const Symbol *label = use->kind == REFERENCE_CALL ? reference_label(program, use) : NULL;
        if (label && program->items.at[use->item].size <= 3) {
            return label->value.number & 0xFF0000;
        }
    }
    return 0;
}

static FreePages free_stretch(Program *program, const UnitTest *test) {
    const Program *subject = program->tests->subject;
    const Hardware hardware = test_hardware(subject, test->cpu);
    const int64_t bank = test->segment ? bank_of_test(program, test) : 0;
    FreePages stretch = longest_stretch(hardware.board ? silent_pages(&hardware, bank) : 0);
    if (stretch.count == 0) {
        spend_work(program->log, test->place, subject->blocks.count);
        stretch = longest_stretch(~used_pages(subject, test->cpu, bank));
        /* Variables that are only constants are unknown, and likeliest just after what is known. */
        const int64_t skipped = stretch.count >= ROOMY_STRETCH ? stretch.count / 2 : 0;
        stretch = (FreePages){stretch.first + skipped, stretch.count - skipped};
    }
    return (FreePages){bank + stretch.first * BUS_PAGE_SIZE, stretch.count * BUS_PAGE_SIZE};
}

Value test_origin(Evaluator *evaluator, const Expr *call) {
    const UnitTest *test = call->data;
    Value origin = test->origin
                       ? evaluate_number_part(evaluator, test->origin)
                       : value_of(free_stretch(evaluator->program, test).first, VALUE_FINAL);
    origin.certainty = least_certain(origin.certainty, VALUE_ESTIMATE);
    return origin;
}

int64_t test_room(Program *program, const UnitTest *test) {
    return test->origin ? 0x10000 - (test->segment->start & 0xFFFF)
                        : free_stretch(program, test).count;
}
