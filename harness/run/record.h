/* What a run did: the content of run.json. Nothing in it depends on the number of workers. */
#ifndef HARNESS_RUN_RECORD_H
#define HARNESS_RUN_RECORD_H

#include "harness/score/layout.h"

struct run_counts {
    size_t nets, sinks; /* analysed, each counted once for every point of a sweep */
    size_t skipped;     /* nets that cannot be analysed */
    size_t failed;      /* nets whose simulation failed; they are listed with the skipped ones */
    size_t passed_over; /* nets below --min-delay */
    size_t by_ngspice;  /* nets that ngspice simulated */
    size_t warned;      /* nets of which a part was left out */
};

void counts_add(struct run_counts *total, const struct run_counts *part);

/* How often something was so: "delay_two_pole_ps", "the model has an unstable pole", 12. */
struct tally {
    const char *subject, *remark;
    size_t count;
};

struct tallies {
    size_t count;
    struct tally *item;
};

/* Copies the strings where the tally is new. Returns false when memory runs out. */
bool tallies_add(struct tallies *tallies, struct arena *arena, const char *subject,
                 const char *remark, size_t count);

/* The largest relative difference between ngspice and the exact solver, under --cross-check. */
struct disagreement {
    size_t compared; /* values */
    double pct;
    const char *where; /* NULL until something was compared */
};

struct run_file {
    const char *name;
    const char *checksum; /* "crc32:SUM:BYTES", or "" for a generator */
};

enum { MOST_SHARDS = 1000000 };

struct run_record {
    const char *command, *version, *ngspice_version; /* the last is "" if ngspice never ran */
    struct pairs options;
    size_t inputs, other_files;
    struct run_file *input, *other_file; /* the others: plug-ins, imports, a golden */
    size_t shard, shards;
    struct layout layout;

    size_t batches; /* of the whole run, in every shard */
    struct run_counts counts;
    struct tallies tallies; /* why cells are empty, and cautions */
    struct disagreement disagreement;
    bool finished; /* it came to its end; it is complete if, besides, no net failed */
};

#endif
