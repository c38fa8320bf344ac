/* Shows the working behind one sink's numbers. */
#ifndef HARNESS_EXPLAIN_EXPLAIN_H
#define HARNESS_EXPLAIN_EXPLAIN_H

#include "harness/explain/working.h"
#include "harness/report/screen.h"

#define EXPLAIN_DECK "deck.sp"

void explain_terminal(struct text *out, const struct terminal *terminal,
                      const struct working *working);

/* explain.html, waveform.csv, the plots and the deck, in the directory at `path`. */
bool explain_files(const struct working *working, const char *path, struct error *error);

#endif
