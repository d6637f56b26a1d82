/* Command-line options, described by a table: what a word names, and the help. The command and the
 * dialects each have a table, and their own messages. */
#ifndef TRIAS_SUPPORT_OPTIONS_H
#define TRIAS_SUPPORT_OPTIONS_H

#include "support/text.h"

/* A value is the next word, or follows `=`, or follows a single letter directly. */
typedef struct Option {
    const char *brief; /* such as "-o", or NULL */
    const char *word;  /* such as "--output", or NULL */
    const char *value; /* what it takes, or NULL */
    int effect;        /* as the table's owner numbers them */
    const char *text;  /* for the help, which omits it if NULL */
} Option;

typedef struct OptionSyntax {
    const Option *options;      /* ends with an all-zero entry */
    bool joins_letters;         /* -ab is -a -b */
    bool equals_after_one_dash; /* -o=x gives x, as --output=x does */
    bool abbreviates;           /* a word may have one dash, and be cut while it stays unique */
} OptionSyntax;

/* An option as it was typed. */
typedef struct OptionUse {
    const Option *option; /* NULL if it is unknown */
    Text name;
    const char *value;   /* if it is in the same word */
    const char *letters; /* the options joined to this one, or NULL */
} OptionUse;

/* False for the entry that ends a table. */
static inline bool option_exists(const Option *option) {
    return option->brief || option->word;
}

static inline const char *option_name(const Option *option) {
    return option->brief ? option->brief : option->word;
}

/* A lone "-" is a file. */
static inline bool word_is_option(const char *word) {
    return word[0] == '-' && word[1] != '\0';
}

OptionUse option_match(const OptionSyntax *syntax, const char *word);

/* For OptionUse.letters. */
OptionUse option_match_letter(const OptionSyntax *syntax, const char *letters);

/* The long option that an unknown name may have meant, or NULL. */
const char *option_nearest(const Option *options, Text name);

/* Adds its lines of help. `joint` stands between a long option and its value, and the text starts
 * at `column`. */
void option_write_help(Buffer *help, const Option *option, char joint, size_t column);

#endif
