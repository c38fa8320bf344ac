/* `.param` values and the expressions that use them. A parameter is evaluated when it is first
 * needed, so the order of definitions does not matter, and neither do those that no wire uses. */
#ifndef NETGEN_READ_DECK_PARAMETERS_H
#define NETGEN_READ_DECK_PARAMETERS_H

#include "netgen/read/deck/cards.h"

/* The parameters of one instance of a subcircuit. Those that it lacks are its caller's. */
struct parameters {
    struct parameters *caller;
    struct names names;
    LIST(struct binding) bindings;
};

/* A zeroed one is ready to use. */
struct calculator {
    void *parser;
    double *operand;
    size_t operands_defined;
    int depth;
};

bool parameters_reset(struct parameters *parameters, struct parameters *caller);
void parameters_free(struct parameters *parameters);

/* Takes each `name=value` in `text`, a part of `card`. A later value replaces an earlier one.
 * `home` is where the names in those values are looked up. */
bool parameters_define(struct parameters *parameters, const struct card *card, const char *text,
                       struct parameters *home, struct error *error);
bool parameters_have(struct parameters *parameters, struct word name);

/* A number with a suffix, a parameter's name, or an expression, bare or in braces or quotes. */
bool calculate(struct calculator *calculator, struct parameters *parameters,
               const struct card *card, struct word expression, double *value, struct error *error);
void calculator_free(struct calculator *calculator);

#endif
