/* The exact engine's `respond`, for each kind of subject. */
#ifndef HARNESS_GOLDEN_EXACT_SOLVERS_H
#define HARNESS_GOLDEN_EXACT_SOLVERS_H

#include "harness/golden/engine.h"

bool exact_rc_respond(const struct golden_subject *subject, size_t sources, struct arena *arena,
                      struct response *responses);
bool exact_line_respond(const wb_line *line, struct arena *arena, struct response *response);

#endif
