/* Waveforms from an RC circuit's modes, measured by scanning and bisection. */
#include "testcases/support/oracle.h"
#include "testcases/support/oracle_modes.h"
#include "testcases/support/suite.h"

static const double SCAN_GROWTH = 1.1; /* of the time since the latest corner of any input */
static const double FIRST_STEP = 1e-3; /* of the fastest time constant */
static const double SETTLED = 50;      /* slowest time constants */
static const double BISECTION_TOLERANCE = 1e-12;
enum { MOST_HALVINGS = 120 };

struct probe {
    const struct oracle_rc *oracle;
    const struct oracle_drive *drive;
    size_t drives;
    int32_t node;
};

/* How far the node is behind a voltage that would follow its own source at once. */
static double lag(const struct oracle_rc *oracle, size_t source, int32_t node, double ramp,
                  double time)
{
    double sum = 0, driven = fmin(time, ramp);
    for (size_t m = 0; m < oracle->modes && time - driven <= SETTLED * oracle->tau[m]; m++) {
        double tau = oracle->tau[m];
        double gathered = ramp > 0 ? -expm1(-fmin(driven / tau, SETTLED)) * tau / ramp : 1;
        sum += oracle->shape[node][m] * oracle->weight[source][m] * gathered *
               exp((driven - time) / tau);
    }
    return sum;
}

double oracle_rc_value(const struct oracle_rc *oracle, size_t source, int32_t node, double ramp,
                       double time)
{
    if (time < 0)
        return 0;
    double input = time < ramp ? time / ramp : 1;
    return (oracle->source_of[node] == source ? input : 0) - lag(oracle, source, node, ramp, time);
}

static double voltage(const struct probe *p, double time)
{
    double sum = 0;
    for (size_t j = 0; j < p->drives; j++)
        if (p->drive[j].swing != 0)
            sum += p->drive[j].swing * oracle_rc_value(p->oracle, j, p->node, p->drive[j].ramp,
                                                       time - p->drive[j].start);
    return sum;
}

double oracle_rc_driven(const struct oracle_rc *oracle, const struct oracle_drive *drive,
                        int32_t node, double time)
{
    return voltage(&(struct probe){oracle, drive, oracle->sources, node}, time);
}

/* The scan's next time: it visits every corner, and is infinite once all has settled. */
static double next_time(const struct probe *p, double time)
{
    double behind = 0, ahead = INFINITY;
    for (size_t j = 0; j < 2 * p->drives; j++) {
        double corner = p->drive[j / 2].start + (j % 2 ? p->drive[j / 2].ramp : 0);
        if (corner <= time)
            behind = fmax(behind, corner);
        else
            ahead = fmin(ahead, corner);
    }
    const struct oracle_rc *oracle = p->oracle;
    if (oracle->modes == 0 || time - behind > SETTLED * oracle->tau[0])
        return ahead;
    double step = (time - behind) * (SCAN_GROWTH - 1) + FIRST_STEP * oracle->tau[oracle->modes - 1];
    return fmin(ahead, fmax(time + step, nextafter(time, INFINITY)));
}

/* Between a time at which sign * voltage is below the level and one at which it is not. */
static double bisect(const struct probe *p, double sign, double level, double under, double over)
{
    for (int k = 0; k < MOST_HALVINGS && fabs(over - under) > BISECTION_TOLERANCE * over; k++) {
        double middle = (under + over) / 2;
        *(sign * voltage(p, middle) < level ? &under : &over) = middle;
    }
    return over;
}

static double first_crossing(const struct probe *p, double sign, double level)
{
    double before = 0, time = 0;
    while (sign * voltage(p, time) < level) {
        before = time;
        time = next_time(p, time);
        if (isinf(time))
            ck_abort_msg("node %d never reaches %g V", p->node, sign * level);
    }
    return bisect(p, sign, level, before, time);
}

double oracle_rc_crossing(const struct oracle_rc *oracle, const struct oracle_drive *drive,
                          int32_t node, double level)
{
    return first_crossing(&(struct probe){oracle, drive, oracle->sources, node}, 1, level);
}

/* From the source's crossing to the node's. Far into a long ramp the subtraction would lose the
 * digits that the lag still has. */
static double delay_at(const struct oracle_rc *oracle, int32_t node, double ramp, double level)
{
    struct oracle_drive rise = {.swing = 1, .ramp = ramp};
    double time = first_crossing(&(struct probe){oracle, &rise, 1, node}, 1, level);
    return time < ramp ? ramp * lag(oracle, 0, node, ramp, time) : time - level * ramp;
}

struct oracle_timing oracle_rc_timing(const struct oracle_rc *oracle, int32_t node,
                                      wb_stimulus stimulus)
{
    double ramp = stimulus.ramp;
    wb_levels at = stimulus.levels;
    double spread = delay_at(oracle, node, ramp, at.high) - delay_at(oracle, node, ramp, at.low);
    return (struct oracle_timing){.delay = delay_at(oracle, node, ramp, at.mid),
                                  .slew = spread + (at.high - at.low) * ramp,
                                  .peak = 1};
}

/* Ternary search, which also finds a peak at a corner. */
static void refine_peak(const struct probe *p, double early, double late, struct oracle_pulse *best)
{
    for (int k = 0; k < MOST_HALVINGS && late - early > BISECTION_TOLERANCE * late; k++) {
        double a = early + (late - early) / 3, b = late - (late - early) / 3;
        double at_a = voltage(p, a), at_b = voltage(p, b);
        if (fabs(at_a) > fabs(best->peak))
            *best = (struct oracle_pulse){.peak = at_a, .peak_time = a};
        if (fabs(at_a) < fabs(at_b))
            early = a;
        else
            late = b;
    }
}

static struct oracle_pulse find_peak(const struct probe *p)
{
    struct oracle_pulse best = {.peak = voltage(p, 0)};
    double t[3] = {0}, size[3] = {0, fabs(best.peak)};
    while (!isinf(t[2] = next_time(p, t[1]))) {
        double v = voltage(p, t[2]);
        size[2] = fabs(v);
        if (size[2] > fabs(best.peak))
            best = (struct oracle_pulse){.peak = v, .peak_time = t[2]};
        if (size[1] > size[0] && size[1] >= size[2] && size[1] > 0.9 * fabs(best.peak))
            refine_peak(p, t[0], t[2], &best);
        for (int k = 0; k < 2; k++) {
            t[k] = t[k + 1];
            size[k] = size[k + 1];
        }
    }
    return best;
}

struct oracle_pulse oracle_rc_pulse(const struct oracle_rc *oracle,
                                    const struct oracle_drive *drive, int32_t node)
{
    struct probe p = {oracle, drive, oracle->sources, node};
    struct oracle_pulse pulse = find_peak(&p);
    if (pulse.peak == 0)
        return pulse;
    double sign = copysign(1, pulse.peak), quarter = fabs(pulse.peak) / 4;
    pulse.quarter_rise = first_crossing(&p, sign, quarter);
    double last_over = pulse.peak_time, time = last_over;
    while (!isinf(time = next_time(&p, time)))
        if (sign * voltage(&p, time) >= quarter)
            last_over = time;
    pulse.quarter_fall = bisect(&p, sign, quarter, next_time(&p, last_over), last_over);
    return pulse;
}
