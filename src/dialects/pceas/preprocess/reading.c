/* From a line's text to its tokens, and on into the lines that continue it. */
#include "dialects/pceas/preprocess/preprocess.h"

#include "dialects/pceas/program/program.h"

static Comments *comments_in_force(const Parser *p) {
    return in_macro(p) ? &((MacroArguments *)p->frame->data)->comments : &pceas_of(p)->now.comments;
}

/* NESASM 3.1 turns tabs into spaces up to the next eighth column, which shows in strings. */
static Text expand_tabs_in_strings(Parser *p, Text text) {
    const char *end = text.data + text.size;
    const char *quote = memchr(text.data, '"', text.size);
    while (quote && end[-1] != '"') {
        end--;
    }
    if (!quote || !memchr(quote, '\t', (size_t)(end - quote))) {
        return text;
    }
    Buffer *expanded = &p->scratch;
    expanded->size = 0;
    for (size_t i = 0; i < text.size; i++) {
        const bool is_tab = text.data[i] == '\t';
        buffer_fill(expanded, is_tab ? ' ' : (uint8_t)text.data[i],
                    is_tab ? 8 - expanded->size % 8 : 1);
    }
    return (Text){arena_copy(&p->program->arena, expanded->data, expanded->size), expanded->size};
}

static void lex_source_line(Parser *p, Line line) {
    Comments *comments = comments_in_force(p);
    Text text =
        comments->are_allowed ? pceas_strip_comments(p, line, &comments->is_open) : line.text;
    if (is_nesasm3(p)) {
        text = expand_tabs_in_strings(p, text);
    }
    if (in_macro(p) && memchr(text.data, '\\', text.size)) {
        text = pceas_paste_arguments(p, text, (Place){line.position, p->origin, 0});
    }
    lex_text(p, text, line);
}

/* Spares most skipped lines the lexer: only a word that starts so can be a condition. */
static bool may_be_condition(const char *text) {
    const char initial = ascii_lower(text[text[0] == '.']);
    return initial == 'i' || initial == 'e' || initial == '\\';
}

void pceas_read_line(Parser *p, const Line *line) {
    PassState *now = &pceas_of(p)->now;
    pceas_note_extent(p);
    const char *start = skip_blanks(line->text.data);
    const bool is_remark = *start == ';' || (line->text.data[0] == '*' && is_nesasm3(p));
    const bool is_idle = *start == '\n' || is_remark || (p->skipping && !may_be_condition(start));
    if (!is_idle || comments_in_force(p)->are_allowed) {
        lex_source_line(p, *line);
        parse_tokens(p);
    } else if (!p->skipping) {
        now->data_label = NULL;
    }
}

bool pceas_continue_line(Parser *p) {
    const Place backslash = token_place(p, p->token);
    Line line;
    if (!next_text_line(p, &line)) {
        report_line_error(p, backslash, "syntax", "there is no line to continue with");
        return false;
    }
    lex_source_line(p, line);
    return true;
}

void pceas_follow_backslash(Parser *p) {
    while (p->token->kind == '\\' && p->token[1].kind == TOKEN_END && pceas_continue_line(p)) {
        pceas_expand_functions(p);
    }
}

bool pceas_accept_comma(Parser *p) {
    if (!accept(p, ',')) {
        return false;
    }
    pceas_follow_backslash(p);
    return true;
}
