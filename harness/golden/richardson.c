/* The trapezoidal rule's error is of order h^2, so (4 fine - coarse) / 3 is of order h^4. */
#include "harness/golden/richardson.h"

#include "harness/golden/table.h"

#include <math.h>
#include <string.h>

static const double LEAST_DOUBT = 2e-4;         /* V */
static const double MOST_BETWEEN_POINTS = 2e-3; /* V */

/* ---- Responses ---- */

/* Adds `weight` times one run's area and rest to the rows, which stand at the coarse run's times.
 * The source's own edge delays a line's response by half its length. */
static void accumulate(const struct transient_pair *pair, const struct transient *run, size_t probe,
                       double weight, struct table_row *rows)
{
    const double *rest = run->rest + probe * run->points, *area = run->area + probe * run->points;
    for (size_t k = 0, row = 0; k < run->points && row < pair->coarse.points; k++) {
        if (run->time[k] != pair->coarse.time[row])
            continue;
        rows[row].area[0] += weight * (area[k] - pair->edge / 2) * pair->unit;
        rows[row++].area[1] += weight * rest[k];
    }
}

/* The integrator needs many more points in a period than interpolation does, and measuring costs
 * more than simulating. So a smooth response keeps only one knot in so many. */
static size_t thinning(const struct transient_pair *pair)
{
    if (pair->edge > 0 || pair->level < 3)
        return 1;
    return pair->level < 6 ? (size_t)1 << (pair->level - 3) : 8;
}

/* A lumped circuit's waveform is taken from its area alone, in which ringing too fast for the grid
 * is small. A line's is smooth only from one flight to the next. */
static void differentiate(const struct transient_pair *pair, const double *time,
                          struct table_row *rows)
{
    const struct transient *coarse = &pair->coarse;
    if (pair->edge == 0) {
        table_differentiate(time, rows, coarse->points + 1, 0, thinning(pair));
        return;
    }
    for (size_t first = 1, k = 1; k <= coarse->points; k++) {
        if (coarse->time[k - 1] == floor(coarse->time[k - 1])) {
            table_differentiate(time + first, rows + first, k + 1 - first, 1, 1);
            first = k + 1;
        }
    }
}

struct response *richardson_responses(const struct transient_pair *pair, bool settled,
                                      struct arena *arena)
{
    size_t points = pair->coarse.points, stride = thinning(pair), knots = points / stride + 1;
    double *time = ARENA_NEW(arena, double, points + 1), *knot = ARENA_NEW(arena, double, knots);
    struct table_row *all = ARENA_NEW(arena, struct table_row, points + 1);
    struct table_row *rows = ARENA_NEW(arena, struct table_row, knots * pair->probes);
    struct response *responses = ARENA_NEW(arena, struct response, pair->probes);
    if (!time || !knot || !all || !rows || !responses)
        return NULL;
    for (size_t k = 1; k <= points; k++)
        time[k] = (pair->coarse.time[k - 1] - pair->edge / 2) * pair->unit;
    for (size_t k = 0; k < knots; k++)
        knot[k] = time[k * stride];

    double horizon = settled ? 0 : knot[knots - 2];
    for (size_t p = 0; p < pair->probes; p++, rows += knots) {
        memset(all, 0, (points + 1) * sizeof *all);
        accumulate(pair, &pair->fine, p, 4.0 / 3, all + 1);
        accumulate(pair, &pair->coarse, p, -1.0 / 3, all + 1);
        differentiate(pair, time, all);
        for (size_t k = 0; k < knots; k++)
            rows[k] = all[k * stride];
        responses[p] = (struct response){table_at, rows, 1, RESPONSE_RINGING, knots, knot, horizon};
        if (rows[1].area[0] == 0 && rows[knots - 1].area[0] == 0)
            responses[p] = table_instant(1);
    }
    return responses;
}

/* ---- Peaks ---- */

/* One probe's samples, read at rising times. */
struct reader {
    const double *time, *rest, *area;
    size_t points, at;
};

static double area_at(struct reader *reader, double t)
{
    if (t <= reader->time[0])
        return fmax(t, 0) * reader->rest[0];
    while (reader->at + 2 < reader->points && reader->time[reader->at + 1] < t)
        reader->at++;
    size_t k = reader->at;
    double offset = t - reader->time[k], part = offset / (reader->time[k + 1] - reader->time[k]);
    return reader->area[k] +
           offset * (reader->rest[k] + part * (reader->rest[k + 1] - reader->rest[k]) / 2);
}

struct sampled_peak {
    double volts;
    double between; /* how much higher the waveform may be between the points */
};

/* The highest voltage at the run's points, counted from the start of the ramp and from its end. */
static struct sampled_peak sampled_peak(const struct transient *run, size_t probe, double ramp)
{
    struct sampled_peak best = {1, 0};
    const double *rest = run->rest + probe * run->points, *area = run->area + probe * run->points;
    bool is_step = ramp < run->time[0];
    for (int from_end = 0; from_end < (is_step ? 1 : 2); from_end++) {
        struct reader now = {run->time, rest, area, run->points, 0}, then = now;
        double v[3] = {0};
        for (size_t k = 0; k < run->points; k++) {
            double t = run->time[k] + from_end * ramp;
            if (t > run->time[run->points - 1])
                break;
            v[0] = v[1];
            v[1] = v[2];
            v[2] = is_step ? 1 - rest[k]
                           : (fmin(t, ramp) - area_at(&now, t) + area_at(&then, t - ramp)) / ramp;
            if (v[1] > best.volts)
                best = (struct sampled_peak){v[1], fabs(v[0] - 2 * v[1] + v[2]) / 8};
        }
    }
    return best;
}

/* Where fast ringing has slipped out of phase between the runs, extrapolating swells it by up to
 * 5/3, while each run alone has its height right. So an extrapolated peak counts only if it has
 * moved no further than the runs differ. */
double richardson_peak(const struct transient_pair *pair, size_t probe, double ramp, double peak)
{
    ramp /= pair->unit;
    if (ramp >= pair->fine.time[pair->fine.points - 1] / 2)
        return peak;
    struct sampled_peak fine = sampled_peak(&pair->fine, probe, ramp);
    double doubt = fabs(fine.volts - sampled_peak(&pair->coarse, probe, ramp).volts) +
                   fmin(fine.between, MOST_BETWEEN_POINTS) + LEAST_DOUBT;
    return fabs(peak - fine.volts) <= doubt ? peak : fine.volts;
}
