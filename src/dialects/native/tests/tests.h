/* Unit tests in the source. */
#ifndef TRIAS_DIALECTS_NATIVE_TESTS_TESTS_H
#define TRIAS_DIALECTS_NATIVE_TESTS_TESTS_H

#include "dialects/native/state.h"

/* ---- tests.c ---- */

extern const Directive native_test_directives[];

/* After the whole program. */
void native_read_tests(Parser *p);

/* Goes on in a new segment that has no bytes in the image, and that no check looks at. */
Segment *native_open_unstored_segment(Parser *p, const Expr *origin, Place place);

/* ---- imports.c ---- */

/* Before files of tests for a project in another dialect. */
void native_import_subject(Parser *p);

#endif
