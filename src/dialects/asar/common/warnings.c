/* The warnings that Asar lets the source and the command line switch off. */
#include "dialects/asar/common/common.h"

void asar_warn(Parser *p, AsarWarning warning, Place place, const char *text) {
    const Asar *asar = asar_of(p);
    if (asar->muted_warnings & warning) {
        return;
    }
    if (asar->settings.warnings_are_errors) {
        report_error(p->log, place, "assumed", "%s", text);
    } else {
        report_warning(p->log, place, "assumed", "%s", text);
    }
}

bool asar_switch_warning(unsigned *muted, Text name, bool is_on) {
    static const struct {
        const char *name;
        AsarWarning warning;
    } names[] = {
        {"Wmissing_org", WARNING_MISSING_ORG},
        {"W1008", WARNING_MISSING_ORG},
        {"Wwarn_command", WARNING_WARN_COMMAND},
        {"W1012", WARNING_WARN_COMMAND},
        {"Wmapper_already_set", WARNING_MAPPER_SET},
        {"W1029", WARNING_MAPPER_SET},
        {"Wrom_title_incorrect", WARNING_TITLE},
        {"Wrom_too_short", WARNING_TITLE},
        {"Wfreespace_leaked", WARNING_LEAK},
        {"W1011", WARNING_LEAK},
        {"W65816_yy_x_does_not_exist", WARNING_NOT_INDIRECT},
        {"W1004", WARNING_NOT_INDIRECT},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_equal(name, text_of(names[i].name))) {
            *muted = is_on ? *muted & ~(unsigned)names[i].warning : *muted | names[i].warning;
        }
    }
    return name.size > 1 && ascii_lower(name.data[0]) == 'w';
}

static void directive_warnings(Parser *p, const Directive *directive) {
    enum {
        DISABLE,
        ENABLE,
        PUSH,
        PULL
    };
    static const char *const actions[] = {"disable", "enable", "push", "pull", NULL};
    Asar *asar = asar_of(p);
    const int action = expect_choice(p, actions, "what to do with the warnings");
    if (action == PUSH) {
        *VECTOR_PUSH(p->program->memory, asar->saved_warnings) =
            (SavedWarnings){asar->muted_warnings, p->command};
    } else if (action == PULL && asar_can_pull(p, directive, asar->saved_warnings.count)) {
        asar->muted_warnings = asar->saved_warnings.at[--asar->saved_warnings.count].muted;
    } else if (!asar_switch_warning(&asar->muted_warnings, asar_take_rest(p), action == ENABLE)) {
        report_line_error(p, p->command, "syntax",
                          "expected the name of a warning, such as Wwarn_command");
    }
}

const Directive asar_warning_directives[] = {
    {"warnings", directive_warnings, 0, 0},
    {0},
};
