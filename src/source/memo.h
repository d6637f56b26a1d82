/* Tables from any bytes to a pointer. NULL is an empty table. */
#ifndef TRIAS_SOURCE_MEMO_H
#define TRIAS_SOURCE_MEMO_H

#include "support/text.h"

typedef struct Memo Memo;

/* The value kept under `key`, for the caller to read or set. It starts as NULL. */
void **memo_slot(Arena *arena, Memo **table, Text key);

#endif
