#include "analysis/checks/checks.h"

static void (*const checks[])(Program *program) = {
    NULL,
};

void check_finished_program(Program *program) {
    for (size_t i = 0; checks[i]; i++) {
        checks[i](program);
    }
}
