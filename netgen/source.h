/* A source of nets: a file (SPEF, DSPF or SPICE, plain or gzip) or a generator.
 *
 * Nets come in batches, in two steps, so that several threads can share one source. `source_cut`
 * is quick and goes one caller at a time; `source_batch_read` does the work, and any number of
 * batches may be read at once. Which nets share a batch depends only on their position. */
#ifndef NETGEN_SOURCE_H
#define NETGEN_SOURCE_H

#include "netgen/base/error.h"
#include "netgen/net.h"

enum corner { CORNER_TYP, CORNER_MIN, CORNER_MAX };

/* Must outlive the source. */
struct source_options {
    double coupling_factor; /* the weight with which coupling joins `c` */
    double pin_load;        /* F, for each sink that has none in the input */
    const char *net_glob;   /* see glob.h; other nets are passed over; NULL takes all */
    const char *driver;     /* NULL, or names joined by commas: each drives the net that has it */
    const char *sinks;      /* NULL, "all", or names joined by commas; see docs/inputs.md */
    enum corner corner;
    bool keep_detail; /* fill each net's labels and couplings */
};

struct source;
struct source_batch;

/* `input` is a path, "-" for standard input, or a generator. `name` stands for it in messages. */
bool source_open(const char *input, const char *name, const struct source_options *options,
                 struct source **source, struct error *error);

/* Batches cut from a source can be read only while it is open. Accepts NULL. */
void source_close(struct source *source);

/* Whether the input is a deck with its own voltage source, whose driver is part of the net. */
bool source_has_own_driver(const struct source *source);

/* Warnings about the input as a whole, a line each, or "". Complete once every batch has been read.
 * Valid until the next call. */
const char *source_warnings(const struct source *source);

/* The share of the input cut so far, from 0 to 1, or -1 where its size is unknown. */
double source_progress(const struct source *source);

/* A batch can be reused, for any source. */
struct source_batch *source_batch_new(void);
void source_batch_free(struct source_batch *batch);

/* Moves the next `most_nets` nets, unread, into `batch`; `*cut` is their number, 0 at the end. It
 * is smaller only at the end, and where the nets are so large that memory would suffer. */
bool source_cut(struct source *source, size_t most_nets, struct source_batch *batch, size_t *cut,
                struct error *error);

/* The batch's selected nets, skipped ones included, valid until the batch is next cut. The caller
 * may change their values. */
bool source_batch_read(struct source_batch *batch, struct net **nets, size_t *count,
                       struct error *error);

#endif
