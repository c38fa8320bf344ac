/* What things are called wherever a run is shown. */
#ifndef HARNESS_REPORT_WORDING_H
#define HARNESS_REPORT_WORDING_H

#include "harness/run/record.h"
#include "netgen/base/text.h"

/* A few words. Each lasts to the end of the expression that holds it. */
struct phrase {
    char text[160];
};

struct phrase phrase(const char *format, ...) __attribute__((format(printf, 1, 2)));
struct phrase capitalised(const char *words);

struct phrase quantity_words(const struct layout *layout, const char *quantity); /* "peak time" */
struct phrase quantity_title(const struct layout *layout, const char *quantity); /* "Peak time" */
const char *unit_symbol(const char *unit);                                       /* "um" is "µm" */

struct phrase driver_words(double ohm);                                   /* "rd 100 Ω" */
struct phrase ramp_words(double ps);                                      /* "step", "ramp 50 ps" */
struct phrase setting_words(const struct layout *layout, size_t setting); /* both, after the keys */

/* That only some of the metrics are shown; empty where all are. */
struct phrase choice_words(size_t shown, size_t metrics);

const char *golden_words(const struct run_record *record); /* "ngspice", "the exact solver" */

/* Each appends plain text. */
void describe_inputs(struct text *out, const struct run_record *record); /* their short names */
void describe_scope(struct text *out, const struct run_record *record);  /* counts and settings */
void describe_golden(struct text *out, const struct run_record *record); /* with the cross-check */
void describe_omissions(struct text *out, const struct run_record *record); /* may add nothing */

extern const char class_definition[], noise_definition[];

#endif
