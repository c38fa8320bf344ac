#include "harness/report/standings.h"

#include <math.h>
#include <string.h>

static const double LEVEL_PCT =
    1e-6; /* mean errors this close differ by the printed digits alone */

static double blend(double a, double b, double share_of_b)
{
    return a + (b - a) * share_of_b;
}

static void join_scored(struct statistics *total, const struct statistics *part)
{
    double share = (double)part->sinks / (double)(total->sinks + part->sinks);
    double gap = part->mean_abs_pct - total->mean_abs_pct;
    total->std_abs_pct = sqrt(blend(pow(total->std_abs_pct, 2), pow(part->std_abs_pct, 2), share) +
                              share * (1 - share) * gap * gap);
    total->mean_abs_pct += gap * share;
    total->mean_pct = blend(total->mean_pct, part->mean_pct, share);
    total->mean_abs = blend(total->mean_abs, part->mean_abs, share);
    total->mean_estimate = blend(total->mean_estimate, part->mean_estimate, share);
    for (size_t i = 0; i < ERROR_BINS; i++)
        total->within_pct[i] = blend(total->within_pct[i], part->within_pct[i], share);
    total->max_over_pct = fmax(total->max_over_pct, part->max_over_pct);
    total->max_under_pct = fmax(total->max_under_pct, part->max_under_pct);
    total->max_abs = fmax(total->max_abs, part->max_abs);
    total->median_abs_pct = total->p99_abs_pct = NAN;
    total->nets += part->nets;
    total->sinks += part->sinks;
}

void statistics_join(struct statistics *total, const struct statistics *part)
{
    size_t seen = total->sinks + total->not_applicable, more = part->sinks + part->not_applicable;
    size_t not_applicable = total->not_applicable + part->not_applicable;
    double golden = seen == 0   ? part->mean_golden
                    : more == 0 ? total->mean_golden
                                : blend(total->mean_golden, part->mean_golden,
                                        (double)more / (double)(seen + more));
    if (total->sinks == 0)
        *total = *part;
    else if (part->sinks > 0)
        join_scored(total, part);
    total->not_applicable = not_applicable;
    total->mean_golden = golden;
}

double statistics_worst(const struct statistics *statistics)
{
    return statistics->max_under_pct > statistics->max_over_pct ? -statistics->max_under_pct
                                                                : statistics->max_over_pct;
}

bool statistics_is_partial(const struct statistics *statistics)
{
    size_t seen = statistics->sinks + statistics->not_applicable;
    return statistics->sinks > 0 && (double)statistics->sinks < FULL_COVERAGE * (double)seen;
}

struct statistics standings_get(const struct standings *standings, size_t setting, size_t series,
                                enum sink_class sink_class)
{
    return setting == EVERY_SETTING
               ? standings->overall[series * CLASS_COUNT + sink_class]
               : scoreboard_get(&standings->result->scores, setting, series, sink_class);
}

const char *standings_metric(const struct standings *standings, size_t series)
{
    return standings->result->scores.series[series].metric;
}

static bool ranks_before(const struct standings *standings, size_t first, size_t second)
{
    struct statistics a = standings_get(standings, EVERY_SETTING, first, CLASS_ALL);
    struct statistics b = standings_get(standings, EVERY_SETTING, second, CLASS_ALL);
    bool a_is_full = !statistics_is_partial(&a);
    bool b_is_full = !statistics_is_partial(&b);
    return a_is_full != b_is_full ? a_is_full : a.mean_abs_pct < b.mean_abs_pct - LEVEL_PCT;
}

static bool enter(struct standings *standings, size_t index)
{
    const struct series *series = &standings->result->scores.series[index];
    struct contest *contest = NULL;
    for (size_t i = 0; i < standings->contests; i++)
        if (strcmp(standings->contest[i].quantity, series->quantity) == 0)
            contest = &standings->contest[i];
    if (!contest)
        contest = LIST_ADD(&standings->arena, standings->contest, standings->contests);
    size_t *last = contest ? LIST_ADD(&standings->arena, contest->series, contest->entries) : NULL;
    if (!last)
        return false;
    contest->quantity = series->quantity;
    contest->unit = series->unit;
    size_t place = contest->entries - 1;
    for (; place > 0 && ranks_before(standings, index, contest->series[place - 1]); place--)
        contest->series[place] = contest->series[place - 1];
    contest->series[place] = index;
    return true;
}

static bool list_metrics(struct standings *standings)
{
    for (size_t q = 0; q < standings->contests; q++) {
        for (size_t i = 0; i < standings->contest[q].entries; i++) {
            const char *metric = standings_metric(standings, standings->contest[q].series[i]);
            if (!strings_have(&standings->metrics, metric) &&
                !strings_add(&standings->metrics, &standings->arena, metric))
                return false;
        }
    }
    return true;
}

bool standings_open(struct standings *standings, const struct run_result *result)
{
    *standings = (struct standings){.result = result};
    const struct scoreboard *board = &result->scores;
    standings->overall =
        ARENA_NEW(&standings->arena, struct statistics, board->series_count * CLASS_COUNT + 1);
    if (!standings->overall)
        return false;
    bool has_sinks[CLASS_COUNT] = {false};
    for (size_t setting = 0; setting < layout_settings(&result->record.layout); setting++) {
        for (size_t i = 0; i < board->series_count * CLASS_COUNT; i++) {
            struct statistics part =
                scoreboard_get(board, setting, i / CLASS_COUNT, i % CLASS_COUNT);
            statistics_join(&standings->overall[i], &part);
            has_sinks[i % CLASS_COUNT] |= part.sinks > 0;
        }
    }
    for (enum sink_class c = CLASS_NEAR; c < CLASS_ALL; c++)
        if (has_sinks[c])
            standings->sink_class[standings->classes++] = c;
    if (standings->classes < 2)
        standings->classes = 0;
    standings->sink_class[standings->classes++] = CLASS_ALL;

    for (size_t s = 0; s < board->series_count; s++)
        if (standings_get(standings, EVERY_SETTING, s, CLASS_ALL).sinks > 0 && !enter(standings, s))
            return false;
    return list_metrics(standings);
}

void standings_close(struct standings *standings)
{
    arena_free(&standings->arena);
}

static bool beats(const struct placing *placing, const struct placing *holder)
{
    return !holder->metric ||
           placing->statistics.mean_abs_pct < holder->statistics.mean_abs_pct - LEVEL_PCT;
}

/* `noise` takes no metric of the user's, but has baselines that the library does not list. */
static bool is_users_metric(const struct standings *standings, const char *metric)
{
    return !wb_metric_find(metric) && !standings->result->record.layout.sheet[SHEET_NOISE].columns;
}

static bool is_yardstick(const struct contest *contest, const char *metric)
{
    return strcmp(metric, strcmp(contest->quantity, "slew") == 0 ? "scaled_s2m" : "d2m") == 0;
}

struct verdict standings_verdict(const struct standings *standings, const struct contest *contest,
                                 size_t setting, enum sink_class sink_class)
{
    size_t most = 0;
    for (size_t i = 0; i < contest->entries; i++) {
        size_t sinks = standings_get(standings, setting, contest->series[i], sink_class).sinks;
        most = sinks > most ? sinks : most;
    }
    struct verdict verdict = {0};
    struct placing own = {0};
    for (size_t i = 0; i < contest->entries; i++) {
        struct placing placing = {
            standings_metric(standings, contest->series[i]),
            standings_get(standings, setting, contest->series[i], sink_class)};
        if (placing.statistics.sinks == 0)
            continue;
        if (is_yardstick(contest, placing.metric) && !statistics_is_partial(&placing.statistics))
            verdict.familiar = placing;
        else if (is_users_metric(standings, placing.metric) && beats(&placing, &own))
            own = placing;
        if ((double)placing.statistics.sinks < FULL_COVERAGE * (double)most) {
            if (beats(&placing, &verdict.partial))
                verdict.partial = placing;
        } else if (beats(&placing, &verdict.best)) {
            verdict.second = verdict.best;
            verdict.best = placing;
        } else if (beats(&placing, &verdict.second)) {
            verdict.second = placing;
        }
    }
    if (verdict.partial.metric && !beats(&verdict.partial, &verdict.best))
        verdict.partial.metric = NULL;
    if (own.metric)
        verdict.familiar = own;
    return verdict;
}

bool verdict_won_by(const struct verdict *verdict, const struct statistics *statistics)
{
    const struct statistics *best = &verdict->best.statistics;
    return verdict->best.metric && statistics->sinks >= best->sinks &&
           fabs(statistics->mean_abs_pct - best->mean_abs_pct) <= LEVEL_PCT;
}

/* The lower, the sooner a metric is shown. */
static int claim_of(const struct standings *standings, const struct contest *contest, size_t place)
{
    const char *metric = standings_metric(standings, contest->series[place]);
    return is_users_metric(standings, metric) ? 0
           : place == 0                       ? 1
           : is_yardstick(contest, metric)    ? 2
                                              : 3;
}

size_t contest_choose(const struct standings *standings, const struct contest *contest, size_t most,
                      size_t *series)
{
    enum { CLAIMS = 4 };
    size_t places[CLAIMS] = {0}, count = 0;
    for (size_t i = 0; i < contest->entries; i++)
        places[claim_of(standings, contest, i)]++;
    for (size_t claim = 0; claim < CLAIMS; most -= places[claim++])
        places[claim] = places[claim] < most ? places[claim] : most;
    for (size_t i = 0; i < contest->entries; i++) {
        size_t *left = &places[claim_of(standings, contest, i)];
        if (*left > 0) {
            series[count++] = contest->series[i];
            --*left;
        }
    }
    return count;
}
