/* Reads a whole input, and indexes its nets. */
#include "harness/noise/design.h"

#include "harness/base/list.h"
#include "harness/noise/links.h"

#include <stdlib.h>
#include <string.h>

enum { NETS_PER_BATCH = 4096 };

/* One reading of the input. Its batches own the nets' arrays. */
struct reading {
    struct source_options options;
    struct source *source;
    size_t batches;
    struct source_batch **batch;
};

struct design {
    struct reading selected, others;
    size_t nets, sorted;
    struct design_net *net; /* the first `sorted` are in order of line and name */
    struct arena arena;
};

static int by_line_and_name(const void *first, const void *second)
{
    const struct net *a = &((const struct design_net *)first)->net;
    const struct net *b = &((const struct design_net *)second)->net;
    return a->line != b->line ? (a->line > b->line) - (a->line < b->line)
                              : strverscmp(a->name, b->name);
}

const struct design_net *design_find(const struct design *design, const char *name, long line)
{
    const struct design_net key = {.net = {.name = name, .line = line}};
    return design->sorted ? bsearch(&key, design->net, design->sorted, sizeof key, by_line_and_name)
                          : NULL;
}

static bool keep_nets(struct design *design, const struct net *nets, size_t count)
{
    for (const struct net *net = nets; net < nets + count; net++) {
        if (net->skip_reason || net->kind != NET_RC || design_find(design, net->name, net->line))
            continue;
        struct design_net *kept = LIST_ADD(&design->arena, design->net, design->nets);
        if (!kept)
            return false;
        kept->net = *net;
    }
    return true;
}

/* Adds the nets that the design lacks so far. */
static bool read_nets(struct design *design, struct reading *reading, const char *input,
                      const char *name, struct error *error)
{
    if (!source_open(input, name, &reading->options, &reading->source, error))
        return false;
    for (size_t cut = 1; cut > 0;) {
        struct source_batch **grown =
            reallocarray(reading->batch, reading->batches + 1, sizeof(struct source_batch *));
        if (!grown)
            return fail_memory(error);
        reading->batch = grown;
        struct source_batch *batch = reading->batch[reading->batches++] = source_batch_new();
        struct net *nets;
        size_t count;
        if (!batch)
            return fail_memory(error);
        if (!source_cut(reading->source, NETS_PER_BATCH, batch, &cut, error) ||
            !source_batch_read(batch, &nets, &count, error))
            return false;
        if (!keep_nets(design, nets, count))
            return fail_memory(error);
    }
    if (design->nets > 0)
        qsort(design->net, design->nets, sizeof *design->net, by_line_and_name);
    design->sorted = design->nets;
    return true;
}

bool design_open(const char *input, const char *name, const struct source_options *options,
                 struct design **design, struct error *error)
{
    struct design *opened = calloc(1, sizeof *opened);
    *design = NULL;
    if (!opened)
        return fail_memory(error);
    opened->selected.options = *options;
    opened->selected.options.keep_detail = true;
    opened->selected.options.coupling_factor = 0;
    opened->selected.options.net_glob = NULL;

    /* A net that has none of the chosen sinks is no victim, but may still be an aggressor. */
    opened->others.options = opened->selected.options;
    opened->others.options.sinks = NULL;
    bool is_read = read_nets(opened, &opened->selected, input, name, error) &&
                   (!options->sinks || read_nets(opened, &opened->others, input, name, error));
    if (is_read && (link_nets(opened->net, opened->nets, &opened->arena) || fail_memory(error)))
        *design = opened;
    else
        design_close(opened);
    return *design != NULL;
}

static void close_reading(struct reading *reading)
{
    for (size_t i = 0; i < reading->batches; i++)
        source_batch_free(reading->batch[i]);
    free(reading->batch);
    source_close(reading->source);
}

void design_close(struct design *design)
{
    if (!design)
        return;
    close_reading(&design->selected);
    close_reading(&design->others);
    arena_free(&design->arena);
    free(design);
}
