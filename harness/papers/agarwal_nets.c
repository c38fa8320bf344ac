/* Agarwal's Section IV-D on stand-in nets: every node is scored, not only the pins. */
#include "harness/papers/agarwal.h"

#include "harness/papers/published.h"

#include <math.h>
#include <string.h>

enum { HARDEST_NODES = 100 };
enum { STEP, RAMP }; /* the run's settings */

/* The paper's "rarely underestimates by more than a few percent", as numbers. */
#define A_FEW_PCT 3.0
#define RARELY_PCT 1.0

struct node_errors {
    double sum, pct[AGARWAL_METRICS]; /* absolute */
};

/* What the run's statistics do not hold, for the step input. */
struct survey {
    const struct layout *layout;
    struct agarwal_histogram histogram[CLASS_ALL];
    struct node_errors hardest[HARDEST_NODES]; /* far nodes, the largest sum first */
    size_t hard_nodes, nodes, underestimated;
};

static bool begin_survey(void *context, const struct run_result *result, struct error *error)
{
    (void)error;
    struct survey *survey = context;
    survey->layout = &result->record.layout;
    survey->histogram[CLASS_NEAR] = (struct agarwal_histogram){.first_pct = -100, .width_pct = 5};
    survey->histogram[CLASS_MID] = (struct agarwal_histogram){.first_pct = -30, .width_pct = 1};
    survey->histogram[CLASS_FAR] = survey->histogram[CLASS_MID];
    return true;
}

static void keep_if_hard(struct survey *survey, const struct node_errors *node)
{
    size_t place = survey->hard_nodes;
    while (place > 0 && survey->hardest[place - 1].sum < node->sum)
        place--;
    if (place == HARDEST_NODES)
        return;
    if (survey->hard_nodes < HARDEST_NODES)
        survey->hard_nodes++;
    memmove(&survey->hardest[place + 1], &survey->hardest[place],
            (survey->hard_nodes - 1 - place) * sizeof *node);
    survey->hardest[place] = *node;
}

static bool survey_node(void *context, const struct row *row, struct error *error)
{
    (void)error;
    struct survey *survey = context;
    double golden = row_value(survey->layout, row, "slew", "golden");
    if (row->setting != STEP || !(golden > 0))
        return true;

    struct agarwal_histogram *histogram = &survey->histogram[row->sink_class];
    struct node_errors node = {0};
    for (size_t m = 0; m < AGARWAL_METRICS; m++) {
        double pct = error_pct(golden, row_value(survey->layout, row, "slew", agarwal_metric[m]));
        node.pct[m] = fabs(pct);
        node.sum += fabs(pct);
        if (isnan(pct))
            continue;
        double bin = (pct - histogram->first_pct) / histogram->width_pct;
        histogram->count[m][(size_t)fmin(fmax(bin, 0), AGARWAL_BINS - 1)]++;
        if (m == SCALED_S2M) {
            survey->nodes++;
            survey->underestimated += pct < -A_FEW_PCT;
        }
    }
    if (row->sink_class == CLASS_FAR && !isnan(node.sum))
        keep_if_hard(survey, &node);
    return true;
}

static struct statistics slew(const struct run_result *run, size_t setting, size_t metric,
                              enum sink_class sink_class)
{
    return board_statistics(&run->scores, setting, "slew", agarwal_metric[metric], sink_class);
}

static void fill_class(struct reproduction *work, const struct run_result *run, size_t m,
                       enum sink_class sink_class)
{
    const char *name = class_name(sink_class), *column = agarwal_metric[m];
    struct statistics step = slew(run, STEP, m, sink_class);
    paper_cell(work, "IV", paper_text(work, "%s mean", name), column, step.mean_abs_pct);
    paper_cell(work, "IV", paper_text(work, "%s deviation", name), column, step.std_abs_pct);
    for (size_t bin = 0; bin < ERROR_BINS; bin++) {
        const char *row = paper_text(work, "%s within %g%%", name, error_bin_pct[bin]);
        if (!isnan(paper_published(work, "V", row, column)))
            paper_cell(work, "V", row, column, step.within_pct[bin]);
    }
    if (sink_class != CLASS_NEAR)
        paper_cell(work, "under", name, column, step.max_under_pct);
    paper_cell(work, "ramp", name, column, slew(run, RAMP, m, sink_class).mean_abs_pct);
}

static double hardest_mean(const struct survey *survey, size_t metric)
{
    double sum = 0;
    for (size_t i = 0; i < survey->hard_nodes; i++)
        sum += survey->hardest[i].pct[metric];
    return survey->hard_nodes ? sum / (double)survey->hard_nodes : NAN;
}

static void claim_accuracy(struct reproduction *work, const struct run_result *run,
                           const struct survey *survey)
{
    struct statistics all = slew(run, STEP, SCALED_S2M, CLASS_ALL);
    double within_5 = all.within_pct[2],
           near = slew(run, STEP, SCALED_S2M, CLASS_NEAR).mean_abs_pct;
    double under = share_pct(survey->underestimated, survey->nodes);
    paper_claim(work, "scaled_s2m errs by about 2%", "mean error, %", "2", all.mean_abs_pct,
                all.mean_abs_pct < 2.5);
    paper_claim(work, "scaled_s2m is within 5% at 96% of nodes", "nodes within 5%, %", "96",
                within_5, within_5 >= 95.5);
    paper_claim(work, "scaled_s2m errs by under 10% at near nodes", "mean error, %", "9.5", near,
                near < 10);
    paper_claim(work, "scaled_s2m is rarely low", "nodes more than 3% low, %", "", under,
                under < RARELY_PCT);

    double best_rival = NAN, best_on_hardest = NAN;
    for (size_t m = 0; m < AGARWAL_METRICS; m++) {
        if (m != SCALED_S2M && m != LOGNORMAL)
            best_rival = fmin(best_rival, slew(run, STEP, m, CLASS_ALL).mean_abs_pct);
        best_on_hardest = fmin(best_on_hardest, hardest_mean(survey, m));
    }
    double to_rival = all.mean_abs_pct / best_rival, hardest = hardest_mean(survey, SCALED_S2M);
    double to_lognormal = all.mean_abs_pct / slew(run, STEP, LOGNORMAL, CLASS_ALL).mean_abs_pct;
    paper_claim(work, "scaled_s2m beats all but lognormal", "its mean error over the next best", "",
                to_rival, to_rival < 1);
    paper_claim(work, "scaled_s2m has under twice lognormal's error", "error ratio", "",
                to_lognormal, to_lognormal < 2);
    paper_claim(work, "scaled_s2m is the best at the hardest far nodes", "mean error, %", "5",
                hardest, hardest <= best_on_hardest);
}

static void claim_bias(struct reproduction *work, const struct run_result *run)
{
    static const enum agarwal_metric biased[] = {S2M, BAKOGLU, D2M, WEIBULL, LOGNORMAL};
    for (size_t i = 0; i < COUNT_OF(biased); i++) {
        bool is_high = biased[i] == S2M;
        double bias = slew(run, STEP, biased[i], CLASS_NEAR).mean_pct;
        paper_claim(work,
                    paper_text(work, "%s is %s at near nodes", agarwal_metric[biased[i]],
                               is_high ? "high" : "low"),
                    "mean signed error, %", "", bias, is_high ? bias > 0 : bias < 0);
    }
    double bias = slew(run, STEP, ELMORE, CLASS_FAR).mean_pct;
    paper_claim(work, "elmore is about 10% low at far nodes", "mean signed error, %", "-10", bias,
                bias > -15 && bias < -5);
}

static void conclude(struct reproduction *work, const struct run_options *options,
                     const struct run_result *run, const struct survey *survey)
{
    for (enum sink_class c = CLASS_NEAR; c < CLASS_ALL; c++) {
        for (size_t m = 0; m < AGARWAL_METRICS; m++)
            fill_class(work, run, m, c);
        if (work->options->figures && slew(run, STEP, ELMORE, c).sinks)
            agarwal_draw_histogram(work, c, &survey->histogram[c]);
    }
    for (size_t m = 0; m < AGARWAL_METRICS; m++)
        paper_cell(work, "VI", "hardest 100", agarwal_metric[m], hardest_mean(survey, m));
    claim_accuracy(work, run, survey);
    claim_bias(work, run);

    if (!survey->nodes) {
        paper_remark(work, "No net of %s can be scored, so Tables IV to VI have nothing of ours.",
                     inputs_in_words(work, options));
        return;
    }
    paper_remark(work,
                 "The paper's 6842 nets are not public. %zu nets of %s stand in, with %zu near, "
                 "%zu mid and %zu far nodes. The paper names no driver; ours is %g ohm.",
                 run->record.counts.nets, inputs_in_words(work, options),
                 slew(run, STEP, SCALED_S2M, CLASS_NEAR).sinks,
                 slew(run, STEP, SCALED_S2M, CLASS_MID).sinks,
                 slew(run, STEP, SCALED_S2M, CLASS_FAR).sinks, run->record.layout.rd_ohm[0]);
    if (survey->hard_nodes < HARDEST_NODES)
        paper_remark(work, "Table VI has only %zu far nodes to go on.", survey->hard_nodes);
}

bool agarwal_on_stand_in_nets(struct reproduction *work, struct error *error)
{
    struct survey *survey = ARENA_NEW(&work->arena, struct survey, 1);
    if (!survey)
        return fail_memory(error);
    struct run_options options = paper_stand_in_options(work, paper_circuit(work, "stand-in"));
    options.metrics = AGARWAL_METRIC_LIST;
    options.source.sinks = "all";
    options.ramp = paper_values(work, "0,50p", UNIT_SECOND);

    struct run_observer observer = {.context = survey, .begin = begin_survey, .row = survey_node};
    struct run_result run;
    bool done = paper_run(work, &options, &observer, &run, error);
    if (done)
        conclude(work, &options, &run, survey);
    run_result_free(&run);
    return done;
}
