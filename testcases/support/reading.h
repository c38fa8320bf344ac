/* What a source makes of an input, as text that a test can compare. Nothing here needs freeing. */
#ifndef TESTCASES_SUPPORT_READING_H
#define TESTCASES_SUPPORT_READING_H

#include "netgen/source.h"

/* A line for each of these, where a delay is Elmore's in ps behind 100 ohm, to 9 digits:
 *
 *     NET SINK DELAY       skip NET:LINE: REASON       warn NET: WARNING
 *
 * and then the input's own warnings, or `refused MESSAGE`. The input is called "in" in messages.
 * Fails the test if a net is not sound. */
const char *reading_of(const char *input, struct source_options options);

/* The same for a file that holds `text`. */
const char *reading_of_text(const char *text, struct source_options options);

/* One row of a table of inputs. The reading must be `expected`, where "..." stands for any text. */
struct reading_case {
    const char *text, *expected;
};

struct chosen_case {
    const char *driver, *sinks;
    struct reading_case reading;
};

void check_reading_case(const char *prefix, const struct reading_case *row);
void check_chosen_case(const char *prefix, const struct chosen_case *row);

#define PLAIN_OPTIONS ((struct source_options){.coupling_factor = 1})
#define SPEF_UNITS "*SPEF \"x\" *C_UNIT 1 FF *R_UNIT 1 OHM *L_UNIT 1 UH\n"
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

#endif
