#include "harness/golden/exact/exact.h"

#include "harness/golden/exact/solvers.h"

static bool respond(const struct golden_subject *subject, size_t sources, struct arena *arena,
                    struct response *responses)
{
    return subject->line ? exact_line_respond(subject->line, arena, responses)
                         : exact_rc_respond(subject, sources, arena, responses);
}

const struct golden_engine golden_exact = {.name = "exact", .respond = respond};
