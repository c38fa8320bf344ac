#include "harness/run/feed.h"

#include "harness/run/study.h"

#include <stdlib.h>

void pass_release(struct pass *pass)
{
    if (!pass || atomic_fetch_sub(&pass->holders, 1) > 1)
        return;
    if (pass->warnings)
        text_add(pass->warnings, source_warnings(pass->source));
    if (pass->design)
        pass->study->close_input(pass->design);
    source_close(pass->source);
    arena_free(&pass->arena);
    free(pass);
}

size_t feed_rd_passes(const struct run_options *options, const struct grid *grid)
{
    return options->varied.count > 0 && !grid->rd_by_input ? grid->rd.count : 1;
}

static size_t default_rd_index(const struct grid *grid, const struct source *source)
{
    double rd = source_has_own_driver(source) ? 0 : DEFAULT_DRIVER_OHM;
    return grid->rd.value[0] == rd ? 0 : grid->rd.count - 1;
}

static bool open_pass(struct feed *feed, struct error *error)
{
    const struct run_options *options = feed->options;
    size_t rd_passes = feed_rd_passes(options, feed->grid), number = feed->next_pass++;
    size_t input = number % options->inputs.count, setting = number / options->inputs.count;
    struct pass *pass = feed->pass = calloc(1, sizeof *pass);
    if (!pass)
        return fail_memory(error);
    atomic_init(&pass->holders, 1);
    pass->options = options->source;
    pass->study = options->study;
    pass->name = options->inputs.item[input];
    pass->point = setting / rd_passes;
    pass->first_rd = setting % rd_passes;
    pass->rds = feed->grid->rd_by_input ? 1 : feed->grid->rd.count / rd_passes;
    pass->is_repeat = pass->first_rd > 0;
    pass->path = grid_apply(feed->layout, pass->point, feed->survey->path[input], &pass->options,
                            &pass->arena);
    if (!pass->path)
        return fail_memory(error);
    if (!source_open(pass->path, pass->name, &pass->options, &pass->source, error))
        return false;
    if (feed->grid->rd_by_input)
        pass->first_rd = default_rd_index(feed->grid, pass->source);
    return true;
}

static void end_pass(struct feed *feed)
{
    if (feed->next_pass <= feed->options->inputs.count)
        feed->pass->warnings = &feed->warnings[feed->next_pass - 1];
    pass_release(feed->pass);
    feed->pass = NULL;
}

static bool is_wanted(const struct feed *feed, size_t batch)
{
    return batch >= feed->first_batch && batch % feed->options->shards == feed->options->shard;
}

bool feed_cut(struct feed *feed, struct source_batch *nets, struct batch *batch, struct pass **pass,
              struct error *error)
{
    size_t passes = layout_points(feed->layout) * feed_rd_passes(feed->options, feed->grid) *
                    feed->options->inputs.count;
    *pass = NULL;
    for (size_t cut = 0; cut == 0 || !is_wanted(feed, feed->next_batch++);) {
        if (!feed->pass && feed->next_pass == passes)
            return true;
        if ((!feed->pass && !open_pass(feed, error)) ||
            !source_cut(feed->pass->source, feed->batch_nets, nets, &cut, error))
            return false;
        if (cut == 0)
            end_pass(feed);
    }
    struct pass *current = feed->pass;
    if (current->study->open_input && !current->design &&
        !current->study->open_input(current->path, current->name, &current->options,
                                    &current->design, error))
        return false;
    batch->index = feed->next_batch - 1;
    batch->input = current->name;
    batch->point = current->point;
    batch->first_rd = current->first_rd;
    atomic_fetch_add(&current->holders, 1);
    *pass = current;
    return true;
}

void feed_warnings(const struct feed *feed, struct text *out)
{
    for (size_t i = 0; feed->warnings && i < feed->options->inputs.count; i++)
        text_add(out, text_string(&feed->warnings[i]));
}

void feed_close(struct feed *feed)
{
    pass_release(feed->pass);
    for (size_t i = 0; feed->warnings && i < feed->options->inputs.count; i++)
        text_free(&feed->warnings[i]);
    *feed = (struct feed){0};
}
