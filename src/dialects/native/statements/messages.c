/* `.assert`, `.error`, `.warning` and `.print`. */
#include "dialects/native/statements/statements.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

/* Expressions with commas between, to the end of the line, as a list. */
static const Expr *parse_expression_list(Parser *p) {
    const Expr *list = NULL;
    const Expr **tail = &list;
    do {
        Expr *entry = expr_list(p->program, parse_expression(p), NULL);
        *tail = entry;
        tail = &entry->right;
    } while (accept(p, ','));
    return list;
}

static void directive_message(Parser *p, const Directive *directive) {
    const MessageKind kind = (MessageKind)directive->argument;
    add_source_message(p, kind, NULL,
                       at_end(p) && kind == MESSAGE_PRINT ? NULL : parse_expression_list(p));
}

static void directive_assert(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *condition = parse_expression(p);
    add_source_message(p, MESSAGE_ERROR, condition,
                       accept(p, ',') ? parse_expression_list(p) : NULL);
}

const Directive native_message_directives[] = {
    {".allow", native_directive_allow, 0, 0},
    {".allowfile", native_directive_allow, 1, 0},
    {".assert", directive_assert, 0, 0},
    {".error", directive_message, MESSAGE_ERROR, 0},
    {".warning", directive_message, MESSAGE_WARNING, 0},
    {".print", directive_message, MESSAGE_PRINT, 0},
    {0},
};
