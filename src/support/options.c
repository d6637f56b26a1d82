#include "support/options.h"

#include "support/spelling.h"

static const Option *find_exactly(const Option *option, Text name) {
    for (; option_exists(option); option++) {
        if ((option->brief && text_equal(name, text_of(option->brief))) ||
            (option->word && text_equal(name, text_of(option->word)))) {
            return option;
        }
    }
    return NULL;
}

static const Option *find_abbreviated(const Option *option, Text name) {
    const size_t dashes = name.data[1] == '-' ? 2 : 1;
    const Text start = {name.data + dashes, name.size - dashes};
    const Option *found = NULL;
    size_t matches = 0;
    for (; option_exists(option); option++) {
        if (option->word && strncmp(option->word + 2, start.data, start.size) == 0) {
            found = option;
            matches++;
        }
    }
    return matches == 1 && name.size > 2 ? found : NULL;
}

OptionUse option_match_letter(const OptionSyntax *syntax, const char *letters) {
    const Option *option = find_exactly(syntax->options, (Text){(char[]){'-', *letters}, 2});
    const char *rest = letters[1] ? letters + 1 : NULL;
    if (!option || (rest && !option->value && !syntax->joins_letters)) {
        return (OptionUse){.name = text_of(letters)};
    }
    return (OptionUse){option, text_of(option->brief), option->value ? rest : NULL,
                       option->value ? NULL : rest};
}

OptionUse option_match(const OptionSyntax *syntax, const char *word) {
    const bool may_split = word[1] == '-' || syntax->equals_after_one_dash;
    const Text name = {word, may_split ? strcspn(word, "=") : strlen(word)};
    const Option *option = find_exactly(syntax->options, name);
    if (!option && syntax->abbreviates) {
        option = find_abbreviated(syntax->options, name);
    }
    if (option) {
        return (OptionUse){option, name, word[name.size] ? word + name.size + 1 : NULL, NULL};
    }
    const OptionUse letter = option_match_letter(syntax, word + 1);
    return letter.option ? letter : (OptionUse){.name = name};
}

const char *option_nearest(const Option *options, Text name) {
    Suggestion suggestion = suggestion_for(name);
    for (const Option *option = options; option_exists(option); option++) {
        if (option->word && name.size > 3 && strncmp(option->word, name.data, name.size) == 0) {
            return option->word;
        }
        if (option->word) {
            suggestion_consider(&suggestion, option->word);
        }
    }
    return suggestion.best;
}

void option_write_help(Buffer *help, const Option *option, char joint, size_t column) {
    const size_t end = help->size + column;
    buffer_format(help, "  %s", option->brief ? option->brief : "  ");
    if (option->word) {
        buffer_format(help, "%s %s", option->brief ? "," : " ", option->word);
    }
    if (option->value) {
        buffer_format(help, "%c%s", option->word ? joint : ' ', option->value);
    }
    buffer_fill(help, ' ', help->size < end ? end - help->size : 1);
    for (const char *c = option->text; *c; c++) {
        buffer_add_char(help, *c);
        buffer_fill(help, ' ', *c == '\n' ? column : 0);
    }
    buffer_add_char(help, '\n');
}
