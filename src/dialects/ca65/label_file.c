#include "dialects/ca65/label_file.h"

#include "dialects/ca65/linkage.h"
#include "output/symbol_table.h"

#include <inttypes.h>

void ca65_write_label_file(Parser *p, const char *path) {
    const SymbolTable table = symbol_table(p->program, (NameRules){0});
    Buffer file = {.memory = p->program->memory};
    for (uint32_t i = 0; i < table.count; i++) {
        const Entry *entry = &table.at[i];
        if (entry->block || entry_is_address(entry) || ca65_is_shared(p, entry->symbol)) {
            buffer_format(&file, "al %06" PRIX32 " .%s\n", (uint32_t)entry->value,
                          entry->symbol->name->text);
        }
    }
    job_add_output(p->program->job, path, buffer_text(&file));
}
