/* Pamunuwa, Elassaad and Tenhunen: two poles and a zero for coupled trees. Its three test beds
 * exist only as drawings, so one of each kind stands in, and many clusters test its claims.
 *
 * As in the paper, inputs are steps; the victim is timed at 10, 50 and 90%; and a pulse is timed at
 * its peak and at a quarter of it on either side, with errors as a share of the width between. */
#include "harness/papers/pamunuwa.h"

#include "harness/base/embed.h"
#include "harness/papers/runs.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

EMBED_FILE(pamunuwa_data, "testcases/papers/pamunuwa.json");

/* Each seed is the first at which the bed reaches the case that the paper shows with it. */
static const struct test_bed BEDS[] = {
    {"arbitrary", "4", 1000}, /* heavy aggressors: the victim fails condition B */
    {"far-end", "5", 10},     /* a strong aggressor fails condition A */
    {"distributed", "7", DEFAULT_DRIVER_OHM},
};

enum { AT_LOW, AT_MID, AT_HIGH, VICTIM_MEASURES };
enum { OF_PEAK, AT_ONSET, AT_PEAK, AT_DECAY, PULSE_MEASURES };

static const struct {
    const char *bed_table, *nets_table;
    size_t measures;
    const char *column[PULSE_MEASURES];
} TABLES[SHEET_COUNT] = {
    [SHEET_SINKS] = {"beds-victim", "nets-victim", VICTIM_MEASURES, {"10%", "50%", "90%"}},
    [SHEET_NOISE] = {"beds-noise",
                     "nets-noise",
                     PULSE_MEASURES,
                     {"peak", "25% rising", "peak time", "25% falling"}},
};

/* ---- One row ---- */

struct judgement {
    wb_stability stability;
    double error_pct[PULSE_MEASURES];
};

static wb_stability stability_of(const struct row *row)
{
    const char *name = row->notes ? strstr(row->notes, CASE_NOTE) : NULL;
    for (wb_stability c = 0; name && c < WB_CASE_COUNT; c++) {
        const char *noted = name + strlen(CASE_NOTE), *known = wb_stability_name(c);
        if (strcspn(noted, ";") == strlen(known) && strncmp(noted, known, strlen(known)) == 0)
            return c;
    }
    return WB_CASE_STABLE;
}

/* False where there is nothing to judge: no golden, or no model. */
static bool judge(const struct row *row, struct judgement *judgement)
{
    const double *v = row->value;
    double *pct = judgement->error_pct;
    judgement->stability = stability_of(row);
    if (row->sheet == SHEET_SINKS) {
        pct[AT_LOW] = error_pct(v[VICTIM_LOW_GOLDEN], v[VICTIM_LOW_MODEL]);
        pct[AT_MID] = error_pct(v[VICTIM_DELAY_GOLDEN], v[VICTIM_DELAY_MODEL]);
        pct[AT_HIGH] = error_pct(v[VICTIM_HIGH_GOLDEN], v[VICTIM_HIGH_MODEL]);
        return isfinite(pct[AT_LOW]) && isfinite(pct[AT_MID]);
    }
    double scale = 100 / v[NOISE_WIDTH_GOLDEN];
    pct[OF_PEAK] = error_pct(v[NOISE_PEAK_GOLDEN], v[NOISE_PEAK_MODEL]);
    pct[AT_ONSET] = scale * (v[NOISE_ONSET_MODEL] - v[NOISE_ONSET_GOLDEN]);
    pct[AT_PEAK] = scale * (v[NOISE_PEAK_TIME_MODEL] - v[NOISE_PEAK_TIME_GOLDEN]);
    pct[AT_DECAY] = pct[AT_ONSET] + scale * (v[NOISE_WIDTH_MODEL] - v[NOISE_WIDTH_GOLDEN]);
    return isfinite(pct[AT_DECAY]);
}

static bool is_of_all(const struct row *row)
{
    return row->sheet == SHEET_NOISE && strcmp(row->aggressor, "all") == 0;
}

/* ---- The test beds ---- */

struct bed_run {
    struct reproduction *work;
    const struct test_bed *bed;
    const char *sink;
    double primary_peak, secondary_peak; /* the largest of each, V */
};

static bool take_bed_row(void *context, const struct row *row, struct error *error)
{
    (void)error;
    struct bed_run *run = context;
    if (!run->sink)
        run->sink = paper_text(run->work, "%s", row->sink);
    if (strcmp(row->sink, run->sink) != 0 || is_of_all(row))
        return true;
    const bool is_pulse = row->sheet == SHEET_NOISE;
    if (is_pulse) {
        double *largest =
            row->value[NOISE_COUPLING] > 0 ? &run->primary_peak : &run->secondary_peak;
        *largest = fmax(*largest, row->value[NOISE_PEAK_GOLDEN]);
    }
    struct judgement judgement = {0};
    if (!judge(row, &judgement))
        return true;
    const char *name =
        paper_text(run->work, "%s%s%s (%s)", run->bed->name, is_pulse ? " " : "",
                   is_pulse ? row->aggressor : "", wb_stability_name(judgement.stability));
    for (size_t m = 0; m < TABLES[row->sheet].measures; m++)
        paper_cell(run->work, TABLES[row->sheet].bed_table, name, TABLES[row->sheet].column[m],
                   judgement.error_pct[m]);
    return true;
}

struct noise_settings bed_settings(const struct test_bed *bed, struct aggressor_rule *rule)
{
    *rule = (struct aggressor_rule){TRAIT_RD, NULL, bed->aggressor_rd};
    return (struct noise_settings){
        .size = {SIZE_MAX, SIZE_MAX}, .rules = 1, .rule = rule, .with_crossings = true};
}

static bool run_test_bed(struct reproduction *work, const struct test_bed *bed, struct error *error)
{
    struct aggressor_rule rule;
    const struct noise_settings settings = bed_settings(bed, &rule);
    const struct study study = noise_study(&settings);
    struct run_options options = paper_run_options(work, paper_circuit(work, bed->name));
    options.study = &study;
    options.source.net_glob = BED_VICTIM;

    struct bed_run run = {.work = work, .bed = bed};
    struct run_result result;
    bool done = paper_run(work, &options, &(struct run_observer){&run, .row = take_bed_row},
                          &result, error);
    run_result_free(&result);
    if (done && run.secondary_peak > 0)
        paper_remark(work,
                     "The model gives a secondary aggressor no pulse. On the %s bed the largest "
                     "is %.2g V, beside %.2g V from a primary one.",
                     bed->name, run.secondary_peak, run.primary_peak);
    return done && (!work->options->figures || draw_test_bed(work, bed, error));
}

/* ---- Many clusters ---- */

/* Rows are grouped by stability case, and again by the class of their sink. */
enum {
    FIRST_CLASS = WB_CASE_COUNT,
    FAR_SINKS = FIRST_CLASS + CLASS_FAR,
    ALL_SINKS = FIRST_CLASS + CLASS_ALL
};

struct mean {
    size_t count;
    double sum[PULSE_MEASURES];
};

struct population {
    struct mean mean[SHEET_COUNT][ALL_SINKS + 1];
    size_t on_trees, unstable; /* sinks */
};

static void add_judgement(struct mean *mean, const struct judgement *judgement)
{
    mean->count++;
    for (size_t m = 0; m < PULSE_MEASURES; m++)
        mean->sum[m] += fabs(judgement->error_pct[m]);
}

static bool take_row(void *context, const struct row *row, struct error *error)
{
    (void)error;
    struct population *population = context;
    if (row->sheet == SHEET_SINKS && !row_has_note(row, LOOPS_NOTE)) {
        population->on_trees++;
        population->unstable += isnan(row->value[VICTIM_OPPOSING_MODEL]) != 0;
    }
    struct judgement judgement = {0};
    if (!is_of_all(row) && judge(row, &judgement)) {
        add_judgement(&population->mean[row->sheet][judgement.stability], &judgement);
        add_judgement(&population->mean[row->sheet][FIRST_CLASS + row->sink_class], &judgement);
        add_judgement(&population->mean[row->sheet][ALL_SINKS], &judgement);
    }
    return true;
}

static double mean_pct(const struct mean *mean, size_t measure)
{
    return mean->count ? mean->sum[measure] / (double)mean->count : NAN;
}

static void tabulate(struct reproduction *work, enum sheet_id sheet, const struct mean *group)
{
    for (size_t c = 0; c <= ALL_SINKS; c++) {
        if (group[c].count == 0 && c != ALL_SINKS)
            continue;
        const char *table = TABLES[sheet].nets_table;
        const char *row =
            c < FIRST_CLASS
                ? paper_text(work, "case %s", wb_stability_name((wb_stability)c))
                : paper_text(work, "%s sinks", class_name((enum sink_class)(c - FIRST_CLASS)));
        paper_cell(work, table, row, "share, %", share_pct(group[c].count, group[ALL_SINKS].count));
        for (size_t m = 0; m < TABLES[sheet].measures; m++)
            paper_cell(work, table, row, TABLES[sheet].column[m], mean_pct(&group[c], m));
    }
}

static void claim_accuracy(struct reproduction *work, const char *statement, double least_pct,
                           double mean_error_pct)
{
    paper_claim(work, statement, "100 - mean error, %", paper_text(work, "%g", least_pct),
                100 - mean_error_pct, 100 - mean_error_pct >= least_pct);
}

static void judge_accuracy(struct reproduction *work, const struct population *population,
                           const struct scoreboard *scores)
{
    const struct mean *victim = population->mean[SHEET_SINKS];
    const struct mean *pulse = &population->mean[SHEET_NOISE][ALL_SINKS];
    for (size_t m = 0; m < VICTIM_MEASURES; m++)
        claim_accuracy(work,
                       paper_text(work, "delay at %s is over 90%% accurate at far sinks",
                                  TABLES[SHEET_SINKS].column[m]),
                       90, mean_pct(&victim[FAR_SINKS], m));
    claim_accuracy(work, "so is delay at 50% over all sinks", 90,
                   mean_pct(&victim[ALL_SINKS], AT_MID));
    claim_accuracy(work, "so is the one pole of case B, at 50%", 90,
                   mean_pct(&victim[WB_CASE_B], AT_MID));
    claim_accuracy(work, "the noise peak is 85% accurate", 85, mean_pct(pulse, OF_PEAK));

    double ratio = mean_pct(pulse, AT_PEAK) / mean_pct(&victim[ALL_SINKS], AT_MID);
    paper_claim(work, "the peak's time is more accurate than the 50% delay", "ratio of mean errors",
                "", ratio, ratio < 1);

    ratio = board_statistics(scores, 0, "delay_opposing", "pamunuwa", CLASS_ALL).mean_abs_pct /
            board_statistics(scores, 0, "delay_opposing", "scaled_switch_factor", CLASS_ALL)
                .mean_abs_pct;
    paper_claim(work, "it beats a switch factor of 2 on opposed delay", "ratio of mean errors", "",
                ratio, ratio < 1);
}

static void judge_stability(struct reproduction *work, const struct population *population)
{
    const struct mean *victim = population->mean[SHEET_SINKS],
                      *pulse = population->mean[SHEET_NOISE];
    size_t fail_a = pulse[WB_CASE_A].count + pulse[WB_CASE_A_NO_WINDOW].count;
    size_t fail_b = pulse[WB_CASE_B_LOW].count + pulse[WB_CASE_B_HIGH].count;
    paper_claim(work, "every model is stable", "sinks with an unstable one, %", "0",
                share_pct(population->unstable, population->on_trees), population->unstable == 0);

    /* The paper says "very occasionally", "infrequently" and "by far". */
    double share = share_pct(victim[WB_CASE_B].count, victim[ALL_SINKS].count);
    paper_claim(work, "a victim seldom fails B (we take under 10%)", "sinks, %", "", share,
                share < 10);
    share = share_pct(fail_a + fail_b, pulse[ALL_SINKS].count);
    paper_claim(work, "an aggressor seldom fails A or B (under 10%)", "pulses, %", "", share,
                share < 10);
    share = share_pct(fail_a, fail_a + fail_b);
    paper_claim(work, "A is much the commoner failure (over 2 in 3)", "failures that are A, %", "",
                share, fail_a > 2 * fail_b);
}

static bool run_population(struct reproduction *work, struct error *error)
{
    const bool is_generated = work->options->nets.count == 0;
    const struct noise_settings settings = {
        .size = {DEFAULT_AGGRESSORS, is_generated ? SIZE_MAX : 0}, .with_crossings = true};
    const struct study study = noise_study(&settings);
    struct run_options options = paper_stand_in_options(work, paper_circuit(work, "stand-in"));
    options.study = &study;
    options.source.net_glob = is_generated ? "victim*" : NULL;

    struct population population = {0};
    struct run_result result;
    bool done = paper_run(work, &options, &(struct run_observer){&population, .row = take_row},
                          &result, error);
    if (done) {
        for (enum sheet_id sheet = 0; sheet < SHEET_COUNT; sheet++)
            tabulate(work, sheet, population.mean[sheet]);
        judge_accuracy(work, &population, &result.scores);
        judge_stability(work, &population);
        const char *inputs = inputs_in_words(work, &options);
        if (result.record.counts.nets == 0)
            paper_remark(work, "No net of %s is coupled to another, so the claims are untested.",
                         inputs);
        else
            paper_remark(
                work,
                "The paper's circuits are not public. Its claims are tested on %zu victims of %s, "
                "with %g ohm drivers: %zu sinks and %zu pulses.",
                result.record.counts.nets, inputs, DEFAULT_DRIVER_OHM,
                population.mean[SHEET_SINKS][ALL_SINKS].count,
                population.mean[SHEET_NOISE][ALL_SINKS].count);
    }
    run_result_free(&result);
    return done;
}

static bool reproduce(struct reproduction *work, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(BEDS); i++)
        if (!run_test_bed(work, &BEDS[i], error))
            return false;
    return run_population(work, error);
}

const struct paper pamunuwa_paper = {"pamunuwa", pamunuwa_data, reproduce};
