#include "syntax/directives.h"

#include "program/values.h"
#include "syntax/expression.h"
#include "syntax/input.h"

static bool is_lone_quotation(const Token *token) {
    const Text text = token_text(token);
    return text.size >= 2 && text.data[0] == '"' && text.data[text.size - 1] == '"' &&
           (token[1].kind == TOKEN_END || token[1].kind == ',');
}

bool parse_path(Parser *p, Text *path) {
    if (is_lone_quotation(p->token)) {
        const Text quoted = token_text(advance(p));
        *path = (Text){quoted.data + 1, quoted.size - 2};
        return true;
    }
    const String *string = parse_string_now(p, "a file's name");
    *path = string ? string->text : (Text){"", 0};
    return string != NULL;
}

SourceFile *parse_file_name(Parser *p) {
    const Token *first = p->token;
    Text path;
    if (!parse_path(p, &path)) {
        return NULL;
    }
    return sources_open(p->program->sources, path, search_beside_source(p), place_since(p, first));
}

void directive_include(Parser *p, const Directive *directive) {
    (void)directive;
    SourceFile *file = parse_file_name(p);
    p->program->is_incomplete |= !file;
    if (expect_end(p)) {
        parse_include(p, file, p->command);
    }
}

void directive_once(Parser *p, const Directive *directive) {
    (void)directive;
    sources_file_at(p->program->sources, p->command.position)->read_in = p->program->run;
}

typedef struct SourceMessage {
    MessageKind kind;
    const Expr *condition;
    const Expr *parts;
    uint32_t first_reference; /* the statement's names */
    uint32_t end_reference;
    uint32_t item; /* the one before it, plus 1 */
} SourceMessage;

static bool spell_parts(Program *program, const Expr *parts, Place place, Buffer *text) {
    for (; parts; parts = parts->right) {
        const Value value = evaluate_or_report(program, parts->left, place.origin);
        if (!value_known(value)) {
            return false;
        }
        value_spell(program, place, value, text);
    }
    return true;
}

static void deliver(Program *program, Place place, const SourceMessage *message, Text text) {
    const char *heading = !message->condition ? ""
                          : text.size         ? "assertion failed: "
                                              : "assertion failed";
    if (message->kind == MESSAGE_PRINT) {
        buffer_add(&program->job->printed, text.data, text.size);
        buffer_add_char(&program->job->printed, '\n');
    } else if (message->kind == MESSAGE_WARNING) {
        report_warning(program->log, place, "user-warning", "%s%s", heading, text.data);
    } else if (message->condition) {
        report_error(program->log, place, "assertion", "%s%s", heading, text.data);
    } else {
        report_error(program->log, place, "user-error", "%s", text.data);
    }
}

/* Whether it speaks of a section's code that is left out, and so has no address. */
static bool is_about_unused(Program *program, const SourceMessage *message) {
    bool names_label = false;
    for (uint32_t i = message->first_reference; i < message->end_reference; i++) {
        const Symbol *label = reference_label(program, &program->references.all.at[i]);
        if (label && program_block_of(program, label->item)->is_dropped) {
            return true;
        }
        names_label |= label != NULL;
    }
    return !names_label && message->item > 0 &&
           program_block_of(program, message->item - 1)->is_dropped;
}

static void run_source_message(Program *program, Place place, const void *data) {
    const SourceMessage *message = data;
    if (message->condition) {
        const Value holds = evaluate_number_or_report(program, message->condition, place.origin);
        const bool is_doubtful = holds.certainty != VALUE_FINAL &&
                                 (program->log->has_lost_bytes ||
                                  (program->sections && is_about_unused(program, message)));
        if (!value_known(holds) || holds.number || is_doubtful) {
            return;
        }
    }
    Buffer text = {.memory = program->memory};
    if (spell_parts(program, message->parts, place, &text)) {
        deliver(program, place, message, buffer_text(&text));
    }
    buffer_release(&text);
}

void add_source_message(Parser *p, MessageKind kind, const Expr *condition, const Expr *parts) {
    SourceMessage *message = ARENA_NEW(&p->program->arena, SourceMessage);
    if (p->program->hardware.is_declared) { /* so that it is left out with the code round it */
        references_give_role(p->program, p->program->references.first_loose, ROLE_MESSAGE);
        program_add_mark(p->program, p->command);
    }
    *message = (SourceMessage){kind,
                               condition,
                               parts,
                               p->program->references.first_loose,
                               p->program->references.all.count,
                               p->program->items.count};
    program_add_check(p->program, condition ? expr_place(condition, p->origin) : p->command,
                      run_source_message, message);
}

void directive_unsupported(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "unsupported", "'%s' is not supported", directive->name);
}

void directive_ignored(Parser *p, const Directive *directive) {
    (void)directive;
    while (!at_end(p)) {
        advance(p);
    }
}
