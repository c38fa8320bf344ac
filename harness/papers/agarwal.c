/* Agarwal, Sylvester and Blaauw: S2M and scaled S2M. Tables I to III, on the paper's own circuits.
 * Its figures do not give every value, so the circuits are those that yield its numbers. */
#include "harness/papers/agarwal.h"

#include "harness/base/embed.h"
#include "harness/papers/published.h"

#include <math.h>

EMBED_FILE(agarwal_data, "testcases/papers/agarwal.json");
EMBED_FILE(agarwal_tree, "testcases/papers/agarwal-tree.spef");

const char *const agarwal_metric[AGARWAL_METRICS] = {"bakoglu",   "elmore",     "d2m", "weibull",
                                                     "lognormal", "scaled_s2m", "s2m"};

/* A row of Table I or II is named for its node; that node's sink is "n" and the name. */
static void fill_nodes(struct reproduction *work, const char *table, const struct sink_rows *rows)
{
    struct strings nodes = paper_rows(work, table);
    for (size_t i = 0; i < nodes.count; i++) {
        const char *node = nodes.item[i];
        const struct row *row = sink_rows_find(rows, paper_text(work, "n%s", node), 0);
        for (size_t m = 0; m < AGARWAL_METRICS; m++)
            paper_cell(work, table, node, agarwal_metric[m],
                       row_value(rows->layout, row, "slew", agarwal_metric[m]));
        paper_cell(work, table, node, "spice", row_value(rows->layout, row, "slew", "golden"));
    }
}

static bool reproduce_rc_line(struct reproduction *work, struct error *error)
{
    struct run_options options = paper_run_options(work, paper_circuit(work, "rc line"));
    options.metrics = AGARWAL_METRIC_LIST;
    options.rd = paper_values(work, paper_circuit(work, "rc line driver"), UNIT_OHM);
    struct sink_rows rows;
    bool done = sink_rows_run(work, &options, NULL, &rows, error);
    if (done)
        fill_nodes(work, "I", &rows);
    sink_rows_free(&rows);
    return done && (!work->options->figures || agarwal_draw_near_end(work, &options, error));
}

static bool reproduce_rc_tree(struct reproduction *work, struct error *error)
{
    struct run_options options = paper_run_options(work, "agarwal-tree.spef");
    options.metrics = AGARWAL_METRIC_LIST;
    options.rd = paper_values(work, "0", UNIT_OHM);
    struct sink_rows rows;
    bool done = sink_rows_run(work, &options, agarwal_tree, &rows, error);
    if (done)
        fill_nodes(work, "II", &rows);
    sink_rows_free(&rows);
    return done;
}

static void fill_driver(struct reproduction *work, const char *kind, const char *driver,
                        const struct layout *layout, const struct row *row)
{
    double s2m = row_value(layout, row, "slew", "s2m");
    double scaled = row_value(layout, row, "slew", "scaled_s2m");
    const char *s2m_column = paper_text(work, "%s_s2m", kind);
    if (isnan(s2m) && isnan(scaled) && row_has_note(row, "underdamped")) {
        paper_word(work, "III", driver, s2m_column, "underdamped");
        return;
    }
    paper_cell(work, "III", driver, paper_text(work, "%s_spice", kind),
               row_value(layout, row, "slew", "golden"));
    paper_cell(work, "III", driver, s2m_column, s2m);
    paper_cell(work, "III", driver, paper_text(work, "%s_scaled_s2m", kind), scaled);
}

/* Half of Table III: `kind` is "rlc" or "rc". Its rows are named for their drivers. */
static bool reproduce_ladder(struct reproduction *work, const char *kind, struct error *error)
{
    struct strings drivers = paper_rows(work, "III");
    struct run_options options =
        paper_run_options(work, paper_circuit(work, paper_text(work, "%s ladder", kind)));
    options.metrics = "s2m,scaled_s2m";
    options.source.sinks = paper_circuit(work, "ladder end");
    options.rd = paper_values(work, joined(work, &drivers, ","), UNIT_OHM);
    struct sink_rows rows;
    bool done = sink_rows_run(work, &options, NULL, &rows, error);
    for (size_t i = 0; done && i < drivers.count; i++)
        fill_driver(work, kind, drivers.item[i], rows.layout,
                    sink_rows_find(&rows, options.source.sinks, i));
    sink_rows_free(&rows);
    return done;
}

static double line_error_pct(const struct reproduction *work, const char *node, size_t metric)
{
    return fabs(error_pct(paper_ours(work, "I", node, "spice"),
                          paper_ours(work, "I", node, agarwal_metric[metric])));
}

static void claim_best_on_line(struct reproduction *work, const char *statement, const char *node,
                               enum agarwal_metric best, const char *published)
{
    double own = line_error_pct(work, node, best);
    bool is_best = true;
    for (size_t m = 0; m < AGARWAL_METRICS; m++)
        is_best = is_best && own <= line_error_pct(work, node, m);
    paper_claim(work, statement, "its error, %", published, own, is_best);
}

static void claim_on_own_circuits(struct reproduction *work)
{
    claim_best_on_line(work, "scaled_s2m is the best at the near end of the line", "0", SCALED_S2M,
                       "1.4");
    claim_best_on_line(work, "s2m is the best at the far end of the line", "50", S2M, "0.4");

    struct strings drivers = paper_rows(work, "III");
    double worst = NAN;
    for (size_t i = 0; i < drivers.count; i++)
        worst = fmax(worst,
                     fabs(error_pct(paper_ours(work, "III", drivers.item[i], "rlc_spice"),
                                    paper_ours(work, "III", drivers.item[i], "rlc_scaled_s2m"))));
    paper_claim(work, "scaled_s2m is within about 6% on the damped RLC line", "worst error, %",
                "5.9", worst, worst < 6.5);
}

static bool reproduce(struct reproduction *work, struct error *error)
{
    if (!reproduce_rc_line(work, error) || !reproduce_rc_tree(work, error) ||
        !reproduce_ladder(work, "rlc", error) || !reproduce_ladder(work, "rc", error))
        return false;
    claim_on_own_circuits(work);
    return agarwal_on_stand_in_nets(work, error);
}

const struct paper agarwal_paper = {"agarwal", agarwal_data, reproduce};
