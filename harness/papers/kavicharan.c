/* Kavicharan, Murthy and Bheema Rao: the U-transform on a distributed RLC line. Tables II and III
 * count time from the start of the ramp, which is our delay plus half of it. Their "Pade 3/3"
 * column behaves as Pade 2/2, so `pade22` is compared with it, and the true `pade33` stands beside.
 */
#include "harness/papers/kavicharan.h"

#include "harness/base/embed.h"
#include "harness/papers/published.h"

#include <math.h>

EMBED_FILE(kavicharan_data, "testcases/papers/kavicharan.json");

enum { RAMP, STEP, INPUTS }; /* a run's settings */

static const char *const tabulated[] = {"eudes4", "pade22", "u33", "pade33"};

/* Those of the paper at every order, the earlier models that it cites, and one of ours. */
#define MODELS                                                                                     \
    "eudes4,pade22,u22,pade33,u33,pade44,u44,pade55,u55,pade66,u66,pade77,u77,pade88,u88,"         \
    "sakurai,kahng_muddu,equivalent_elmore,ismail_friedman,first_wave"

struct run_options kavicharan_line(struct reproduction *work, size_t row)
{
    struct strings names = paper_rows(work, "II");
    const char *name = row < names.count ? names.item[row] : "";
    struct run_options options = paper_run_options(work, paper_circuit(work, name));
    options.rd =
        paper_values(work, paper_circuit(work, paper_text(work, "%s driver", name)), UNIT_OHM);
    return options;
}

static double crossing_ps(const struct sink_rows *line, size_t input, const char *metric)
{
    return row_value(line->layout, sink_rows_find(line, "out", input), "delay", metric) +
           line->layout->ramp_ps[input] / 2;
}

static double peak_v(const struct sink_rows *line, size_t input, const char *metric)
{
    return row_value(line->layout, sink_rows_find(line, "out", input), "peak", metric);
}

static void fill_row(struct reproduction *work, const char *row, const struct sink_rows *line)
{
    paper_cell(work, "II", row, "hspice", crossing_ps(line, RAMP, "golden"));
    paper_cell(work, "III", row, "hspice", peak_v(line, RAMP, "golden"));
    for (size_t m = 0; m < COUNT_OF(tabulated); m++) {
        paper_cell(work, "II", row, tabulated[m], crossing_ps(line, RAMP, tabulated[m]));
        paper_cell(work, "III", row, tabulated[m], peak_v(line, RAMP, tabulated[m]));
    }
}

struct spread {
    double mean, worst; /* absolute errors, %; NaN if the model failed on any line */
};

typedef double reading(const struct sink_rows *line, size_t input, const char *metric);

static struct spread errors_of(reading *read, const struct sink_rows *lines, size_t count,
                               size_t input, const char *metric)
{
    struct spread spread = {0};
    for (size_t i = 0; i < count; i++) {
        double pct =
            fabs(error_pct(read(&lines[i], input, "golden"), read(&lines[i], input, metric)));
        spread.mean += pct / (double)count;
        spread.worst = fmax(spread.worst, pct);
    }
    return isnan(spread.mean) ? (struct spread){NAN, NAN} : spread;
}

static void fill_models(struct reproduction *work, const struct sink_rows *lines)
{
    static const char *const input_name[INPUTS] = {"ramp", "step"};
    struct strings models = {0};
    if (!strings_split(&models, &work->arena, MODELS, ','))
        paper_fault(work, FAULT_MEMORY);
    for (size_t m = 0; m < models.count; m++) {
        const char *model = models.item[m];
        for (size_t input = 0; input < INPUTS; input++) {
            struct spread crossing = errors_of(crossing_ps, lines, KAVICHARAN_LINES, input, model);
            paper_cell(work, "models", model, paper_text(work, "%s mean", input_name[input]),
                       crossing.mean);
            paper_cell(work, "models", model, paper_text(work, "%s worst", input_name[input]),
                       crossing.worst);
        }
        paper_cell(work, "models", model, "ramp peak worst",
                   errors_of(peak_v, lines, KAVICHARAN_LINES, RAMP, model).worst);
    }
}

static void claim_accuracy(struct reproduction *work, const struct sink_rows *lines)
{
    double crossing = errors_of(crossing_ps, lines, KAVICHARAN_SHORT_LINES, RAMP, "u33").worst;
    double peak = errors_of(peak_v, lines, KAVICHARAN_LINES, RAMP, "u33").worst;
    paper_claim(work, "u33's delay is within 0.5% on 2 mm lines", "worst error, %", "0.5", crossing,
                crossing <= 0.5);
    paper_claim(work, "u33's peak is within 1% on every line", "worst error, %", "1", peak,
                peak <= 1);

    /* "Nearly four times", taken as anything that rounds to four. */
    static const char *const rivals[] = {"eudes4", "pade22", "pade33"};
    const struct sink_rows *long_lines = lines + KAVICHARAN_SHORT_LINES;
    size_t count = KAVICHARAN_LINES - KAVICHARAN_SHORT_LINES;
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        double ratio = errors_of(crossing_ps, long_lines, count, RAMP, rivals[i]).mean /
                       errors_of(crossing_ps, long_lines, count, RAMP, "u33").mean;
        paper_claim(work,
                    paper_text(work, "u33 is four times as accurate as %s from 5 mm", rivals[i]),
                    "error ratio", "4", ratio, ratio >= 3.5);
    }
}

static bool reproduce_tables(struct reproduction *work, struct sink_rows *lines,
                             struct error *error)
{
    struct strings names = paper_rows(work, "II");
    for (size_t i = 0; i < KAVICHARAN_LINES; i++) {
        struct run_options options = kavicharan_line(work, i);
        options.metrics = MODELS;
        options.ramp = paper_values(work, paper_text(work, "%g,0", KAVICHARAN_RAMP), UNIT_SECOND);
        if (work->fault || !sink_rows_run(work, &options, NULL, &lines[i], error))
            return false;
        fill_row(work, names.item[i], &lines[i]);
    }
    fill_models(work, lines);
    claim_accuracy(work, lines);
    return true;
}

static bool reproduce(struct reproduction *work, struct error *error)
{
    struct sink_rows lines[KAVICHARAN_LINES] = {0};
    bool done = reproduce_tables(work, lines, error) && kavicharan_test_approximants(work, error) &&
                kavicharan_test_waveforms(work, error);
    for (size_t i = 0; i < KAVICHARAN_LINES; i++)
        sink_rows_free(&lines[i]);
    paper_remark(work, "The golden, on a lossy transmission line, takes the place of HSPICE.");
    return done;
}

const struct paper kavicharan_paper = {"kavicharan", kavicharan_data, reproduce};
