#include "dialects/ca65/data.h"

#include "dialects/ca65/packages.h"
#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "support/limits.h"
#include "syntax/data.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

enum {
    LITERAL_BYTES = 0 /* in place of a size: bytes that pass the character map by */
};

static const Range byte_range = {0, UINT8_MAX};

const Expr *ca65_force_range(Parser *p, const Expr *value, uint32_t size) {
    if (!has_feature(p, FEATURE_FORCE_RANGE)) {
        return value;
    }
    const int64_t mask = ((int64_t)1 << (8 * size)) - 1;
    return expr_binary(p->program, OP_BIT_AND, value,
                       expr_number(p->program, expr_place(value, p->origin), mask));
}

static void emit_text(Parser *p, const Token *token, bool is_mapped) {
    const Text text = token->string->text;
    p->scratch.size = 0;
    char *bytes = buffer_extend(&p->scratch, text.size);
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t byte = (uint8_t)text.data[i];
        bytes[i] = (char)(is_mapped ? module_of(p)->characters[byte] : byte);
    }
    emit_bytes(p, token_place(p, token), bytes, text.size);
}

static void directive_values(Parser *p, const Directive *directive) {
    const bool is_literal = directive->argument == LITERAL_BYTES;
    const uint32_t size = is_literal ? 1 : (uint32_t)directive->argument;
    do {
        if (size == 1 && is_string_token(p->token)) {
            emit_text(p, advance(p), !is_literal);
        } else {
            emit_value(p, ca65_force_range(p, parse_expression(p), size), size);
        }
    } while (accept(p, ','));
}

static Value evaluate_swapped(Evaluator *evaluator, const Expr *call) {
    Value word = evaluate_number_part(evaluator, call->data);
    if (evaluator->reporting && (word.number < 0 || word.number > UINT16_MAX)) {
        report_warning(evaluator->program->log, expr_place(call, evaluator->origin), "truncated",
                       "%lld does not fit in a word, and is cut to its low 16 bits",
                       (long long)word.number);
    }
    const uint16_t bits = (uint16_t)word.number;
    return value_of((uint16_t)(bits << 8 | bits >> 8),
                    least_certain(word.certainty, VALUE_ESTIMATE));
}

static void directive_swapped_words(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        const Expr *word = ca65_force_range(p, parse_expression(p), 2);
        int64_t value;
        if (ca65_study(p, word).is_literal &&
            !ca65_constant_in(p, word, "the word", (Range){0, UINT16_MAX}, &value)) {
            return;
        }
        emit_value(p, expr_builtin(p->program, expr_place(word, p->origin), evaluate_swapped, word),
                   2);
    } while (accept(p, ','));
}

static void directive_zero_ended(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        if (ca65_expect_string(p, "a string")) {
            emit_text(p, p->token - 1, true);
        }
    } while (accept(p, ','));
    emit_bytes(p, p->command, "", 1);
}

void ca65_parse_gap(Parser *p, int64_t count) {
    int64_t byte = UNSET;
    if (accept(p, ',') &&
        !ca65_constant_in(p, parse_expression(p), "the fill value", byte_range, &byte)) {
        return;
    }
    program_add_gap(p->program, p->command, expr_number(p->program, p->command, count),
                    byte == UNSET ? NULL : expr_number(p->program, p->command, byte));
}

static void directive_reserve(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t count;
    if (ca65_constant_in(p, parse_expression(p), "the count", (Range){0, LIMIT_OUTPUT_SIZE},
                         &count)) {
        ca65_parse_gap(p, count);
    }
}

static void directive_tag(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t size = ca65_parse_record_size(p);
    int64_t count = 1;
    if (accept(p, ',')) {
        ca65_constant_in(p, parse_expression(p), "the count",
                         (Range){1, LIMIT_OUTPUT_SIZE / (size ? size : 1)}, &count);
    }
    if (!p->failed) {
        ca65_parse_gap(p, size * count);
    }
}

static void directive_character_map(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t character;
    int64_t code;
    if (ca65_constant_in(p, parse_expression(p), "the character", byte_range, &character) &&
        expect(p, ',') && ca65_constant_in(p, parse_expression(p), "the code", byte_range, &code)) {
        module_of(p)->characters[character] = (uint8_t)code;
    }
}

static void directive_push_character_map(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    *VECTOR_PUSH(p->program->memory, module->pushed_characters) =
        arena_copy(&p->program->arena, module->characters, sizeof module->characters);
}

static void directive_pop_character_map(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    if (module->pushed_characters.count == 0) {
        report_line_error(p, p->command, "unmatched", "'.popcharmap' without '.pushcharmap'");
        return;
    }
    memcpy(module->characters, module->pushed_characters.at[--module->pushed_characters.count],
           sizeof module->characters);
}

SearchPath ca65_search_path(Parser *p, const StringList *folders) {
    StringList *all = &ca65_of(p)->search_folders;
    all->count = 0;
    for (const Frame *frame = p->frame; frame; frame = frame->parent) {
        spend_work(p->log, p->command, 1);
        if (frame->text.file && !frame->text.file->is_virtual) {
            const char *folder = sources_folder_of(p->program->sources, frame->text.file);
            if (all->count == 0 || strcmp(folder, VECTOR_LAST(*all)) != 0) {
                *VECTOR_PUSH(p->program->memory, *all) = folder;
            }
        }
    }
    for (uint32_t i = 0; i < folders->count; i++) {
        *VECTOR_PUSH(p->program->memory, *all) = folders->at[i];
    }
    return (SearchPath){.folders = all};
}

/* The working folder comes first, unlike for `.include`. */
static SourceFile *open_binary(Parser *p, Text name, Place place) {
    SearchPath search = ca65_search_path(p, &ca65_of(p)->settings.binary_folders);
    search.first = "";
    return sources_open(p->program->sources, name, search, place);
}

static void directive_binary(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    Text name;
    const SourceFile *file = parse_path(p, &name) ? open_binary(p, name, place) : NULL;
    if (!file) {
        abandon_line(p);
        return;
    }
    const int64_t size = (int64_t)file->bytes.size;
    int64_t offset = 0;
    int64_t length = -1; /* takes the rest */
    if (accept(p, ',') &&
        ca65_constant_in(p, parse_expression(p), "the offset", (Range){0, size}, &offset) &&
        accept(p, ',')) {
        ca65_constant_in(p, parse_expression(p), "the length", (Range){-1, size - offset}, &length);
    }
    if (!p->failed) {
        program_add_bytes(
            p->program, p->command,
            (Text){file->bytes.data + offset, (size_t)(length < 0 ? size - offset : length)});
    }
}

static void directive_include_source(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    SearchPath search = ca65_search_path(p, &p->program->job->include_folders);
    search.last = "";
    Text name;
    if (parse_path(p, &name) && expect_end(p)) {
        SourceFile *file = sources_open(p->program->sources, name, search, place);
        p->program->is_incomplete |= !file;
        parse_include(p, file, p->command);
    }
}

const Directive ca65_data_directives[] = {
    {".byte", directive_values, 1, 0},
    {".byt", directive_values, 1, 0},
    {".literal", directive_values, LITERAL_BYTES, 0},
    {".word", directive_values, 2, 0},
    {".addr", directive_values, 2, 0},
    {".faraddr", directive_values, 3, 0},
    {".dword", directive_values, 4, 0},
    {".dbyt", directive_swapped_words, 2, 0},
    {".lobytes", directive_byte_of, OP_LOW_BYTE, 0},
    {".hibytes", directive_byte_of, OP_HIGH_BYTE, 0},
    {".bankbytes", directive_byte_of, OP_THIRD_BYTE, 0},
    {".asciiz", directive_zero_ended, 0, 0},
    {".res", directive_reserve, 0, 0},
    {".tag", directive_tag, 0, 0},
    {".charmap", directive_character_map, 0, 0},
    {".pushcharmap", directive_push_character_map, 0, 0},
    {".popcharmap", directive_pop_character_map, 0, 0},
    {".incbin", directive_binary, 0, 0},
    {".include", directive_include_source, 0, 0},
    {".macpack", ca65_directive_macpack, 0, 0},
    {0},
};
