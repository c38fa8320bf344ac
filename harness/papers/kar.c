/* Kar and others: the Weibull delay and slew, WbD and WbS. Its nets are not public, so Tables 1 and
 * 2 are made on nets chosen by its rule. `weibull`, the exact solution of the paper's own
 * equations, stands beside the printed formulas. */
#include "harness/papers/published.h"
#include "harness/papers/runs.h"

#include "harness/base/embed.h"

#include <math.h>
#include <stdint.h>

EMBED_FILE(kar_data, "testcases/papers/kar.json");

/* The paper's rule. We apply it to the golden delays at 0 ohm, so every driver has the same nets.
 */
#define LEAST_DELAY_PS 20.0
#define NEAREST_SHARE 0.2
enum { PAPER_NETS = 200 };

enum driver { OHM_0, OHM_100, OHM_200 }; /* the run's settings */

struct selection {
    struct sink_rows net; /* the rows of the net that is going by */
    struct scoreboard scores;
    size_t most_nets, nets;
    size_t sinks, above_elmore; /* over every driver; the second counts WbD */
};

static bool fits_rule(const struct sink_rows *net)
{
    double least = INFINITY, largest = 0;
    for (size_t i = 0; i < net->count; i++) {
        if (net->row[i].setting != OHM_0)
            continue;
        double delay = row_value(net->layout, &net->row[i], "delay", "golden");
        least = fmin(least, delay);
        largest = fmax(largest, delay);
    }
    return largest >= LEAST_DELAY_PS && least < NEAREST_SHARE * largest;
}

static bool finish_net(struct selection *selection, struct error *error)
{
    const struct sink_rows *net = &selection->net;
    if (selection->nets < selection->most_nets && fits_rule(net)) {
        selection->nets++;
        for (size_t i = 0; i < net->count; i++) {
            const struct row *row = &net->row[i];
            if (!scoreboard_add(&selection->scores, row))
                return fail_memory(error);
            selection->sinks++;
            selection->above_elmore += row_value(net->layout, row, "delay", "wbd") >
                                       row_value(net->layout, row, "delay", "elmore");
        }
    }
    sink_rows_clear(&selection->net);
    return true;
}

static bool begin_selection(void *context, const struct run_result *result, struct error *error)
{
    struct selection *selection = context;
    selection->net.layout = &result->record.layout;
    return scoreboard_init(&selection->scores, selection->net.layout) || fail_memory(error);
}

static bool take_row(void *context, const struct row *row, struct error *error)
{
    struct selection *selection = context;
    bool is_next_net = selection->net.count && selection->net.row[0].net_number != row->net_number;
    return (!is_next_net || finish_net(selection, error)) &&
           sink_rows_add(&selection->net, row, error);
}

static void fill_column(struct reproduction *work, const struct scoreboard *scores,
                        const char *table, const char *quantity, const char *metric)
{
    for (size_t driver = 0; driver < scores->layout->rds; driver++) {
        for (enum sink_class c = CLASS_NEAR; c < CLASS_COUNT; c++) {
            struct statistics errors = board_statistics(scores, driver, quantity, metric, c);
            const char *sinks =
                paper_text(work, "%g ohm %s", scores->layout->rd_ohm[driver], class_name(c));
            paper_cell(work, table, paper_text(work, "%s mean", sinks), metric,
                       errors.mean_abs_pct);
            paper_cell(work, table, paper_text(work, "%s deviation", sinks), metric,
                       errors.std_abs_pct);
        }
    }
}

static void claim_error(struct reproduction *work, const char *statement, const char *table,
                        const char *sinks, const char *metric, double bound_pct)
{
    const char *row = paper_text(work, "%s mean", sinks);
    double ours = paper_ours(work, table, row, metric);
    paper_claim(work, statement, paper_text(work, "mean error, %s, %%", sinks),
                paper_text(work, "%g", paper_published(work, table, row, metric)), ours,
                ours < bound_pct);
}

static void claim_better(struct reproduction *work, const char *table, const char *sinks,
                         const char *metric, const char *rival)
{
    const char *row = paper_text(work, "%s mean", sinks);
    double ours = paper_ours(work, table, row, metric) / paper_ours(work, table, row, rival);
    double published =
        paper_published(work, table, row, metric) / paper_published(work, table, row, rival);
    paper_claim(work, paper_text(work, "%s beats %s (%s)", metric, rival, sinks), "error ratio",
                paper_text(work, "%.2f", published), ours, ours < 1);
}

static void conclude(struct reproduction *work, const struct selection *selection)
{
    static const char *const delays[] = {"wbd", "elmore", "kahng_muddu", "weibull"};
    static const char *const slews[] = {"bakoglu", "elmore", "wbs", "weibull"};
    for (size_t m = 0; m < COUNT_OF(delays); m++) {
        fill_column(work, &selection->scores, "1", "delay", delays[m]);
        fill_column(work, &selection->scores, "2", "slew", slews[m]);
    }
    paper_claim(work, "wbd never exceeds Elmore", "sinks where it does, %", "0",
                share_pct(selection->above_elmore, selection->sinks), !selection->above_elmore);
    claim_error(work, "wbd is within about 1% at far sinks", "1", "0 ohm far", "wbd", 1.5);
    claim_error(work, "wbd is within 15% behind a strong driver", "1", "0 ohm all", "wbd", 15);
    claim_better(work, "1", "0 ohm all", "wbd", "elmore");
    claim_better(work, "1", "0 ohm all", "wbd", "kahng_muddu");
    claim_better(work, "1", "0 ohm near", "wbd", "kahng_muddu");
    claim_error(work, "wbs is within about 3% at far sinks", "2", "0 ohm far", "wbs", 3.5);
    claim_error(work, "wbs is within 4% behind a weak driver", "2", "200 ohm all", "wbs", 4);
    claim_better(work, "2", "200 ohm all", "wbs", "bakoglu");
    claim_better(work, "2", "200 ohm all", "wbs", "elmore");
}

static void describe_nets(struct reproduction *work, const struct selection *selection,
                          const char *inputs)
{
    const char *rule = paper_text(work,
                                  "a largest delay of at least %g ps, and a sink with under %g of "
                                  "it, at 0 ohm",
                                  LEAST_DELAY_PS, NEAREST_SHARE);
    if (!selection->nets) {
        paper_remark(work,
                     "No net of %s fits the paper's selection (%s), so Tables 1 and 2 have "
                     "nothing of ours.",
                     inputs, rule);
        return;
    }
    size_t sinks[CLASS_ALL];
    for (enum sink_class c = CLASS_NEAR; c < CLASS_ALL; c++)
        sinks[c] = board_statistics(&selection->scores, OHM_0, "delay", "elmore", c).sinks;
    paper_remark(work,
                 "The paper's %d nets are not public. %zu nets of %s stand in, chosen by its rule: "
                 "%s. There they have %zu near, %zu mid and %zu far sinks.",
                 PAPER_NETS, selection->nets, inputs, rule, sinks[CLASS_NEAR], sinks[CLASS_MID],
                 sinks[CLASS_FAR]);
}

static bool reproduce(struct reproduction *work, struct error *error)
{
    struct run_options options = paper_stand_in_options(work, paper_circuit(work, "stand-in"));
    options.metrics = "wbd,wbs,weibull,elmore,bakoglu,kahng_muddu";
    options.rd = paper_values(work, "0,100,200", UNIT_OHM);
    options.min_delay = LEAST_DELAY_PS * PICOSECOND; /* Elmore bounds the delay: no fit is lost */

    struct selection selection = {.most_nets = work->options->nets.count ? SIZE_MAX : PAPER_NETS};
    struct run_observer observer = {
        .context = &selection, .begin = begin_selection, .row = take_row};
    struct run_result run;
    bool done = paper_run(work, &options, &observer, &run, error) && finish_net(&selection, error);
    if (done) {
        conclude(work, &selection);
        describe_nets(work, &selection, inputs_in_words(work, &options));
    }
    sink_rows_clear(&selection.net);
    scoreboard_free(&selection.scores);
    run_result_free(&run);
    return done;
}

const struct paper kar_paper = {"kar", kar_data, reproduce};
