#include "analysis/checks/survey.h"

#include "analysis/code_map.h"
#include "support/order.h"

enum {
    LONGEST_LOOK_BACK = 6
};

int64_t site_field(const Program *program, Site site, unsigned field) {
    int64_t values[MAX_OPERANDS] = {0};
    form_decode(site_form(program, site), program->image.bytes + item_offset(site.block, site.item),
                site.item->address, values);
    return values[field];
}

bool block_is_for_console(const Survey *survey, const Block *block) {
    return cpu_family(block->instructions->cpu) == survey->family;
}

static void survey_instruction(Survey *survey, Site site, const OpcodeEffect *effect) {
    Program *program = survey->program;
    const unsigned field = effect->target.field;
    DeviceStore store = {site, BUS_NOTHING, 0};
    if (effect->operation == TRIAS_CLEAR && effect->target.location == FLAG_INTERRUPT) {
        survey->unmasking = survey->unmasking.item ? survey->unmasking : site;
        return;
    }
    if (effect->target.location != LOCATION_MAP) {
        if (site_form(program, site)->is_direct || field == NO_FIELD ||
            !effect_writes_field(effect, field)) {
            return;
        }
        store.address = site_field(program, site, field);
        store.kind = hardware_range_at(survey->hardware, store.address)->kind;
        if (store.kind != BUS_REGISTERS && store.kind != BUS_ROM) {
            return;
        }
    }
    *VECTOR_PUSH(program->memory, survey->stores) = store;
}

static void survey_block(Survey *survey, const Block *block) {
    Program *program = survey->program;
    const OpcodeEffect *effects = NULL;
    for (uint32_t i = block->first; i < block->end; i++) {
        const Item *item = &program->items.at[i];
        if (!item_is_instruction(item)) {
            continue;
        }
        effects = effects ? effects : program_effects(program, block->instructions);
        const OpcodeEffect *effect = &effects[item_form(program, item)->row.opcode];
        if (effect->writes_target &&
            effect->target.location & (LOCATION_MEMORY | LOCATION_MAP | FLAG_INTERRUPT)) {
            survey_instruction(survey, (Site){block, item}, effect);
        }
    }
    survey->has_code |= effects != NULL;
}

Survey survey_program(Program *program) {
    Survey survey = {.program = program, .log = program->log, .hardware = &program->hardware};
    const Board *board = program->hardware.board;
    if (program->hardware.console) {
        survey.family =
            cpu_family(program_find_cpu(program, text_of(program->hardware.console->cpu)));
    }
    for (uint32_t i = 0; board && i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        if (!block->is_dropped && block_is_stored(program, block) &&
            block_is_for_console(&survey, block)) {
            survey_block(&survey, block);
        }
    }
    return survey;
}

int64_t constant_loaded(Program *program, Site site) {
    const OpcodeEffect *effect = site_effect(program, site);
    return effect->operation == TRIAS_COPY && effect->source.location == LOCATION_IMMEDIATE &&
                   effect->source.field != NO_FIELD
               ? site_field(program, site, effect->source.field) & UINT8_MAX
               : -1;
}

int64_t constant_stored(Program *program, Site site, Site *loader) {
    const OpcodeEffect *store = site_effect(program, site);
    const Locations source =
        store->operation == TRIAS_COPY || store->target.location == LOCATION_MAP
            ? store->source.location
            : 0;
    const Item *first = &program->items.at[site.block->first];
    for (int step = 0; source && step < LONGEST_LOOK_BACK && site.item > first; step++) {
        site.item--;
        if (site.item->size == 0 && site.item->kind != ITEM_LABEL) {
            continue;
        }
        if (!item_is_instruction(site.item) ||
            site_form(program, site)->row.traits & (TRIAS_CALL | TRIAS_JUMP | TRIAS_RETURN)) {
            break;
        }
        if (site_effect(program, site)->writes & source) {
            if (loader) {
                *loader = site;
            }
            return constant_loaded(program, site);
        }
    }
    return -1;
}

const Reference *site_first_use(const Program *program, Site site) {
    const uint32_t index = site_index(program, site);
    const ReferenceSpan uses = references_of_items(program, index, index + 1);
    for (const Reference *use = uses.first; use != uses.end; use++) {
        if (use->kind >= REFERENCE_ADDRESS) {
            return use;
        }
    }
    return NULL;
}

Site site_at_rom_offset(const Program *program, int64_t offset) {
    const Run *runs = program->image.runs.at;
    offset -= program->hardware.image_offset;
    uint32_t next = 0;
    BISECT(next, program->image.runs.count, runs[next].offset <= offset);
    if (next == 0 || offset >= runs[next - 1].offset + runs[next - 1].size) {
        return (Site){0};
    }
    return (Site){runs[next - 1].block, run_item_at(program, &runs[next - 1], offset)};
}

int rom_byte(const Program *program, int64_t offset) {
    offset -= program->hardware.image_offset;
    return offset >= 0 && offset < (int64_t)program->image.size ? program->image.bytes[offset] : -1;
}

bool rom_bytes_are_equal(const Program *program, int64_t first, int64_t second, int64_t size) {
    for (int64_t i = 0; i < size; i++) {
        if (rom_byte(program, first + i) != rom_byte(program, second + i)) {
            return false;
        }
    }
    return true;
}

const Item *label_content(const Program *program, Site label) {
    enum {
        MOST_SKIPPED = 64
    };
    const Item *end = program->items.at + label.block->end;
    for (const Item *item = label.item; item < end && item - label.item < MOST_SKIPPED; item++) {
        if (item->size > 0) {
            return item;
        }
    }
    return NULL;
}

const char *site_title(Program *program, Site site) {
    const Item *first = &program->items.at[site.block->first];
    for (const Item *item = site.item; item > first && (--item)->size == 0;) {
        if (item->kind == ITEM_LABEL) {
            return arena_format(&program->arena, "'%s'", item->symbol->name->text);
        }
    }
    return "this";
}

void note_label(Log *log, Message *message, const Symbol *label) {
    if (label && label->place.position) {
        add_note(log, message, label->place, "'%s' is here", label->name->text);
    }
}
