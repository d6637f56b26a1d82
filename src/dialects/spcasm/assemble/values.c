/* spcasm cuts a value that does not fit, and warns. */
#include "dialects/spcasm/assemble/assemble.h"

#include <inttypes.h>

#include "link/cuts.h"
#include "syntax/expression.h"

static void warn_of_cut(Log *log, Place place, const Cut *cut, int64_t value, int64_t kept) {
    report_warning(log, place, "truncated",
                   "%" PRId64 " does not fit in %d bits, and is cut to $%02" PRIX64, value,
                   value < 0 ? cut->negative_bits : cut->bits, (uint64_t)kept);
}

static const Expr *cut_to(Parser *p, const Expr *value, int64_t least, uint32_t bits,
                          uint32_t negative_bits) {
    return expr_cut(p->program, (Cut){.value = value,
                                      .bits = (uint8_t)bits,
                                      .negative_bits = (uint8_t)negative_bits,
                                      .harmless = {{least, ((int64_t)1 << bits) - 1}},
                                      .warn = warn_of_cut});
}

const Expr *spcasm_cut_value(Parser *p, const Expr *value, uint32_t bits) {
    return cut_to(p, value, -((int64_t)1 << (bits - 1)), bits, bits);
}

const Expr *spcasm_cut_address(Parser *p, const Expr *address, uint32_t bits) {
    return cut_to(p, address, 0, bits, bits);
}

/* Whatever is below $100 goes to the direct page, negative numbers too. */
const Expr *spcasm_cut_flexible(Parser *p, const Expr *address) {
    return cut_to(p, address, 0, 16, 8);
}

typedef struct Branch {
    const Expr *target;
    const Expr *address;
    uint32_t size;
} Branch;

static Value evaluate_branch(Evaluator *evaluator, const Expr *call) {
    const Branch *branch = call->data;
    Value target = evaluate_number_part(evaluator, branch->target);
    const Value address = evaluate_number_part(evaluator, branch->address);
    target.certainty = least_certain(target.certainty, address.certainty);
    const int64_t next = address.number + branch->size;
    if (!value_known(target) ||
        (target.number >= next + INT8_MIN && target.number <= next + INT8_MAX)) {
        return target;
    }
    const int64_t offset = (uint8_t)((uint64_t)target.number - (uint64_t)next + 128) - 128;
    if (evaluator->reporting) {
        report_warning(evaluator->program->log, expr_place(call, evaluator->origin), "branch-wrap",
                       "the branch cannot reach its target, and goes to $%04X instead",
                       (unsigned)(uint16_t)(next + offset));
    }
    return value_of(next + offset, VALUE_ESTIMATE);
}

const Expr *spcasm_wrap_branch(Parser *p, const Expr *target, uint32_t size) {
    const Place place = expr_place(target, p->origin);
    Branch *branch = ARENA_NEW(&p->program->arena, Branch);
    *branch = (Branch){target, expr_here(p, place), size};
    return expr_builtin(p->program, place, evaluate_branch, branch);
}

bool spcasm_parse_fixed(Parser *p, const char *what, int64_t most, int64_t *number) {
    const Token *first = p->token;
    const uint32_t references = spcasm_run(p)->references;
    const bool known = parse_number_now(p, what, 0, most, number);
    if (spcasm_run(p)->references != references) {
        report_line_error(p, place_since(p, first), "unsupported", "spcasm allows no symbol in %s",
                          what);
    }
    return known && !p->failed;
}
