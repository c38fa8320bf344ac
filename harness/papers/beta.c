/* The Beta and gamma paper. It prints no results, and its example circuit cannot be recovered, so
 * its four metrics are scored on RC and RLC trees, for a step and (by PERI) a ramp. */
#include "harness/papers/runs.h"

#include "harness/base/embed.h"

#include <math.h>

EMBED_FILE(beta_data, "testcases/papers/beta.json");

static const char *const proposed[] = {"beta", "beta_mode", "gamma", "inverse_gamma"};
enum { PROPOSED = COUNT_OF(proposed) };

/* Relative. A golden that exceeds Elmore by less is within the simulation's own accuracy. */
#define GOLDEN_TOLERANCE 5e-4

/* Counts are of rows: each sink has one for the step and one for the ramp. */
struct survey {
    const struct layout *layout;
    size_t rows, underdamped, above_elmore, without_variance;
    /* Sums of absolute delay errors, over the rows where that metric applies. */
    double own_pct[PROPOSED], elmore_pct[PROPOSED];
};

static bool begin_survey(void *context, const struct run_result *result, struct error *error)
{
    (void)error;
    ((struct survey *)context)->layout = &result->record.layout;
    return true;
}

static bool survey_sink(void *context, const struct row *row, struct error *error)
{
    (void)error;
    struct survey *survey = context;
    double golden = row_value(survey->layout, row, "delay", "golden");
    double m1 = row_value(survey->layout, row, "m1", NULL);
    double m2 = row_value(survey->layout, row, "m2", NULL);
    if (!(golden > 0))
        return true;
    survey->rows++;
    survey->underdamped += row_has_note(row, "underdamped");
    survey->above_elmore += golden > -m1 * (1 + GOLDEN_TOLERANCE);
    /* The inverse gamma has shape 2 + mu^2/sigma^2: it exists just where the variance is positive.
     */
    survey->without_variance += !(2 * m2 - m1 * m1 > 0);
    for (size_t m = 0; m < PROPOSED; m++) {
        double estimate = row_value(survey->layout, row, "delay", proposed[m]);
        if (isnan(estimate))
            continue;
        survey->own_pct[m] += fabs(error_pct(golden, estimate));
        survey->elmore_pct[m] += fabs(error_pct(golden, -m1));
    }
    return true;
}

/* The table is named for its quantity. */
static void fill_table(struct reproduction *work, const struct scoreboard *scores, const char *nets,
                       const char *quantity)
{
    for (size_t ramp = 0; ramp < scores->layout->ramps; ramp++) {
        double ramp_ps = scores->layout->ramp_ps[ramp];
        const char *input = ramp_ps > 0 ? paper_text(work, "%g ps ramp", ramp_ps) : "step";
        for (enum sink_class c = CLASS_NEAR; c < CLASS_COUNT; c++) {
            if (!board_statistics(scores, ramp, quantity, "elmore", c).sinks)
                continue;
            const char *row = paper_text(work, "%s, %s, %s", nets, input, class_name(c));
            for (size_t m = 0; m <= PROPOSED; m++) {
                const char *metric = m ? proposed[m - 1] : "elmore";
                if (scoreboard_find(scores, quantity, metric) >= 0)
                    paper_cell(work, quantity, row, metric,
                               board_statistics(scores, ramp, quantity, metric, c).mean_abs_pct);
            }
        }
    }
}

static void claim(struct reproduction *work, const struct survey *survey, const char *nets)
{
    paper_claim(work, paper_text(work, "Elmore bounds the delay on %s", nets), "delays above it, %",
                "", share_pct(survey->above_elmore, survey->rows), !survey->above_elmore);
    for (size_t m = 0; m < PROPOSED; m++) {
        double ratio = survey->own_pct[m] / survey->elmore_pct[m];
        paper_claim(work, paper_text(work, "%s errs less than Elmore on %s", proposed[m], nets),
                    "error ratio", "", ratio, ratio < 1);
    }
    paper_claim(work, paper_text(work, "inverse_gamma is always stable on %s", nets),
                "sinks where it is not, %", "", share_pct(survey->without_variance, survey->rows),
                !survey->without_variance);
}

static void describe_nets(struct reproduction *work, const struct run_result *run,
                          const struct survey *survey, const char *nets, const char *inputs)
{
    if (!survey->rows) {
        paper_remark(work, "No net of %s can be scored.", inputs);
        return;
    }
    paper_remark(work, "The %s are %zu nets of %s, with %zu sinks, behind %g ohm.", nets,
                 run->record.counts.nets, inputs, run->record.counts.sinks,
                 run->record.layout.rd_ohm[0]);
    if (survey->underdamped)
        paper_remark(
            work,
            "%.0f%% of the sinks of the %s are underdamped. The proposed metrics do not apply "
            "there, and the claims compare each with Elmore at the other sinks.",
            share_pct(survey->underdamped, survey->rows), nets);
}

static bool score(struct reproduction *work, struct run_options options, const char *nets,
                  struct error *error)
{
    options.metrics = "elmore,beta,beta_mode,gamma,inverse_gamma";
    options.ramp = paper_values(work, "0,50p", UNIT_SECOND);
    options.moments = true;
    struct survey survey = {0};
    struct run_observer observer = {.context = &survey, .begin = begin_survey, .row = survey_sink};
    struct run_result run;
    bool done = paper_run(work, &options, &observer, &run, error);
    if (done) {
        fill_table(work, &run.scores, nets, "delay");
        fill_table(work, &run.scores, nets, "slew");
        claim(work, &survey, nets);
        describe_nets(work, &run, &survey, nets, inputs_in_words(work, &options));
    }
    run_result_free(&run);
    return done;
}

static bool reproduce(struct reproduction *work, struct error *error)
{
    struct run_options rc = paper_stand_in_options(work, paper_circuit(work, "rc"));
    if (work->options->nets.count)
        return score(work, rc, "given nets", error);
    return score(work, rc, "RC trees", error) &&
           score(work, paper_run_options(work, paper_circuit(work, "rlc")), "RLC trees", error);
}

const struct paper beta_paper = {"beta", beta_data, reproduce};
