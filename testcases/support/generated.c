#include "testcases/support/generated.h"

#include "testcases/support/suite.h"

#include <string.h>

enum { MOST_NETS = 100000 };

void load_nets(const char *input, struct source_options options, struct loaded *loaded)
{
    struct error error;
    size_t cut;
    *loaded = (struct loaded){.options = options, .batch = source_batch_new()};
    bool is_read = source_open(input, input, &loaded->options, &loaded->source, &error) &&
                   source_cut(loaded->source, MOST_NETS, loaded->batch, &cut, &error) &&
                   source_batch_read(loaded->batch, &loaded->net, &loaded->nets, &error);
    ck_assert_msg(is_read, "%s", error.message);
    ck_assert_msg(source_progress(loaded->source) == 1, "%s needs a second batch", input);
}

void unload_nets(struct loaded *loaded)
{
    source_batch_free(loaded->batch);
    source_close(loaded->source);
}

int32_t node_named(const struct net *net, const char *name)
{
    for (size_t i = 0; i < net->labels; i++)
        if (strcmp(net->label[i].name, name) == 0)
            return net->label[i].node;
    return -1;
}

double elmore_by_definition(const struct net *net, int32_t node, double rd)
{
    double delay = 0;
    for (int32_t k = 0; k < (int32_t)net->nodes; k++) {
        int32_t a = node, b = k;
        while (a != b) {
            if (a > b)
                a = net->parent[a];
            else
                b = net->parent[b];
        }
        double shared = rd;
        for (; a > 0; a = net->parent[a])
            shared += net->r[a];
        delay += shared * net->c[k];
    }
    return delay;
}

double sum_of(const double *value, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += value[i];
    return sum;
}
