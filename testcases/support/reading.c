#include "testcases/support/reading.h"

#include "netgen/base/arena.h"
#include "netgen/base/text.h"
#include "testcases/support/shell.h"
#include "testcases/support/soundness.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

enum { NETS_A_BATCH = 2 };
static const double DRIVER_OHMS = 100, PS = 1e-12;

static struct arena kept;

static void stamp(gsl_matrix *conductance, int32_t a, int32_t b, double r)
{
    ck_assert_msg(r > 0, "a net with loops and inductors is beyond this check");
    *gsl_matrix_ptr(conductance, a, a) += 1 / r;
    *gsl_matrix_ptr(conductance, b, b) += 1 / r;
    *gsl_matrix_ptr(conductance, a, b) -= 1 / r;
    *gsl_matrix_ptr(conductance, b, a) -= 1 / r;
}

/* Solves G t = c, and leaves t in place of c. */
static void solve_densely(struct net *net)
{
    gsl_matrix *conductance = gsl_matrix_calloc(net->nodes, net->nodes);
    gsl_matrix_set(conductance, 0, 0, 1 / DRIVER_OHMS);
    for (size_t i = 1; i < net->nodes; i++)
        stamp(conductance, (int32_t)i, net->parent[i], net->r[i]);
    for (size_t k = 0; k < net->loops; k++)
        stamp(conductance, net->loop_from[k], net->loop_to[k], net->loop_r[k]);
    gsl_vector_view c = gsl_vector_view_array(net->c, net->nodes);
    gsl_linalg_cholesky_decomp1(conductance);
    gsl_linalg_cholesky_svx(conductance, &c.vector);
    gsl_matrix_free(conductance);
}

static void solve_tree(struct net *net)
{
    for (size_t i = net->nodes - 1; i > 0; i--)
        net->c[net->parent[i]] += net->c[i];
    net->c[0] *= DRIVER_OHMS;
    for (size_t i = 1; i < net->nodes; i++)
        net->c[i] = net->c[net->parent[i]] + net->r[i] * net->c[i];
}

static void describe(struct net *net, struct text *text)
{
    if (broken_promise(net))
        ck_abort_msg("%s: %s", net->name, broken_promise(net));
    if (net->skip_reason) {
        text_printf(text, "skip %s:%ld: %s\n", net->name, net->line, net->skip_reason);
        return;
    }
    if (net->warning)
        text_printf(text, "warn %s: %s\n", net->name, net->warning);
    (net->loops ? solve_densely : solve_tree)(net);
    for (size_t k = 0; k < net->sinks; k++)
        text_printf(text, "%s %s %.9g\n", net->name, net->sink[k].name,
                    net->c[net->sink[k].node] / PS);
}

const char *reading_of(const char *input, struct source_options options)
{
    struct text text = {0};
    struct error error;
    struct source *source;
    struct source_batch *batch = source_batch_new();
    bool is_read = source_open(input, "in", &options, &source, &error);
    for (size_t cut = 1, count; is_read && cut;) {
        struct net *nets;
        is_read = source_cut(source, NETS_A_BATCH, batch, &cut, &error) &&
                  source_batch_read(batch, &nets, &count, &error);
        for (size_t i = 0; is_read && i < count; i++)
            describe(&nets[i], &text);
    }
    if (is_read)
        text_add(&text, source_warnings(source));
    else
        text_printf(&text, "refused %s\n", error.message);
    source_batch_free(batch);
    source_close(source);
    const char *reading = arena_strdup(&kept, text_string(&text));
    text_free(&text);
    return reading;
}

const char *reading_of_text(const char *text, struct source_options options)
{
    return reading_of(scratch_file("input", text), options);
}

static bool fits(const char *text, const char *pattern)
{
    const char *gap = strstr(pattern, "...");
    if (!gap)
        return strcmp(text, pattern) == 0;
    if (strncmp(text, pattern, gap - pattern) != 0)
        return false;
    for (text += gap - pattern; !fits(text, gap + strlen("...")); text++)
        if (!*text)
            return false;
    return true;
}

void check_chosen_case(const char *prefix, const struct chosen_case *row)
{
    struct source_options options = {
        .coupling_factor = 1, .driver = row->driver, .sinks = row->sinks};
    const char *text = row->reading.text, *expected = row->reading.expected;
    const char *reading = reading_of_text(arena_printf(&kept, "%s%s", prefix, text), options);
    ck_assert_msg(fits(reading, expected), "%.600s\ngives\n%.900s\nnot\n%s", text, reading,
                  expected);
}

void check_reading_case(const char *prefix, const struct reading_case *row)
{
    check_chosen_case(prefix, &(struct chosen_case){.reading = *row});
}
