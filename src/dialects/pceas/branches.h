/* Branches: the long ones of `.opt b+`, and those that leave their bank. */
#ifndef TRIAS_DIALECTS_PCEAS_BRANCHES_H
#define TRIAS_DIALECTS_PCEAS_BRANCHES_H

#include "dialects/pceas/state.h"
#include "syntax/instruction.h"

/* Adds a branch whose target is the symbol `target` alone. */
void pceas_emit_branch(Parser *p, Instruction *instruction, const Entry *target);

/* After a pass: makes the branches long that must be, and says whether there were any. */
bool pceas_grow_branches(Parser *p);

void pceas_check_branch_banks(Parser *p);

#endif
