/* Values as users type them: `50f`, `0.1ns`, `2mm`, `0,100,200`, `10:1k:20:log`. */
#ifndef NETGEN_VALUE_H
#define NETGEN_VALUE_H

#include "netgen/base/arena.h"
#include "netgen/base/error.h"

enum unit { UNIT_NONE, UNIT_COUNT, UNIT_OHM, UNIT_FARAD, UNIT_HENRY, UNIT_SECOND, UNIT_METRE };

enum { VALUE_LIST_LIMIT = 100000 };

struct value_list {
    size_t count;
    double *value;
};

/* A finite value that is not negative, in SI units. One that is surely a slip (a ramp of 50
 * seconds) is refused with the likely spelling. `what` names the option or key in messages. */
bool value_parse(const char *text, enum unit unit, const char *what, double *value,
                 struct error *error);

/* A comma list whose items are values or ranges. */
bool value_parse_list(const char *text, enum unit unit, const char *what, struct arena *arena,
                      struct value_list *list, struct error *error);

/* The shortest text, with a suffix, that `value_parse` reads back exactly: "50p", "2mm". */
struct value_text {
    char text[32];
};
struct value_text value_format(double value, enum unit unit);

#endif
