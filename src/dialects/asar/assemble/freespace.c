/* Blocks that Asar finds room for, and `autoclean` and `prot`, which let a patch erase the blocks
 * that it left the last time.
 *
 * Room is needed before a block is read, so the first reading only measures: every block lies at
 * one made-up address, and a label that is still to come counts as two bytes. That length and a
 * margin are what the later readings reserve.
 * Asar does the same, and each address depends on it. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/rom/rom.h"
#include "syntax/data.h"

enum {
    MOST_FREE_BLOCKS = 125,
    MOST_PROTECTED = 85,
    EMPTY_BLOCK_OFFSET = 0x1234, /* what Asar gives the labels of a block that takes no room */
    POINTER_SIZE = 3,
    WORDS_SIZE = 4, /* of a tag's length and its inverse */
};

static bool is_measuring(const Parser *p) {
    return p->program->run == 1;
}

static FreeBlock *block_numbered(const Parser *p, unsigned number) {
    return number ? &asar_of(p)->kept.blocks.at[number - 1] : NULL;
}

static FreeBlock *open_block(const Parser *p) {
    return block_numbered(p, asar_of(p)->free_block);
}

void asar_add_margin(Parser *p, Terms terms) {
    const Asar *asar = asar_of(p);
    if (asar->free_block && terms.has_unknown_name) {
        open_block(p)->margin += asar->has_set_direct_pages && asar->has_set_mirrors ? 1 : 2;
    }
}

/* ---- Blocks ---- */

static void check_length(Parser *p, const FreeBlock *block) {
    if (block->old_tag != UNSET && block->length > block->old_length) {
        report_error(p->log, block->place, "freespace",
                     "a static block cannot grow, but this one goes from %lld to %lld bytes",
                     (long long)block->old_length, (long long)block->length);
    } else if (block->length > 0 && block->tag == UNSET && block->reserved == 0) {
        report_error(p->log, block->place, "freespace",
                     "this block has bytes only once its address is known, so it gets no room");
    }
}

/* The tag in the patched ROM has the length that was reserved, or that a static block had. */
static void correct_tag(Parser *p, const FreeBlock *block) {
    Asar *asar = asar_of(p);
    if (block->tag == UNSET || block->length == asar_tagged_length(asar->patched, block->tag)) {
        return;
    }
    uint8_t words[WORDS_SIZE];
    const int64_t address = asar_address_of(asar->mapping, block->tag + TAG_SIZE - WORDS_SIZE);
    asar_store_tag_length(words, block->length);
    asar_move(p, (Position){address, address});
    emit_bytes(p, block->place, words, WORDS_SIZE);
    asar->bytes_written -= WORDS_SIZE;
}

void asar_end_free_block(Parser *p) {
    Asar *asar = asar_of(p);
    FreeBlock *block = open_block(p);
    if (!block) {
        return;
    }
    const Position end = asar_position(p);
    if (end.address != end.load) {
        Message *message = report_error(p->log, block->place, "unsupported",
                                        "a block of free space cannot end while 'base' holds");
        add_help(p->log, message, "Asar would write it over the game; end it with 'base off'");
    }
    const int64_t last = end.load == UNSET ? UNSET : asar_offset_of(block->mapping, end.load - 1);
    const bool has_bytes = end.load > block->address && last >= block->first_offset;
    block->length = has_bytes ? last + 1 - block->first_offset + block->margin : 0;
    if (is_measuring(p)) {
        block->reserved = block->length;
    } else {
        check_length(p, block);
        correct_tag(p, block);
    }
    asar->free_block = 0;
}

static void report_no_room(Parser *p, const FreeBlock *block) {
    Message *message = report_error(p->log, block->place, "freespace",
                                    "the ROM has no room for this block of %lld bytes",
                                    (long long)block->reserved);
    if (asar_of(p)->rom.size < MEBIBYTE / 2) {
        add_help(p->log, message, "free space is found in an existing ROM of 512 KiB or more");
    } else {
        add_help(p->log, message, "a block needs a run of the byte $%02X within one bank",
                 block->free_byte);
    }
}

/* The offset of its first byte after the tag. */
static int64_t place_block(Parser *p, FreeBlock *block) {
    block->tag = block->old_tag;
    if (is_measuring(p) && !block->is_file) {
        return asar_offset_of(asar_of(p)->mapping, HALF_BANK);
    }
    if (block->tag == UNSET && block->reserved > 0) {
        block->tag = asar_take_free_space(p, block);
        if (block->tag == UNSET) {
            report_no_room(p, block);
        }
        block->old_tag = block->is_file ? block->tag : UNSET;
        block->old_length = block->reserved;
    }
    return block->tag != UNSET ? block->tag + TAG_SIZE : block->reserved ? 0 : EMPTY_BLOCK_OFFSET;
}

static bool can_add_block(Parser *p, const Directive *directive, const FreeBlock *request) {
    const Asar *asar = asar_of(p);
    const Mapper mapper = asar->mapping.mapper;
    asar_refuses(p, directive, asar->in_spcblock || asar->record, "in an spcblock or struct");
    asar_refuses(p, directive, mapper == MAPPER_NONE, "after 'norom'");
    asar_refuses(p, directive, mapper == MAPPER_EXLOROM && !request->is_data,
                 "for code after 'exlorom', where Asar takes the game's first bytes");
    if (asar->free_block_count == MOST_FREE_BLOCKS) {
        report_line_error(p, p->command, "limit",
                          "a patch may have at most %d blocks of free space", MOST_FREE_BLOCKS);
    }
    return !p->failed;
}

/* Takes the next number, with what the first reading has found out about it. */
static FreeBlock *number_block(Parser *p, FreeBlock request) {
    Asar *asar = asar_of(p);
    if (asar->free_block_count == asar->kept.blocks.count) {
        *VECTOR_PUSH(p->program->memory, asar->kept.blocks) = (FreeBlock){.old_tag = UNSET};
    }
    asar->free_block = ++asar->free_block_count;
    FreeBlock *block = open_block(p);
    request.reserved = request.is_file ? request.reserved : block->reserved;
    request.old_tag = block->old_tag;
    request.old_length = block->old_length;
    *block = request;
    return block;
}

bool asar_begin_free_block(Parser *p, const Directive *directive, FreeBlock request) {
    if (!can_add_block(p, directive, &request)) {
        return false;
    }
    Asar *asar = asar_of(p);
    asar_end_free_block(p);
    request.place = p->command;
    request.mapping = asar->mapping;
    FreeBlock *block = number_block(p, request);
    block->first_offset = place_block(p, block);
    block->address = asar_address_of(asar->mapping, block->first_offset);
    asar->bytes_written += TAG_SIZE;
    asar_move(p, (Position){block->address, block->address});
    asar->stop_mark = NULL;
    return true;
}

static void parse_option(Parser *p, FreeBlock *request, bool *has_kind) {
    if (token_is_word(p->token, "ram") || token_is_word(p->token, "noram")) {
        if (*has_kind) {
            report_line_error(p, token_place(p, p->token), "syntax",
                              "it is already said whether the block is for code or for data");
        }
        *has_kind = true;
        request->is_data = token_is_word(advance(p), "noram");
    } else if (accept_word(p, "align")) {
        request->is_aligned = true;
    } else if (accept_word(p, "cleaned")) {
        request->is_cleaned = true;
    } else if (accept_word(p, "static")) {
        request->is_static = true;
    } else {
        request->free_byte = (uint8_t)asar_parse_constant(p);
    }
}

typedef enum FreeKind {
    FREE_ANY,
    FREE_CODE,
    FREE_DATA,
} FreeKind;

/* argument: FreeKind */
static void directive_freespace(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    FreeBlock request = {.is_data = directive->argument == FREE_DATA, .free_byte = asar->gap_byte};
    bool has_kind = directive->argument != FREE_ANY;
    for (bool more = !at_end(p); more; more = accept(p, ',')) {
        parse_option(p, &request, &has_kind);
    }
    if (expect_end(p) && !has_kind) {
        report_expected(p, "'ram' for code or 'noram' for data");
    }
    asar_begin_free_block(p, directive, request);
    asar->data_bank = BANK_AUTO;
}

static void directive_gap_byte(Parser *p, const Directive *directive) {
    (void)directive;
    asar_set_gap_byte(p, (uint8_t)asar_parse_constant(p));
}

/* ---- Cleaning ---- */

static bool add_pointer(Parser *p, Place place, int64_t old_target, bool is_in_block) {
    Asar *asar = asar_of(p);
    if (!p->failed && !asar->terms.label.inner) {
        report_line_error(p, place, "syntax", "this needs the label of a block of free space");
    }
    if (!p->failed) {
        *VECTOR_PUSH(p->program->memory, asar->pointers) =
            (BlockPointer){asar->terms.label, place, old_target, is_in_block};
    }
    return !p->failed;
}

/* Where the ROM's bytes at the present address led, if they were this kind of pointer. */
static int64_t old_target(Parser *p, int opcode) {
    const Asar *asar = asar_of(p);
    const int64_t offset = asar_offset_of(asar->mapping, asar_address(p, p->command));
    if (opcode && asar_read_rom(asar->rom, offset, 1) != opcode) {
        return UNSET;
    }
    return offset == UNSET ? UNSET : asar_read_rom(asar->rom, offset + !!opcode, POINTER_SIZE);
}

/* An old pointer may lead to where this very patch has put a block. */
static bool is_new_tag(const Parser *p, int64_t tag) {
    for (unsigned number = 1; number <= asar_of(p)->free_block_count; number++) {
        if (block_numbered(p, number)->tag == tag) {
            return true;
        }
    }
    return false;
}

static void clean_through_pointer(Parser *p, const Directive *directive) {
    enum {
        JSL = 0x22,
        JML = 0x5C
    };
    const Token *word = p->token;
    const int opcode = token_is_word(word, "jsl") ? JSL : token_is_word(word, "jml") ? JML : 0;
    if (asar_refuses(p, directive, asar_of(p)->free_block != 0, "in free space; use 'prot'")) {
        return;
    }
    const int64_t target = old_target(p, opcode);
    if (opcode) {
        asar_parse_instruction(p);
    } else {
        advance(p);
        asar_begin_output(p);
        emit_value(p, asar_fit_data(p, asar_parse_formula(p), POINTER_SIZE), POINTER_SIZE);
    }
    if (!add_pointer(p, place_since(p, word), target, false) || is_measuring(p)) {
        return;
    }
    const FreeBlock *block = block_numbered(p, asar_block_of_label(p, asar_of(p)->terms.label));
    if (block && !block->is_static && !is_new_tag(p, asar_find_tag(p, target))) {
        asar_erase_block(p, target, block->free_byte);
    }
}

/* `autoclean ADDRESS` acts before any block is placed, and so only in the first reading. */
static void directive_autoclean(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    const Token *word = p->token;
    if (token_is_word(word, "jsl") || token_is_word(word, "jml") || token_is_word(word, "dl")) {
        clean_through_pointer(p, directive);
        return;
    }
    if (word->kind == TOKEN_NAME && word[1].kind != TOKEN_END && word[1].flags & TOKEN_SPACED) {
        report_expected(p, "'jsl', 'jml', 'dl' or an address");
    }
    const int64_t address = asar_parse_value_so_far(p);
    if (is_measuring(p) && !p->failed) {
        asar_erase_block(p, address, asar->gap_byte);
    }
}

static uint8_t *emit_mark(Parser *p, const char *mark) {
    uint8_t *bytes = arena_copy(&p->program->arena, mark, PROT_HEAD_SIZE - 1);
    program_add_bytes(p->program, p->command, (Text){(const char *)bytes, PROT_HEAD_SIZE});
    return bytes;
}

/* A second list starts over the first one's `STOP`. */
static void directive_prot(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    const FreeBlock *block = open_block(p);
    const bool is_first = block && asar_position(p).load == block->address;
    const bool follows = block && asar->stop_mark && asar_position(p).load == asar->after_stop_mark;
    if (asar_refuses(p, directive, !is_first && !follows, "except at the start of free space")) {
        return;
    }
    uint8_t *head =
        is_first ? emit_mark(p, "PROT") : memcpy(asar->stop_mark, "PROT", PROT_HEAD_SIZE);
    do {
        const Token *first = p->token;
        emit_value(p, asar_fit_data(p, asar_parse_formula(p), POINTER_SIZE), POINTER_SIZE);
        add_pointer(p, place_since(p, first), UNSET, true);
        if (head[PROT_HEAD_SIZE - 1] == MOST_PROTECTED * POINTER_SIZE) {
            report_line_error(p, p->command, "limit", "one 'prot' may name at most %d labels",
                              MOST_PROTECTED);
        }
        head[PROT_HEAD_SIZE - 1] += POINTER_SIZE;
    } while (accept(p, ','));
    asar->stop_mark = emit_mark(p, "STOP");
    asar->after_stop_mark = asar_position(p).load;
}

/* ---- After reading ---- */

/* The next patching will look for the tag from the label. */
static void check_hook(Parser *p, const BlockPointer *pointer, const Symbol *label) {
    if (asar_find_tag(p, label->value.number) == UNSET) {
        Message *message =
            report_error(p->log, pointer->place, "freespace",
                         "'%s' does not lead into a block that can be cleaned", label->name->text);
        add_help(p->log, message,
                 "it must come before the last byte of a block, past the ROM's first 512 KiB");
    }
}

static void follow_pointer(Parser *p, const BlockPointer *pointer) {
    const Symbol *label = asar_meant_label(pointer->label);
    FreeBlock *block = block_numbered(p, asar_block_of_label(p, pointer->label));
    if (label->kind == SYMBOL_UNDEFINED || (pointer->is_in_block && !block)) {
        return;
    }
    const bool lacks_room = block && block->tag == UNSET && block->reserved > 0;
    if (!pointer->is_in_block && !lacks_room) {
        check_hook(p, pointer, label);
    }
    if (!block) {
        return;
    }
    block->is_cleaned = true;
    block->is_hooked |= !pointer->is_in_block;
    if (is_measuring(p) && block->is_static && block->old_tag == UNSET) {
        block->old_tag = asar_find_tag(p, pointer->old_target);
        block->old_length =
            block->old_tag == UNSET ? 0 : asar_tagged_length(asar_of(p)->patched, block->old_tag);
    }
}

void asar_finish_free_space(Parser *p) {
    const Asar *asar = asar_of(p);
    asar_end_free_block(p);
    for (uint32_t i = 0; i < asar->pointers.count; i++) {
        follow_pointer(p, &asar->pointers.at[i]);
    }
    for (unsigned number = 1; number <= asar->free_block_count; number++) {
        const FreeBlock *block = block_numbered(p, number);
        if (block->is_static && !block->is_hooked) {
            report_error(p->log, block->place, "freespace",
                         "a static block needs an 'autoclean', which finds where it was");
        } else if (!block->is_cleaned) {
            asar_warn(
                p, WARNING_LEAK, block->place,
                "no 'autoclean' or 'prot' leads to this block, so each patching leaves a copy");
        }
    }
}

typedef struct BlockSpan {
    const Asar *asar;
    unsigned first;
    unsigned end;
} BlockSpan;

static Value evaluate_use(Evaluator *evaluator, const Expr *call) {
    (void)evaluator;
    const BlockSpan *span = call->data;
    int64_t bytes = 0;
    for (unsigned i = span->first; i < span->end; i++) {
        bytes += TAG_SIZE + span->asar->kept.blocks.at[i].length;
    }
    return value_of(bytes, VALUE_ESTIMATE);
}

const Expr *asar_free_space_use(Parser *p) {
    const Asar *asar = asar_of(p);
    BlockSpan *span = ARENA_NEW(&p->program->arena, BlockSpan);
    *span = (BlockSpan){asar, asar->uncounted_blocks, asar->free_block_count};
    return expr_builtin(p->program, p->command, evaluate_use, span);
}

bool asar_has_blocks_to_place(Parser *p) {
    return is_measuring(p) && asar_of(p)->free_block_count > 0;
}

const Directive asar_freespace_directives[] = {
    {"freespacebyte", directive_gap_byte, 0, 0},
    {"freespace", directive_freespace, FREE_ANY, 0},
    {"freecode", directive_freespace, FREE_CODE, 0},
    {"freedata", directive_freespace, FREE_DATA, 0},
    {"autoclean", directive_autoclean, 0, 0},
    {"autoclear", directive_autoclean, 0, 0},
    {"prot", directive_prot, 0, 0},
    {0},
};
