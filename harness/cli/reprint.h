/* Prints our own CSV on standard output in any --format, as it arrives. */
#ifndef HARNESS_CLI_REPRINT_H
#define HARNESS_CLI_REPRINT_H

#include "harness/cli/command.h"
#include "harness/report/table.h"

struct reprint {
    enum format format; /* set this, and zero the rest */
    bool hides_input;   /* or this too: a table then leaves out the first column */
    struct strings header;
    size_t rows;
    struct table page;
    struct text out;
    struct arena arena;
};

/* Takes whole lines; the first is the header. A header alone is printed only at the end. */
bool reprint_lines(struct reprint *reprint, const struct text *lines, struct error *error);
bool reprint_end(struct reprint *reprint, struct error *error);
void reprint_free(struct reprint *reprint);

#endif
