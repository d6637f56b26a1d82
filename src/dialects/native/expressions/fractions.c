/* Fractions: how they are written, and the functions on them. */
#include "support/fractions.h"

#include "dialects/native/expressions/expressions.h"
#include "program/values.h"

#include <math.h>

static bool is_decimal(const Token *token) {
    for (uint16_t i = 0; i < token->length; i++) {
        if (!ascii_is_digit(token->text[i]) && (i == 0 || token->text[i] != '_')) {
            return false;
        }
    }
    return token->length > 0;
}

/* The lexer leaves `18.3` as three tokens, since it may be an address and a bit. An operand that is
 * one takes the point away before its value is parsed; see OperandRules.bit_marks. */
bool native_at_fraction(const Parser *p) {
    const Token *whole = p->token;
    return whole[1].text == whole->text + whole->length && whole[2].text == whole[1].text + 1 &&
           is_decimal(whole) && is_decimal(whole + 2);
}

const Expr *native_parse_fraction(Parser *p) {
    const Token *whole = p->token;
    p->token += 3;
    double digits = (double)whole->number;
    double scale = 1;
    /* Further digits are past the precision of a double. */
    for (uint16_t i = 0; i < whole[2].length && digits < 1e17 && scale < 1e300; i++) {
        if (whole[2].text[i] != '_') {
            digits = digits * 10 + (whole[2].text[i] - '0');
            scale *= 10;
        }
    }
    return expr_value(p->program, place_since(p, whole),
                      fraction_value(digits / scale, VALUE_FINAL));
}

/* What is only a rounding error away from a whole number or a half is taken for it, so that
 * floor(0.29 * 100) is 29 and floor(log(1000, 10)) is 3. */
static double without_noise(double fraction) {
    const double nearest = round(2 * fraction) / 2;
    return fabs(fraction) < 0x1p32 && fabs(fraction - nearest) <= fabs(fraction) * 0x1p-48
               ? nearest
               : fraction;
}

typedef struct Rounding {
    double (*apply)(double fraction);
} Rounding;

static Value rounded(Evaluator *evaluator, const Expr *call, Value value, const void *rounding) {
    value = value_as_real(evaluator, expr_argument(call, 0), value);
    if (value.type != VALUE_FRACTION) {
        return value;
    }
    const double whole = ((const Rounding *)rounding)->apply(without_noise(value.fraction));
    return whole >= -0x1p63 && whole < 0x1p63
               ? value_of((int64_t)whole, value.certainty)
               : report_failure(evaluator, call, "arithmetic",
                                "the result does not fit in 64 bits");
}

Value native_round(Evaluator *evaluator, const Expr *call) {
    return native_map_argument(evaluator, call, rounded, &(Rounding){round});
}

Value native_floor(Evaluator *evaluator, const Expr *call) {
    return native_map_argument(evaluator, call, rounded, &(Rounding){floor});
}

Value native_ceiling(Evaluator *evaluator, const Expr *call) {
    return native_map_argument(evaluator, call, rounded, &(Rounding){ceil});
}

static Value square_root(Evaluator *evaluator, const Expr *call, Value value, const void *unused) {
    (void)unused;
    value = value_as_real(evaluator, expr_argument(call, 0), value);
    if (!value_known(value)) {
        return value;
    }
    return value_as_double(value) < 0
               ? report_failure(evaluator, call, "arithmetic",
                                "a negative number has no square root")
               : fraction_value(sqrt(value_as_double(value)), value.certainty);
}

Value native_square_root(Evaluator *evaluator, const Expr *call) {
    return native_map_argument(evaluator, call, square_root, NULL);
}

/* `data` is the logarithm of the base. */
static Value logarithm(Evaluator *evaluator, const Expr *call, Value value, const void *data) {
    const Value *divisor = data;
    value = value_as_real(evaluator, call, value);
    if (!value_known(value)) {
        return value;
    }
    if (value_as_double(value) <= 0) {
        return report_failure(evaluator, call, "arithmetic",
                              "only a positive number has a logarithm");
    }
    spend_work(evaluator->program->log, expr_place(call, evaluator->origin), 10);
    return fraction_value(portable_log(value_as_double(value)) / divisor->fraction,
                          least_certain(value.certainty, divisor->certainty));
}

Value native_logarithm(Evaluator *evaluator, const Expr *call) {
    const Expr *base = expr_argument(call, 1);
    Value divisor = fraction_value(1, VALUE_FINAL);
    if (base) {
        divisor = logarithm(evaluator, base, evaluate_part(evaluator, base), &divisor);
    }
    if (!value_known(divisor)) {
        return divisor;
    }
    return divisor.fraction == 0
               ? report_failure(evaluator, base, "arithmetic", "the base cannot be 1")
               : native_map_argument(evaluator, call, logarithm, &divisor);
}
