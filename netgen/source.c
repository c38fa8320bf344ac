/* SPEF is streamed: a batch holds the text of its nets. A generator makes any net on demand, and a
 * deck is held whole, so for these a batch is just a range of indices. */
#include "netgen/source.h"

#include "netgen/base/spelling.h"
#include "netgen/generate/generator.h"
#include "netgen/limits.h"
#include "netgen/read/deck/deck.h"
#include "netgen/read/spef/spef.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* A batch takes no further net once it has this much text, or this many nodes. */
enum { FULL_BATCH_BYTES = 1 << 20, FULL_BATCH_NODES = 1 << 18 };

struct source {
    struct selection selection;
    struct stream stream;
    struct spef_header header;
    struct deck deck;
    struct generator *generator;
    size_t nets, nets_cut; /* `nets` is unknown for SPEF */
    size_t typical_nodes;  /* of a generated net */
    atomic_size_t nets_read;
    bool is_cut_to_end;
    struct text *warnings;
    size_t fixed_warnings; /* the length of those that were known at the start */
    char name[];
};

struct source_batch {
    struct source *source;
    size_t first, count;
    struct text text;
    LIST(struct spef_piece) pieces;

    struct spef_workspace workspace;
    struct raw_net raw;
    struct arena arena;
};

static bool open_generator(struct source *source, const char *input,
                           const struct source_options *options, struct error *error)
{
    if (!generator_open(input, options, &source->generator, error))
        return false;
    source->nets = generator_nets(source->generator);
    if (source->nets == 1)
        return true;
    struct arena arena = {0};
    struct net first = {0};
    bool is_made = generator_make(source->generator, 0, &arena, &first, error);
    source->typical_nodes = first.nodes;
    arena_free(&arena);
    return is_made;
}

static bool refuse_missing(const char *input, struct error *error)
{
    struct text hint = {0};
    generator_suggest(input, &hint);
    error_set(error, error->is_system, "%s%s", error->message, text_string(&hint));
    text_free(&hint);
    return false;
}

static bool open_file(struct source *source, const char *path, const struct source_options *options,
                      struct error *error)
{
    struct stream *stream = &source->stream;
    if (!stream_open(stream, path, source->name, error))
        return !stream->bytes && access(path, F_OK) != 0 && refuse_missing(path, error);
    if (stream->next == stream->end)
        return refuse_at(error, source->name, 0, "the file is empty");
    if (!spef_recognise(word_between(stream->next, stream->end))) {
        if (!deck_open(&source->deck, stream, path, options, &source->selection, source->warnings,
                       error))
            return false;
        source->nets = source->deck.nets.count;
        source->fixed_warnings = source->warnings->length;
        return true;
    }
    if (!selection_init(&source->selection, options, false))
        return fail_memory(error);
    return spef_header_read(&source->header, stream, &source->selection, error);
}

bool source_open(const char *input, const char *name, const struct source_options *options,
                 struct source **source, struct error *error)
{
    *source = NULL;
    struct source *opened = calloc(1, sizeof *opened + strlen(name) + 1);
    if (!opened)
        return fail_memory(error);
    memcpy(opened->name, name, strlen(name) + 1);
    opened->warnings = calloc(1, sizeof *opened->warnings);
    bool is_open = !opened->warnings          ? fail_memory(error)
                   : generator_matches(input) ? open_generator(opened, input, options, error)
                                              : open_file(opened, input, options, error);
    if (is_open)
        *source = opened;
    else
        source_close(opened);
    return is_open;
}

void source_close(struct source *source)
{
    if (!source)
        return;
    generator_close(source->generator);
    spef_header_free(&source->header);
    deck_close(&source->deck);
    stream_close(&source->stream);
    selection_free(&source->selection);
    if (source->warnings)
        text_free(source->warnings);
    free(source->warnings);
    free(source);
}

bool source_has_own_driver(const struct source *source)
{
    return source->deck.has_own_driver;
}

static const struct selection *selection_of(const struct source *source)
{
    return source->generator ? generator_selection(source->generator) : &source->selection;
}

static void warn_of_unfound(const struct source *source, const struct chosen_nodes *chosen)
{
    enum { MOST_NAMES_COMPARED = 100000 };
    const struct names *known = &source->deck.circuit.names;
    for (size_t i = 0; i < chosen->names.list.count; i++) {
        if (chosen->is_found[i])
            continue;
        char typed[LONGEST_QUOTED_WORD + 1];
        snprintf(typed, sizeof typed, "%.*s", QUOTE(chosen->names.list.item[i]));
        struct spelling spelling = {.typed = typed};
        for (size_t k = 0; k < known->list.count && k < MOST_NAMES_COMPARED; k++)
            spelling_offer(&spelling, known->list.item[k].text);
        text_printf(source->warnings, "%s: %s names '%s', which is on no net%s\n", source->name,
                    chosen->option, typed, spelling.hint);
    }
}

const char *source_warnings(const struct source *source)
{
    source->warnings->length = source->fixed_warnings;
    if (source->is_cut_to_end && source->nets_read == source->nets_cut) {
        warn_of_unfound(source, &selection_of(source)->drivers);
        warn_of_unfound(source, &selection_of(source)->sinks);
    }
    return text_string(source->warnings);
}

double source_progress(const struct source *source)
{
    if (source->is_cut_to_end)
        return 1;
    if (source->nets)
        return (double)source->nets_cut / (double)source->nets;
    return stream_progress(&source->stream);
}

struct source_batch *source_batch_new(void)
{
    return calloc(1, sizeof(struct source_batch));
}

void source_batch_free(struct source_batch *batch)
{
    if (!batch)
        return;
    text_free(&batch->text);
    free(batch->pieces.item);
    spef_workspace_free(&batch->workspace);
    raw_net_free(&batch->raw);
    arena_free(&batch->arena);
    free(batch);
}

static bool cut_spef(struct source *source, size_t most_nets, struct source_batch *batch,
                     struct error *error)
{
    text_clear(&batch->text);
    batch->pieces.count = 0;
    while (!source->is_cut_to_end && batch->pieces.count < most_nets &&
           batch->text.length < FULL_BATCH_BYTES) {
        struct spef_piece piece;
        source->is_cut_to_end = true; /* and so it stays after a failure */
        if (!spef_cut_net(&source->stream, &batch->text, &piece, error))
            return false;
        if (!list_add(batch->pieces, piece))
            return fail_memory(error);
        source->is_cut_to_end = piece.is_last;
    }
    batch->count = batch->pieces.count;
    return true;
}

static void cut_range(struct source *source, size_t most_nets, struct source_batch *batch)
{
    size_t left = source->nets - source->nets_cut;
    for (size_t nodes = 0;
         batch->count < left && batch->count < most_nets && nodes < FULL_BATCH_NODES;
         batch->count++)
        nodes += source->generator
                     ? source->typical_nodes
                     : source->deck.nets.item[batch->first + batch->count].nodes.count;
    source->is_cut_to_end = batch->count == left;
}

bool source_cut(struct source *source, size_t most_nets, struct source_batch *batch, size_t *cut,
                struct error *error)
{
    batch->source = source;
    batch->first = source->nets_cut;
    batch->count = *cut = 0;
    if (source->nets)
        cut_range(source, most_nets, batch);
    else if (!cut_spef(source, most_nets, batch, error))
        return false;
    source->nets_cut += batch->count;
    *cut = batch->count;
    return true;
}

/* Leaves `net->name` NULL if the net is not selected. */
static bool read_net(struct source_batch *batch, size_t i, struct net *net, struct error *error)
{
    const struct source *source = batch->source;
    if (source->generator) {
        *net = (struct net){0};
        if (!generator_make(source->generator, batch->first + i, &batch->arena, net, error))
            return false;
        if (net->name && !selection_takes_net(selection_of(source), net->name))
            net->name = NULL;
        return true;
    }
    if (source->nets)
        return deck_net_read(&source->deck, batch->first + i, &batch->raw, &batch->arena, net,
                             error);
    struct spef_cursor cursor =
        spef_cursor_on(&batch->text, &batch->pieces.item[i], source->name, error);
    return spef_net_read(&source->header, cursor, &batch->workspace, &batch->raw, &batch->arena,
                         net);
}

bool source_batch_read(struct source_batch *batch, struct net **nets, size_t *count,
                       struct error *error)
{
    arena_reset(&batch->arena);
    *count = 0;
    *nets = arena_take(&batch->arena, batch->count, sizeof **nets);
    if (!*nets)
        return fail_memory(error);
    for (size_t i = 0; i < batch->count; i++) {
        struct net *net = &(*nets)[*count];
        if (!read_net(batch, i, net, error))
            return false;
        *count += net->name != NULL;
    }
    if (batch->count)
        batch->source->nets_read += batch->count;
    return true;
}
