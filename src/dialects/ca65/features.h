/* The switches of `.feature` and its kin, which change how lines are read. */
#ifndef TRIAS_DIALECTS_CA65_FEATURES_H
#define TRIAS_DIALECTS_CA65_FEATURES_H

#include "syntax/parser.h"

typedef enum Feature {
    FEATURE_ADDRSIZE = 1 << 0, /* these are in the order of their names in features.c */
    FEATURE_AT_IN_NAMES = 1 << 1,
    FEATURE_BRACKETS = 1 << 2,
    FEATURE_C_COMMENTS = 1 << 3,
    FEATURE_DOLLAR_IN_NAMES = 1 << 4,
    FEATURE_DOLLAR_IS_PC = 1 << 5,
    FEATURE_FORCE_RANGE = 1 << 6,
    FEATURE_BARE_LABELS = 1 << 7,
    FEATURE_LEADING_DOT = 1 << 8,
    FEATURE_LOOSE_CHARACTERS = 1 << 9,
    FEATURE_LOOSE_STRINGS = 1 << 10,
    FEATURE_OPEN_CHARACTERS = 1 << 11,
    FEATURE_ORG_PER_SEGMENT = 1 << 12,
    FEATURE_PC_ASSIGNMENT = 1 << 13,
    FEATURE_ESCAPES = 1 << 14,
    FEATURE_UBIQUITOUS_NAMES = 1 << 15,
    FEATURE_DIGIT_SEPARATORS = 1 << 16,
    FEATURE_CONTINUATION = 1 << 17,
    FEATURE_ANY_CASE = 1 << 18, /* from here on, each has only a directive of its own */
    FEATURE_AUTOIMPORT = 1 << 19,
    FEATURE_QUESTION_IS_CHEAP = 1 << 20,
} Feature;

/* The Feature of this name; 0 if there is none. */
unsigned ca65_feature_named(const char *name);

void ca65_set_features(Parser *p, unsigned features);

extern const Directive ca65_feature_directives[];

#endif
