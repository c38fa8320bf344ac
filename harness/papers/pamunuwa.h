/* The stand-ins for Pamunuwa's test beds, which its tables and its figures share. */
#ifndef HARNESS_PAPERS_PAMUNUWA_H
#define HARNESS_PAPERS_PAMUNUWA_H

#include "harness/noise/noise.h"
#include "harness/papers/paper.h"

#define BED_VICTIM "victim0"

/* Its victim's first sink is the paper's node e. */
struct test_bed {
    const char *name;    /* of its circuit in the data file */
    const char *figure;  /* the paper's figure of its waveforms */
    double aggressor_rd; /* ohm; the victim has the default driver */
};

/* Settings that keep every net of the bed. They refer to `rule`. */
struct noise_settings bed_settings(const struct test_bed *bed, struct aggressor_rule *rule);

/* The step response to each source that the model hears, beside the golden's. */
bool draw_test_bed(struct reproduction *work, const struct test_bed *bed, struct error *error);

#endif
