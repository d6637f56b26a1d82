/* Architectures, and the blocks that the SNES uploads to the SPC700: a length, an address and the
 * bytes. A length of zero and an address to jump to end the upload. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"
#include "syntax/data.h"

enum {
    WORD_SIZE = 2
};

static void end_upload(Parser *p) {
    Upload *upload = &asar_of(p)->upload;
    if (upload->header) {
        store_little_endian(upload->header, program_address(p->program) - upload->start, WORD_SIZE);
    }
    upload->header = NULL;
}

void asar_begin_upload(Parser *p, int64_t address) {
    uint8_t *header = arena_allocate(&p->program->arena, 2 * WORD_SIZE);
    const bool has_origin = asar_position(p).load != UNSET;
    if (!has_origin) {
        report_warning(p->log, p->command, "ignored",
                       "with no 'org' before this block, its length is left at 0");
    }
    end_upload(p);
    asar_begin_output(p);
    asar_move(p, (Position){asar_position(p).load, asar_position(p).load});
    store_little_endian(header + WORD_SIZE, address, WORD_SIZE);
    program_add_bytes(p->program, p->command, (Text){(const char *)header, 2 * WORD_SIZE});
    asar_check_bank(p);
    asar_move(p, (Position){address, asar_position(p).load});
    asar_of(p)->upload = (Upload){has_origin ? header : NULL, address};
}

static void emit_jump(Parser *p, const Expr *entry) {
    const Expr *zero = expr_number(p->program, p->command, 0);
    asar_begin_output(p);
    emit_value(p, zero, WORD_SIZE);
    emit_value(p, entry ? entry : zero, WORD_SIZE);
}

static const Expr *parse_entry(Parser *p) {
    return asar_fit_data(p, asar_parse_formula(p), WORD_SIZE);
}

void asar_leave_architecture(Parser *p) {
    if (asar_of(p)->architecture == ARCH_SPC700_INLINE) {
        end_upload(p);
        emit_jump(p, asar_of(p)->entry);
    }
}

static void directive_arch(Parser *p, const Directive *directive) {
    static const char *const names[] = {"65816", "superfx", "spc700", "spc700-inline",
                                        "spc700-raw"};
    Asar *asar = asar_of(p);
    if (asar_refuses(p, directive, asar->in_spcblock, "in an spcblock")) {
        return;
    }
    const Text name = asar_take_rest(p);
    size_t index = 0;
    while (index < COUNT_OF(names) && !text_equal_any_case(name, names[index])) {
        index++;
    }
    if (index == COUNT_OF(names) && name.size > 0 && asar->architecture != ARCH_SPC700_INLINE) {
        Message *message = report_warning(p->log, asar_place(p, name), "ignored",
                                          "this architecture is unknown, so the present one stays");
        add_help(p->log, message, "the choices are 65816, spc700, spc700-inline and spc700-raw");
        return;
    }
    if (index == COUNT_OF(names)) {
        report_line_error(p, asar_place(p, name), "syntax",
                          "expected spc700, spc700-inline, spc700-raw, 65816 or superfx");
        return;
    }
    asar_leave_architecture(p);
    asar->architecture = (Architecture)index;
    asar_choose_cpu(p);
    if (asar->architecture == ARCH_SPC700_RAW) {
        asar_map(p, asar_mapping(MAPPER_NONE));
    }
}

static void directive_spcblock(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (asar_refuses(p, directive, asar->in_spcblock || asar->record, "in an spcblock or struct") ||
        asar_refuses(p, directive, asar->architecture == ARCH_SPC700_INLINE,
                     "after 'arch spc700-inline'")) {
        return;
    }
    const int64_t address = asar_parse_address(p, "the block's address", UINT16_MAX);
    asar_refuses(p, directive, !accept_word(p, "nspc") && p->token->kind == TOKEN_NAME,
                 "for any engine but nspc");
    asar_begin_upload(p, address);
    block_open(p, "spcblock", "endspcblock", NULL);
    asar->in_spcblock = true;
    asar_choose_cpu(p);
    asar->entry = NULL;
}

static void directive_end_spcblock(Parser *p, const Directive *directive) {
    (void)directive;
    Asar *asar = asar_of(p);
    if (!block_close(p, "spcblock", "endspcblock")) {
        return;
    }
    end_upload(p);
    if (accept_word(p, "execute")) {
        asar->entry = parse_entry(p);
    }
    if (asar->entry) {
        emit_jump(p, asar->entry);
    }
    asar->in_spcblock = false;
    asar_choose_cpu(p);
    asar->entry = NULL;
}

static void directive_startpos(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    asar_refuses(p, directive, !asar->in_spcblock && asar->architecture != ARCH_SPC700_INLINE,
                 "outside an spcblock and 'arch spc700-inline'");
    asar->entry = parse_entry(p);
}

const Directive asar_upload_directives[] = {
    {"arch", directive_arch, 0, 0},
    {"spcblock", directive_spcblock, 0, 0},
    {"endspcblock", directive_end_spcblock, 0, 0},
    {"startpos", directive_startpos, 0, 0},
    {0},
};
