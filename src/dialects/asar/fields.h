/* Making values fit their bytes as Asar does, which is mostly by cutting them. Each function gives
 * an expression for the core, and warns where bits that matter are lost. */
#ifndef TRIAS_DIALECTS_ASAR_FIELDS_H
#define TRIAS_DIALECTS_ASAR_FIELDS_H

#include "dialects/asar/formula.h"

const Expr *asar_fit_data(Parser *p, Formula formula, uint32_t size);

/* An operand of an instruction of this form that is about to be added. With `is_forced`, the source
 * asked for one byte. */
const Expr *asar_fit_operand(Parser *p, Formula formula, const Form *form, Field field,
                             bool is_forced);

#endif
