/* Shell commands that do a run, or one sink of it, again. Each function appends. */
#ifndef HARNESS_REPORT_RERUN_H
#define HARNESS_REPORT_RERUN_H

#include "harness/report/samples.h"

void rerun_whole(struct text *out, const struct run_record *record);

/* `wirebench explain` for that sink and setting; after a noise run, `wirebench noise` for its net.
 */
void rerun_sink(struct text *out, const struct run_record *record, const struct extreme *sink);

#endif
