#include "harness/explain/find.h"

#include "netgen/base/spelling.h"
#include "netgen/generate/generator.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { NETS_PER_BATCH = 64, MOST_EXAMPLES = 4 };

struct search {
    const char *name, *sink;
    size_t nets;          /* that matched */
    bool is_named;        /* the kept net has that very name, */
    bool is_settled;      /* and the sink too */
    struct text examples; /* the first names */
    struct spelling spelling;
};

static void add_example(struct text *examples, size_t index, const char *name)
{
    if (index <= MOST_EXAMPLES)
        text_printf(examples, "%s%.80s", index ? ", " : "", index < MOST_EXAMPLES ? name : "...");
}

static bool index_of_sink(const struct net *net, const char *name,
                          int (*compare)(const char *, const char *), size_t *index)
{
    for (*index = 0; !net->skip_reason && *index < net->sinks; ++*index)
        if (compare(net->sink[*index].name, name) == 0)
            return true;
    return false;
}

/* Whether `net` is a better answer than any before it. */
static bool consider(struct search *search, const struct net *net)
{
    add_example(&search->examples, search->nets++, net->name);
    if (!search->name || strcmp(net->name, search->name) != 0) {
        if (search->name)
            spelling_offer(&search->spelling, net->name);
        return search->nets == 1;
    }
    size_t index;
    search->is_settled =
        search->sink ? index_of_sink(net, search->sink, strcmp, &index) : !net->skip_reason;
    bool is_better = search->is_settled || !search->is_named;
    search->is_named = true;
    return is_better;
}

static bool scan(const char *input, struct search *search, struct found *found, struct error *error)
{
    found->kept = source_batch_new();
    found->spare = source_batch_new();
    if (!found->kept || !found->spare)
        return fail_memory(error);
    if (!source_open(input, input, &found->options, &found->source, error))
        return false;
    for (size_t cut = 1; cut > 0 && !search->is_settled;) {
        struct source_batch *batch = found->spare;
        struct net *nets;
        size_t count;
        if (!source_cut(found->source, NETS_PER_BATCH, batch, &cut, error) ||
            !source_batch_read(batch, &nets, &count, error))
            return false;
        for (size_t i = 0; i < count && !search->is_settled; i++) {
            if (!consider(search, &nets[i]))
                continue;
            found->net = &nets[i];
            if (found->kept != batch) {
                found->spare = found->kept;
                found->kept = batch;
            }
        }
        if (!search->name && search->nets > MOST_EXAMPLES)
            break;
    }
    return true;
}

static bool can_be_read_again(const char *input)
{
    struct stat status;
    return generator_matches(input) || (stat(input, &status) == 0 && S_ISREG(status.st_mode));
}

/* Reads every net this time, for the likely spelling. */
static bool refuse_unknown(const char *input, const struct source_options *options,
                           struct error *error)
{
    const char *name = options->net_glob;
    struct search search = {.name = name, .spelling.typed = name};
    struct found other = {.options = *options};
    other.options.net_glob = NULL;
    if (can_be_read_again(input))
        scan(input, &search, &other, error); /* a fault later in the file only costs the hint */
    bool has_hint = *search.spelling.hint != '\0';
    error_set(error, false, "%s has no net '%s'%s%s", input, name,
              has_hint      ? search.spelling.hint
              : search.nets ? "; it has "
                            : "",
              has_hint ? "" : text_string(&search.examples));
    text_free(&search.examples);
    found_close(&other);
    return false;
}

static bool judge(const char *input, const struct search *search, const struct found *found,
                  struct error *error)
{
    const struct net *net = found->net;
    if (!net && search->name)
        return refuse_unknown(input, &found->options, error);
    if (!net)
        return refuse(error, "%s has no nets", input);
    if (search->nets > 1 && !search->name)
        return refuse(error, "%s has several nets (%s); choose one with --net", input,
                      text_string(&search->examples));
    if (search->nets > 1 && !search->is_named)
        return refuse(error, "--net '%s' matches %zu nets (%s); explain takes one", search->name,
                      search->nets, text_string(&search->examples));
    if (net->skip_reason)
        return refuse_at(error, input, net->line, "net %s cannot be analysed: %s", net->name,
                         net->skip_reason);
    return true;
}

bool find_net(const char *input, const struct source_options *options, const char *sink,
              struct found *found, struct error *error)
{
    *found = (struct found){.options = *options};
    found->options.keep_detail = true;
    struct search search = {
        .name = options->net_glob, .sink = sink, .spelling.typed = options->net_glob};
    bool done = scan(input, &search, found, error) && judge(input, &search, found, error);
    text_free(&search.examples);
    return done;
}

void found_close(struct found *found)
{
    source_batch_free(found->kept);
    source_batch_free(found->spare);
    source_close(found->source);
}

bool find_sink(const struct net *net, const char *name, size_t *index, struct error *error)
{
    if (index_of_sink(net, name, strcmp, index) || index_of_sink(net, name, strcasecmp, index))
        return true;
    for (size_t i = 0; i < net->labels; i++)
        if (strcmp(net->label[i].name, name) == 0)
            return refuse(error, "'%s' is a node of net %s, but not a sink; add --sinks all", name,
                          net->name);
    struct spelling spelling = {.typed = name};
    struct text examples = {0};
    for (size_t i = 0; i < net->sinks; i++) {
        spelling_offer(&spelling, net->sink[i].name);
        add_example(&examples, i, net->sink[i].name);
    }
    error_set(error, false, "net %s has no sink '%s'%s%s", net->name, name,
              *spelling.hint ? spelling.hint : "; it has ",
              *spelling.hint ? "" : text_string(&examples));
    text_free(&examples);
    return false;
}
