/* --formula: a user's expression over the moments, as a metric. */
#ifndef HARNESS_USER_FORMULA_H
#define HARNESS_USER_FORMULA_H

#include "metrics/wirebench.h"
#include "netgen/base/error.h"

struct formula;

/* `text` is delay_NAME=EXPRESSION or slew_NAME=EXPRESSION. A mistake is pointed at. */
bool formula_open(const char *text, struct formula **formula, struct error *error);
void formula_close(struct formula *formula); /* accepts NULL */

/* For one thread at a time, and until the formula is closed. */
const wb_metric *formula_metric(const struct formula *formula);

/* Whether two such texts define the same column. */
bool formulas_share_name(const char *one, const char *other);

/* Whether a column can carry this as a metric's name. */
bool is_metric_name(const char *name);

#endif
