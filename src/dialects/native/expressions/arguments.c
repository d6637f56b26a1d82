/* The arguments of a built-in function. */
#include "dialects/native/expressions/expressions.h"

Certainty native_numbers_of(Evaluator *evaluator, const Expr *call, int64_t *numbers) {
    Certainty certainty = VALUE_FINAL;
    for (const Expr *list = call->data; list; list = list->right) {
        const Value value = evaluate_number_part(evaluator, list->left);
        certainty = least_certain(certainty, value.certainty);
        *numbers++ = value.number;
    }
    return certainty;
}

Value native_map_argument(Evaluator *evaluator, const Expr *call, ElementMap map,
                          const void *data) {
    return map_elements(evaluator, call, evaluate_part(evaluator, expr_argument(call, 0)), map,
                        data);
}

bool native_has_no_parameter(Parser *p) {
    const Token *token = p->token;
    for (int depth = 0; depth >= 0 && token->kind != TOKEN_END; token++) {
        depth += token_opens(token) - token_closes(token);
        for (size_t i = 0; token->kind == TOKEN_NAME && i < p->parameter_count; i++) {
            if (p->parameters[2 * i].name == token->name) {
                report_line_error(p, token_place(p, token), "unsupported",
                                  "this is worked out where the function is defined, so it cannot "
                                  "use a parameter; a macro can");
                return false;
            }
        }
    }
    return true;
}
