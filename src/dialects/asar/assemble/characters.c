/* The table that gives the characters of strings and of `'c'` their codes. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "syntax/characters.h"

bool asar_parse_character_code(Parser *p) {
    const Token *character = p->token;
    if (!is_character_token(character) || character[1].kind != '=') {
        return false;
    }
    p->token += 2;
    const int64_t code = asar_parse_constant(p);
    expect_end(p);
    character_map_set_byte(p, (uint8_t)character->number, code & UINT32_MAX);
    return true;
}

/* A line is `A=1F`, or `1F=A` if the code comes first. */
static bool add_table_line(Parser *p, Text line, bool code_is_first) {
    if (line.size < 3 || line.data[code_is_first ? line.size - 2 : 1] != '=') {
        return line.size == 0;
    }
    const Text digits = code_is_first ? text_before(line, line.size - 2) : text_from(line, 2);
    const int64_t code = scan_hex(digits);
    character_map_set_byte(p, (uint8_t)line.data[code_is_first ? line.size - 1 : 0], code);
    return code >= 0;
}

static void load_table(Parser *p, const SourceFile *file, bool code_is_first) {
    for (int byte = 0; byte <= UINT8_MAX; byte++) {
        character_map_set_byte(p, (uint8_t)byte, UNSET);
    }
    spend_work(p->log, p->command, UINT8_MAX + file->bytes.size);
    Text rest = file->bytes;
    for (unsigned number = 1; rest.size > 0; number++) {
        if (!add_table_line(p, scan_take_line(&rest), code_is_first)) {
            report_line_error(p, p->command, "format", "line %u of '%s' is not like '%s'", number,
                              file->path, code_is_first ? "1F=A" : "A=1F");
        }
    }
}

static void directive_table(Parser *p, const Directive *directive) {
    (void)directive;
    const Text text = asar_take_rest(p);
    const Text name = text_before(text, scan_for(text, 0, ','));
    const Text order =
        name.size < text.size ? scan_trim(text_from(text, name.size + 1)) : text_of("ltr");
    if (!text_equal_any_case(order, "ltr") && !text_equal_any_case(order, "rtl")) {
        report_line_error(p, asar_place(p, order), "syntax", "expected 'ltr' or 'rtl'");
        return;
    }
    const SourceFile *file = asar_open(p, name, asar_place(p, name));
    if (file) {
        load_table(p, file, text_equal_any_case(order, "rtl"));
    }
}

static void directive_clear_table(Parser *p, const Directive *directive) {
    (void)directive;
    p->characters = NULL;
}

static void directive_push_table(Parser *p, const Directive *directive) {
    (void)directive;
    Asar *asar = asar_of(p);
    *VECTOR_PUSH(p->program->memory, asar->saved_tables) = character_map_copy(p);
}

static void directive_pull_table(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (asar_can_pull(p, directive, asar->saved_tables.count)) {
        p->characters = asar->saved_tables.at[--asar->saved_tables.count];
    }
}

const Directive asar_character_directives[] = {
    {"table", directive_table, 0, 0},
    {"cleartable", directive_clear_table, 0, 0},
    {"pushtable", directive_push_table, 0, 0},
    {"pulltable", directive_pull_table, 0, 0},
    {0},
};
