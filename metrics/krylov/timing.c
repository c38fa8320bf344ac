/* One sink's waveform and crossings. After a step, u(t) = sum of k exp(-t / tau) is still to come.
 * Under a ramp of length T the sink is behind the source by the mean of u over the last T.
 *
 * A crossing is held as its delay after the source's crossing of the same level, which keeps its
 * digits however long the ramp is. */
#include "metrics/core/metric.h"
#include "metrics/krylov/model.h"

static const double FADED = 36;       /* time constants, after which a mode is rounding error */
static const double LAST_STEP = 2e-3; /* relative; Halley's method leaves about its cube */
static const double NARROW = 1e-12;   /* relative width of a bracket that holds no better root */
static const double SCAN_STEP = 0.1;  /* relative */
static const double GRAZING = 4e-3;   /* of the way from a level to the nearer rail, roughly */
enum { MOST_STEPS = 200 };

struct wave {
    size_t modes;
    double ramp;
    const double *rate;
    double size[WB_KRYLOV_MOST_ORDER]; /* k; under a ramp, k tau / T */
    double left[WB_KRYLOV_MOST_ORDER]; /* of the mode's lag, when the input has finished */
};

/* A voltage and its first two derivatives. */
struct point {
    double value, slope, bend;
};

static void find_wave(const struct wb_krylov_model *model, const double *row, double ramp,
                      struct wave *wave)
{
    const size_t width = wb_krylov_padded(model->order);

    wave->modes = model->modes;
    wave->rate = model->rate;
    wave->ramp = ramp;
    for (size_t m = 0; m < model->modes; m++) {
        double k = model->drive[m] * wb_krylov_dot(model->shape + m * model->capacity, row, width);
        double length = ramp * model->rate[m]; /* of the ramp, in time constants */
        wave->size[m] = wave->left[m] = length > 0 ? k / length : k;
        if (length > 0 && length < FADED)
            wave->left[m] *= -expm1(-length);
    }
}

/* How far the sink is behind the source. */
static struct point lag_at(const struct wave *wave, double time)
{
    const bool rising = time < wave->ramp;
    const double since = rising ? time : time - wave->ramp;
    struct point lag = {0};
    for (size_t m = 0; m < wave->modes; m++) {
        double rate = wave->rate[m], x = since * rate, part;
        if (x > FADED) {
            lag.value += rising ? wave->size[m] : 0;
            continue;
        }
        if (rising) {
            double change = wave->size[m] * expm1(-x);
            lag.value -= change;
            part = -wave->size[m] - change;
        } else {
            part = wave->left[m] * exp(-x);
            lag.value += part;
        }
        lag.slope -= part * rate;
        lag.bend += part * rate * rate;
    }
    return lag;
}

/* The sink's voltage less the level, `delay` after the source has crossed it. */
static struct point excess_at(const struct wave *wave, double level, double delay)
{
    double time = level * wave->ramp + delay;
    struct point lag = lag_at(wave, time);
    if (time < wave->ramp)
        return (struct point){delay / wave->ramp - lag.value, 1 / wave->ramp - lag.slope,
                              -lag.bend};
    return (struct point){1 - level - lag.value, -lag.slope, -lag.bend};
}

/* Halley's method, kept within a bracket whose late end may be infinite. NaN if it fails. */
static double solve(const struct wave *wave, double level, double early, double late, double delay)
{
    const double corner = (1 - level) * wave->ramp;
    for (int k = 0; k < MOST_STEPS; k++) {
        struct point at = excess_at(wave, level, delay);
        if (at.value == 0)
            return delay;
        *(at.value < 0 ? &early : &late) = delay;
        double newton = -at.value / at.slope, curve = newton * at.bend / (2 * at.slope);
        double next = delay + (fabs(curve) < 0.5 ? newton / (1 + curve) : newton);
        if (!(next >= early && next <= late && isfinite(next)))
            next = isinf(late) ? 2 * delay : (early + late) / 2;
        else if (fabs(newton) <= LAST_STEP * fabs(next) && fabs(curve) <= LAST_STEP &&
                 (delay < corner) == (next < corner))
            return next;
        if (late - early <= NARROW * fabs(next))
            return next;
        delay = next;
    }
    return NAN;
}

/* Roughly when a steady step response crosses, from its table; 0 if it has by the first time. The
 * search runs backwards, since a model is least sure long before the sink's edge. */
static double guess_step(const struct wb_krylov_model *model, const double *rest, double level)
{
    const double goal = 1 - level;
    size_t k = model->times;
    while (k > 0 && rest[k - 1] <= goal)
        k--;
    if (k == 0)
        return 0;
    const double time = ldexp(model->first_time, (int)k - 1);
    if (k == model->times)
        return time;
    /* Through (1, a) and (2, b), ln u is nearly straight; ln(a / b) is near 2 (a - b) / (a + b). */
    double a = rest[k - 1], b = rest[k] > 0 ? rest[k] : 0;
    return time * (1 + (a - goal) * (a + b) / ((a + goal) * (a - b)));
}

/* Without floating capacitors the response rises steadily, and a ramp's crossing lies between the
 * step's and that plus the ramp. */
static double steady_crossing(const struct wb_krylov_model *model, const struct wave *wave,
                              const double *rest, double level)
{
    double step = guess_step(model, rest, level), lead = level * wave->ramp;
    if (step == 0 && wave->ramp == 0 && excess_at(wave, level, 0).value >= 0)
        return 0;
    double start = step > 0 ? step : model->first_time;
    return solve(wave, level, step / 2 > lead ? step / 2 - lead : 0, INFINITY, start);
}

/* A scan's steps grow with the time since the input's last corner, and land on the ramp's end. */
static double scan_after(const struct wb_krylov_model *model, double ramp, double time)
{
    double since = time < ramp ? time : time - ramp;
    double step = fmax(since * SCAN_STEP, fmax(model->first_time, time * NARROW));
    return time < ramp ? fmin(time + step, ramp) : time + step;
}

static bool is_still(const struct wave *wave)
{
    for (size_t m = 0; m < wave->modes; m++)
        if (wave->size[m] != 0)
            return false;
    return true;
}

/* With them it may turn back, so the first crossing is searched for. NaN if a pulse turns so near
 * the level that the model cannot tell whether it crosses. */
static double first_crossing(const struct wb_krylov_model *model, const struct wave *wave,
                             double level)
{
    if (is_still(wave))
        return 0;
    const double lead = level * wave->ramp, margin = GRAZING * level * (1 - level);
    double crossing = NAN, time = model->first_time,
           last = excess_at(wave, level, time - lead).value;
    if (last >= 0 && excess_at(wave, level, -lead).value >= 0)
        return 0;
    if (last >= 0)
        return solve(wave, level, -lead, time - lead, time - lead);
    while (last < margin && isfinite(time)) {
        double before = time;
        time = scan_after(model, wave->ramp, time);
        double excess = excess_at(wave, level, time - lead).value;
        if (excess >= 0 && isnan(crossing))
            crossing = solve(wave, level, before - lead, time - lead, time - lead);
        if (excess < last && last > -margin)
            return NAN;
        last = excess;
    }
    return crossing;
}

void wb_krylov_estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                        wb_estimate *out)
{
    const struct wb_krylov_model *model = wb_prepared(self, sink->analysis);
    struct wave wave;
    double rest[WB_KRYLOV_MOST_TIMES], delay[3];
    const double level[3] = {stimulus->levels.low, stimulus->levels.mid, stimulus->levels.high};
    double row[WB_KRYLOV_MOST_ORDER] = {0};
    wb_krylov_row(model, sink->node, row);
    find_wave(model, row, stimulus->ramp, &wave);
    wb_krylov_sample(model, &model->table, row, rest);
    for (int k = 0; k < 3; k++)
        delay[k] = sink->analysis->circuit.couplings
                       ? first_crossing(model, &wave, level[k])
                       : steady_crossing(model, &wave, rest, level[k]);
    out->value[WB_DELAY] = delay[1];
    out->value[WB_SLEW] = delay[2] - delay[0] + wb_input_slew(stimulus);
    if (model->unsettled[sink->index] || isnan(delay[0] + delay[1] + delay[2]))
        wb_refuse(out, WB_NOT_CONVERGED);
}

wb_status wb_krylov_waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                             const double *times, size_t count, double *volts)
{
    const struct wb_krylov_model *model = wb_prepared(self, sink->analysis);
    if (model->unsettled[sink->index])
        return WB_NOT_CONVERGED;
    struct wave wave;
    double row[WB_KRYLOV_MOST_ORDER] = {0};
    wb_krylov_row(model, sink->node, row);
    find_wave(model, row, ramp, &wave);
    for (size_t k = 0; k < count; k++) {
        double input = times[k] < ramp ? times[k] / ramp : 1;
        volts[k] = times[k] < 0 ? 0 : input - lag_at(&wave, times[k]).value;
    }
    return WB_OK;
}
