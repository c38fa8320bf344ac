/* The study behind `noise`: crosstalk pulses, and the victim's delay, at each sink. */
#ifndef HARNESS_NOISE_NOISE_H
#define HARNESS_NOISE_NOISE_H

#include "harness/noise/cluster.h"
#include "harness/run/study.h"

enum aggressor_trait { TRAIT_SWING, TRAIT_START, TRAIT_RAMP, TRAIT_RD, TRAIT_COUNT };

/* Sets one trait of the aggressors whose names match. Of two rules, the later one stands. */
struct aggressor_rule {
    enum aggressor_trait trait;
    const char *glob; /* NULL for all */
    double value;
};

/* Without a rule an aggressor rises at time 0, with the victim's ramp and driver resistance. */
struct noise_settings {
    struct cluster_size size;
    size_t rules;
    struct aggressor_rule *rule;
    double victim_start;
    bool with_crossings; /* sinks.csv also has the times of the low and high levels */
};

enum { DEFAULT_AGGRESSORS = 8 };

/* `settings` must outlive the study. */
struct study noise_study(const struct noise_settings *settings);

/* In a row's notes. The first is followed by a stability case, unless that is "stable". */
#define CASE_NOTE "case "
#define LOOPS_NOTE "loops"

/* Indices into a row's values. */
enum noise_column {
    NOISE_PEAK_GOLDEN,
    NOISE_PEAK_MODEL,
    NOISE_PEAK_TIME_GOLDEN,
    NOISE_PEAK_TIME_MODEL,
    NOISE_WIDTH_GOLDEN,
    NOISE_WIDTH_MODEL,
    NOISE_PEAK_AS_PRINTED,
    NOISE_PEAK_DEVGAN,
    NOISE_ONSET_GOLDEN, /* the first time at a quarter of the peak */
    NOISE_ONSET_MODEL,
    NOISE_COUPLING,
    NOISE_COLUMNS
};

enum victim_column {
    VICTIM_DELAY_GOLDEN,
    VICTIM_SLEW_GOLDEN,
    VICTIM_DELAY_MODEL,
    VICTIM_SLEW_MODEL,
    VICTIM_DELAY_SWITCH_FACTOR,
    VICTIM_DELAY_SCALED_SWITCH_FACTOR,
    VICTIM_AIDING_GOLDEN,
    VICTIM_AIDING_MODEL,
    VICTIM_AIDING_SWITCH_FACTOR,
    VICTIM_AIDING_SCALED_SWITCH_FACTOR,
    VICTIM_OPPOSING_GOLDEN,
    VICTIM_OPPOSING_MODEL,
    VICTIM_OPPOSING_SWITCH_FACTOR,
    VICTIM_OPPOSING_SCALED_SWITCH_FACTOR,
    VICTIM_KEPT,
    VICTIM_GROUNDED,
    VICTIM_COUPLING,
    VICTIM_WEAKER,
    VICTIM_UNKNOWN,
    VICTIM_LEFT_OUT,
    VICTIM_LOW_GOLDEN, /* from here on, only `with_crossings` */
    VICTIM_LOW_MODEL,
    VICTIM_HIGH_GOLDEN,
    VICTIM_HIGH_MODEL,
    VICTIM_COLUMNS
};

#endif
