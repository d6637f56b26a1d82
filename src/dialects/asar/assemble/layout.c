/* The directives that set, save and check the position. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"

/* Asar would leave an upload block with a wrong length. */
static bool refuses_in_upload(Parser *p, const Directive *directive) {
    const Asar *asar = asar_of(p);
    return asar_refuses(p, directive, asar->in_spcblock, "in an spcblock") ||
           asar_refuses(p, directive, asar->architecture == ARCH_SPC700_INLINE,
                        "after 'arch spc700-inline'");
}

static void directive_org(Parser *p, const Directive *directive) {
    const Asar *asar = asar_of(p);
    if (asar->record) {
        asar_move(p, (Position){asar_parse_address(p, "the address", ASAR_LAST_ADDRESS), UNSET});
    } else if (asar->architecture == ARCH_SPC700_INLINE) {
        asar_begin_upload(p, asar_parse_address(p, "the address", UINT16_MAX));
    } else if (!refuses_in_upload(p, directive)) {
        const int64_t address = asar_parse_address(p, "the address", ASAR_LAST_ADDRESS);
        asar_end_free_block(p);
        asar_move(p, p->failed ? (Position){HALF_BANK, HALF_BANK} : (Position){address, address});
    }
}

static void directive_base(Parser *p, const Directive *directive) {
    if (!refuses_in_upload(p, directive)) {
        const bool is_off = accept_word(p, "off");
        const int64_t load = asar_position(p).load;
        const int64_t address =
            is_off ? load : asar_parse_address(p, "the address", ASAR_LAST_ADDRESS);
        asar_of(p)->data_bank = is_off ? asar_of(p)->data_bank : BANK_AUTO;
        asar_move(p, (Position){address, load});
    }
}

int64_t asar_parse_distance(Parser *p) {
    const Token *first = p->token;
    if (!accept_word(p, "align")) {
        const int64_t count = asar_parse_constant(p);
        if (count > ASAR_LAST_ADDRESS + 1 || count < -ASAR_LAST_ADDRESS) {
            report_line_error(p, place_since(p, first), "range",
                              "%lld bytes are more than there are addresses", (long long)count);
        }
        return p->failed ? 0 : count;
    }
    const int64_t boundary = asar_parse_constant(p);
    const int64_t offset = accept_word(p, "offset") ? asar_parse_constant(p) : 0;
    if (boundary < 1 || boundary > ASAR_LAST_ADDRESS || boundary & (boundary - 1)) {
        report_line_error(p, place_since(p, first), "range",
                          "an alignment must be a power of two, up to $800000");
        return 0;
    }
    if (asar_position(p).address == UNSET) {
        report_line_error(p, place_since(p, first), "unsupported",
                          "aligning is not supported before the first 'org'");
    }
    return (int64_t)((uint64_t)offset - (uint64_t)program_address(p->program)) & (boundary - 1);
}

static void directive_skip(Parser *p, const Directive *directive) {
    const Asar *asar = asar_of(p);
    const bool starts_upload = asar->architecture == ARCH_SPC700_INLINE && !asar->record &&
                               !token_is_word(p->token, "align");
    const int64_t count = asar_parse_distance(p);
    const Position now = asar_position(p);
    if (asar_refuses(p, directive, now.address == UNSET, "before the first 'org'")) {
        return;
    }
    if (now.address + count < 0 || (now.load != UNSET && now.load + count < 0)) {
        report_line_error(p, p->command, "range", "this goes back past address 0");
    } else if (starts_upload) {
        asar_begin_upload(p, now.address + count);
    } else {
        asar_of(p)->bytes_written += count; /* as Asar counts them */
        asar_skip(p, count);
    }
}

static void directive_push_pc(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (!refuses_in_upload(p, directive)) {
        *VECTOR_PUSH(p->program->memory, asar->saved_positions) =
            (SavedPosition){asar_position(p), asar->free_block, p->command};
        asar->free_block = 0;
        asar_move(p, (Position){UNSET, UNSET});
    }
}

static void directive_pull_pc(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (!refuses_in_upload(p, directive) &&
        asar_can_pull(p, directive, asar->saved_positions.count)) {
        const SavedPosition saved = asar->saved_positions.at[--asar->saved_positions.count];
        asar_end_free_block(p);
        asar->free_block = saved.free_block;
        asar_move(p, saved.position);
    }
}

static void directive_push_base(Parser *p, const Directive *directive) {
    (void)directive;
    *VECTOR_PUSH(p->program->memory, asar_of(p)->saved_bases) = asar_position(p).address;
}

static void directive_pull_base(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (!refuses_in_upload(p, directive) && asar_can_pull(p, directive, asar->saved_bases.count)) {
        const int64_t address = asar->saved_bases.at[--asar->saved_bases.count];
        const int64_t load = asar_position(p).load;
        asar->data_bank = BANK_AUTO;
        asar_move(p, (Position){address == UNSET ? load : address, load});
    }
}

static void directive_check(Parser *p, const Directive *directive) {
    (void)directive;
    static const char *const subjects[] = {"title", "bankcross", NULL};
    static const char *const checks[] = {"off", "half", "full", "on", NULL};
    if (expect_choice(p, subjects, "what to check") == 0) {
        asar_check_title(p);
        return;
    }
    const int check = expect_choice(p, checks, "a setting");
    asar_of(p)->bank_check =
        check == BANK_CHECK_OFF || check == BANK_CHECK_HALF ? (BankCheck)check : BANK_CHECK_FULL;
    asar_of(p)->anchor = asar_position(p);
}

const Directive asar_layout_directives[] = {
    {"org", directive_org, 0, 0},
    {"base", directive_base, 0, 0},
    {"skip", directive_skip, 0, 0},
    {"pushpc", directive_push_pc, 0, 0},
    {"pullpc", directive_pull_pc, 0, 0},
    {"pushbase", directive_push_base, 0, 0},
    {"pullbase", directive_pull_base, 0, 0},
    {"check", directive_check, 0, 0},
    {0},
};
