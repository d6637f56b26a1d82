/* Structs, unions and enums. */
#include "dialects/ca65/assemble/assemble.h"
#include "syntax/expression.h"

typedef enum RecordKind {
    RECORD_STRUCT,
    RECORD_UNION,
    RECORD_ENUM,
} RecordKind;

enum {
    MAX_RECORD_SIZE = 0xFFFFFF
};

struct Record {
    RecordKind kind;
    Record *outer;
    Scope *outer_scope;
    Symbol *member; /* of the outer record, that this one is the storage of; or NULL */
    Symbol *owner;  /* NULL if its members belong to the scope round it */
    int64_t offset; /* of the next member; in an enum, from `base` */
    int64_t size;
    const Expr *base; /* of an enum: the last value given, or NULL */
};

static const char *const openers[] = {".struct", ".union", ".enum"};
static const char *const closers[] = {".endstruct", ".endunion", ".endenum"};

static void directive_record(Parser *p, const Directive *directive) {
    Module *module = module_of(p);
    Record *record = ARENA_NEW(&p->program->arena, Record);
    *record = (Record){
        .kind = (RecordKind)directive->argument, .outer = module->record, .outer_scope = p->scope};
    if (p->token->kind == TOKEN_NAME) {
        record->owner = ca65_enter_scope(p, advance(p));
    } else if (record->outer) {
        record->offset = record->outer->offset;
    }
    module->record = record;
    block_open(p, openers[record->kind], closers[record->kind], record);
}

static void add_member_size(Parser *p, Record *record, int64_t size) {
    if (record->kind == RECORD_UNION) {
        record->size = size > record->size ? size : record->size;
    } else if (record->size + size > MAX_RECORD_SIZE) {
        report_line_error(p, p->command, "range", "this struct is larger than %d bytes",
                          MAX_RECORD_SIZE);
    } else {
        record->size += size;
        record->offset += size;
    }
}

static void directive_end_record(Parser *p, const Directive *directive) {
    const OpenBlock *block = block_close(p, openers[directive->argument], directive->name);
    if (!block) {
        return;
    }
    const Record *record = block->data;
    p->scope = record->outer_scope;
    module_of(p)->record = record->outer;
    if (record->owner && record->kind != RECORD_ENUM) {
        SymbolInfo *info = ca65_info(p, record->owner);
        info->is_record = true;
        info->scope_bytes = record->size;
        ca65_end_cheap_labels(p, NULL);
    }
    if (record->member) {
        ca65_info(p, record->member)->bytes = record->size;
    }
    if (record->outer) {
        add_member_size(p, record->outer, record->size);
    }
}

int64_t ca65_parse_record_size(Parser *p) {
    const ScopedName path = ca65_parse_scoped_name(p);
    const SymbolInfo *info = ca65_info_if_any(p, ca65_find_scope(p, path));
    if (info && info->is_record) {
        return info->scope_bytes;
    }
    if (path.name) {
        report_line_error(p, path.place, "undefined", "there is no struct or union '%s' so far",
                          path.name->text);
    }
    return 0;
}

static void parse_enum_member(Parser *p, Record *record) {
    const ScopedName path = ca65_parse_scoped_name(p);
    Symbol *symbol = ca65_mention(p, path);
    if (accept(p, '=')) {
        record->base = parse_expression(p);
        record->offset = 0;
    }
    const Expr *value = expr_number(p->program, path.place, record->offset);
    const Folded base = record->base ? ca65_fold(p, record->base) : ca65_folded_number(0);
    if (record->base && record->offset == 0) {
        value = record->base;
    } else if (!base.is_literal || base.value != 0) {
        /* ca65 leaves this sum unfolded, so it is at least as wide as its base. */
        value =
            expr_binary(p->program, OP_ADD, ca65_sized(p, record->base, ADDRESS_UNKNOWN), value);
    }
    ca65_define_constant(p, symbol, value, path.place);
    record->offset++;
}

static int64_t parse_count(Parser *p, int64_t least) {
    int64_t count;
    return ca65_parse_constant(p, "the value", (Range){least, MAX_RECORD_SIZE}, &count) ? count : 0;
}

/* The bytes that a member takes. */
static int64_t parse_storage(Parser *p) {
    static const char *const words[] = {".byte", ".byt",     ".word",  ".addr",
                                        ".dbyt", ".faraddr", ".dword", NULL};
    static const int64_t sizes[] = {1, 1, 2, 2, 2, 3, 4};
    if (accept_word(p, ".res")) {
        return parse_count(p, 1);
    }
    if (accept_word(p, ".tag")) {
        return ca65_parse_record_size(p);
    }
    const int index = expect_choice(p, words, "a member's size");
    return index < 0 ? 0 : sizes[index] * (at_end(p) ? 1 : parse_count(p, 1));
}

static void parse_member(Parser *p, Record *record) {
    Symbol *member = NULL;
    if (p->token->kind == TOKEN_NAME && !directive_of(p, p->token)) {
        const ScopedName path = ca65_parse_scoped_name(p);
        member = ca65_mention(p, path);
        ca65_define_constant(p, member, expr_number(p->program, path.place, record->offset),
                             path.place);
    }
    const Directive *directive = directive_of(p, p->token);
    if (directive && directive->parse == directive_record && directive->argument != RECORD_ENUM) {
        parse_command(p);
        module_of(p)->record->member = member;
    } else if (accept_word(p, ".org")) {
        record->offset = parse_count(p, 0);
    } else {
        const int64_t size = parse_storage(p);
        add_member_size(p, record, size);
        if (member) {
            ca65_info(p, member)->bytes = size;
        }
    }
}

void ca65_parse_record_line(Parser *p) {
    Record *record = module_of(p)->record;
    const Directive *directive = directive_of(p, p->token);
    p->command = token_place(p, p->token);
    if (directive && directive->parse == directive_end_record) {
        parse_command(p);
    } else if (record->kind == RECORD_ENUM) {
        parse_enum_member(p, record);
    } else {
        parse_member(p, record);
    }
    expect_end(p);
}

const Directive ca65_record_directives[] = {
    {".struct", directive_record, RECORD_STRUCT, 0},
    {".union", directive_record, RECORD_UNION, 0},
    {".enum", directive_record, RECORD_ENUM, 0},
    {".endstruct", directive_end_record, RECORD_STRUCT, 0},
    {".endunion", directive_end_record, RECORD_UNION, 0},
    {".endenum", directive_end_record, RECORD_ENUM, 0},
    {0},
};
