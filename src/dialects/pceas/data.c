#include "dialects/pceas/data.h"

#include "dialects/pceas/banks.h"
#include "dialects/pceas/expressions.h"
#include "dialects/pceas/lines.h"
#include "syntax/data.h"

enum {
    LARGEST_SIZE = BANK_COUNT * BANK_SIZE
};

static void add_to_attribute(Entry *entry, Attribute attribute, int32_t amount, bool is_first) {
    int32_t *total = &entry->attributes[attribute];
    if (amount != NO_VALUE) {
        *total = is_first || *total == NO_VALUE ? amount : (*total + amount) & INT32_MAX / 2;
    }
}

void pceas_count_data(Parser *p, int kind, size_t size, int32_t tiles) {
    PassState *now = &pceas_of(p)->now;
    Entry *entry = now->label ? now->label : now->data_label;
    if (!entry || (!now->label && now->data_kind != kind)) {
        now->data_label = NULL;
        return;
    }
    add_to_attribute(entry, ATTRIBUTE_SIZE, (int32_t)size, now->label != NULL);
    add_to_attribute(entry, ATTRIBUTE_TILES, tiles, now->label != NULL);
    now->data_label = entry == now->layout.at.global ? entry : NULL;
    now->data_kind = kind;
}

static void report_data_in_ram(Parser *p, Place place) {
    report_line_error(p, place, "range", "the .zp and .bss sections can hold only zeros");
}

/* RAM takes zeros, as a way to reserve space. */
static void reserve_zeros(Parser *p, const Expr *value, size_t size) {
    const Value known = evaluate_number(p->program, value);
    const Place place = expr_place(value, p->origin);
    if (value_known(known) && known.number != 0) {
        report_data_in_ram(p, place);
    }
    pceas_store(p, place, NULL, size, NULL);
}

static Value evaluate_word(Evaluator *evaluator, const Expr *call) {
    const Value word = evaluate_number_part(evaluator, call->data);
    if (value_known(word) && (word.number < -0x10000 || word.number > 0xFFFF)) {
        return report_failure(evaluator, call, "range", "%d does not fit in a word",
                              (int)word.number);
    }
    return word;
}

static size_t parse_value(Parser *p, const Directive *directive, uint32_t size) {
    const Expr *value = pceas_parse_expression(p);
    const Place place = expr_place(value, p->origin);
    if (section_is_ram(layout_of(p)->section)) {
        reserve_zeros(p, value, size);
        return size;
    }
    if (directive->argument < 0) {
        value = expr_unary(p->program, place, (Operator)-directive->argument,
                           expr_builtin(p->program, place, evaluate_word, value));
    }
    pceas_open_position(p, place, CONTENT_CODE);
    emit_value(p, value, size);
    pceas_close_position(p, place, CONTENT_CODE);
    return size;
}

static size_t parse_string(Parser *p) {
    const Token *token = advance(p);
    const Place place = token_place(p, token);
    const Text text = token->string->text;
    if (section_is_ram(layout_of(p)->section)) {
        report_data_in_ram(p, place);
    } else if (text.size > 0) {
        pceas_open_position(p, place, CONTENT_CODE);
        emit_bytes(p, place, text.data, text.size);
        pceas_close_position(p, place, CONTENT_CODE);
    }
    return text.size;
}

/* argument: the bytes for each value, or the negated Operator that takes one byte of a word. */
static void directive_values(Parser *p, const Directive *directive) {
    Entry *here = &pceas_of(p)->now.here;
    const uint32_t size = directive->argument < 0 ? 1 : (uint32_t)directive->argument;
    size_t total = 0;
    pceas_open_position(p, p->command, CONTENT_CODE);
    pceas_locate(p, here);
    here->kind = ENTRY_LABEL;
    do {
        const bool is_string = p->token->kind == TOKEN_STRING && directive->argument == 1;
        total += is_string ? parse_string(p) : parse_value(p, directive, size);
    } while (pceas_accept_comma(p));
    here->kind = ENTRY_UNDEFINED;
    pceas_count_data(p, DATA_VALUES, total, NO_VALUE);
}

static void directive_space(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *first = p->token;
    int32_t size = 0;
    pceas_parse_in_range(p, FORWARD_NEXT_PASS, "a size", (Range){0, LARGEST_SIZE}, &size);
    const Place place = place_since(p, first);
    const Expr *fill =
        accept(p, ',') ? pceas_parse_expression(p) : expr_number(p->program, place, 0);
    if (section_is_ram(layout_of(p)->section)) {
        reserve_zeros(p, fill, (size_t)size);
    } else {
        pceas_store(p, place, NULL, (size_t)size, expr_unary(p->program, place, OP_LOW_BYTE, fill));
    }
    pceas_note_bss_end(p);
    pceas_count_data(p, DATA_VALUES, (size_t)size, NO_VALUE);
}

/* As written: a backslash separates folders. */
static const char *parse_file_name(Parser *p) {
    const Token *token = p->token;
    if (at_end(p) || token->text[0] != '"' || token->length < 2 ||
        token->text[token->length - 1] != '"') {
        report_expected(p, "a file name in double quotes");
        return NULL;
    }
    advance(p);
    return arena_copy(&p->program->arena, token->text + 1, token->length - 2U);
}

static SourceFile *open_file(Parser *p, const char *name, Place place) {
    const SearchPath search = {"", &p->program->job->include_folders, NULL};
    SourceFile *file = sources_open(p->program->sources, text_of(name), search, place);
    if (!file) {
        p->program->is_incomplete = true;
        abandon_line(p);
    }
    return file;
}

SourceFile *pceas_parse_file(Parser *p) {
    const Place place = token_place(p, p->token);
    const char *name = parse_file_name(p);
    return name ? open_file(p, name, place) : NULL;
}

/* The path that the original would open, which is what it knows a file by. */
static const Name *path_as_found(Parser *p, const char *name) {
    const StringList *folders = &p->program->job->include_folders;
    const char *folder = "";
    for (uint32_t i = 0; i < folders->count; i++) {
        if (sources_open_if_present(p->program->sources, text_of(name),
                                    (SearchPath){folder, NULL, NULL}, NOWHERE)) {
            break;
        }
        folder = folders->at[i];
    }
    char *path = arena_format(&p->program->arena, "%s%s%s", folder, *folder ? "/" : "", name);
    for (char *slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    return intern(p, path);
}

static bool is_first_inclusion(Parser *p, const char *name) {
    Pceas *state = pceas_of(p);
    const Name *path = path_as_found(p, name);
    spend_work(p->log, p->command, state->included.count);
    for (uint32_t i = 0; i < state->included.count; i++) {
        if (state->included.at[i] == path) {
            return false;
        }
    }
    *VECTOR_PUSH(p->program->memory, state->included) = path;
    return true;
}

void pceas_include(Parser *p, const char *name, Place place) {
    if (*path_extension(name) == '\0') {
        name = arena_format(&p->program->arena, "%s.asm", name);
    }
    SourceFile *file = open_file(p, name, place);
    pceas_of(p)->now.data_label = NULL;
    if (file && is_first_inclusion(p, name)) {
        parse_include(p, file, place);
    }
}

static void directive_include_once(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const char *name = parse_file_name(p);
    if (!name || !expect_end(p)) {
        return;
    }
    pceas_include(p, name, place);
}

/* The original converts these instead of copying them. */
static bool is_converted(const char *path) {
    const Text extension = text_of(path_extension(path));
    return text_equal_any_case(extension, ".mx") || text_equal_any_case(extension, ".fmp") ||
           text_equal_any_case(extension, ".stm");
}

static void directive_binary(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const SourceFile *file = pceas_parse_file(p);
    if (!file) {
        return;
    }
    if (is_converted(file->path)) {
        report_line_error(p, place, "unsupported", "importing %s files is not supported",
                          path_extension(file->path));
    }
    const int32_t size = (int32_t)file->bytes.size;
    int32_t offset = 0;
    if (accept(p, ',')) {
        pceas_parse_in_range(p, FORWARD_REFUSED, "the offset", (Range){0, size}, &offset);
    }
    int32_t length = size - offset;
    if (accept(p, ',')) {
        pceas_parse_in_range(p, FORWARD_REFUSED, "the length", (Range){0, length}, &length);
    }
    if (!p->failed) {
        pceas_store(p, place, file->bytes.data + offset, (size_t)length, NULL);
        pceas_count_data(p, DATA_FILE, (size_t)length, NO_VALUE);
    }
}

const Directive pceas_data_directives[] = {
    {".db", directive_values, 1, KEEPS_DATA_LABEL | ALSO_BARE},
    {".byte", directive_values, 1, KEEPS_DATA_LABEL},
    {".text", directive_values, 1, KEEPS_DATA_LABEL},
    {".ascii", directive_values, 1, KEEPS_DATA_LABEL},
    {".dw", directive_values, 2, KEEPS_DATA_LABEL | ALSO_BARE},
    {".word", directive_values, 2, KEEPS_DATA_LABEL},
    {".dd", directive_values, 4, KEEPS_DATA_LABEL | ALSO_BARE},
    {".dword", directive_values, 4, KEEPS_DATA_LABEL},
    {".dwl", directive_values, -(int)OP_LOW_BYTE, KEEPS_DATA_LABEL | ALSO_BARE},
    {".dwh", directive_values, -(int)OP_HIGH_BYTE, KEEPS_DATA_LABEL | ALSO_BARE},
    {".ds", directive_space, 0, KEEPS_DATA_LABEL | ALSO_BARE},
    {".fill", directive_space, 0, KEEPS_DATA_LABEL},
    {".include", directive_include_once, 0, KEEPS_DATA_LABEL | ALSO_BARE},
    {".incbin", directive_binary, 0, ROM_ONLY | KEEPS_DATA_LABEL | ALSO_BARE},
    {0},
};
