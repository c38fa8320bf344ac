/* The response of H = (gain + s zero) / ((1 + s slow) (1 + s fast)) to a step is
 *
 *     v(t) = gain (1 - e^(-t/slow)) + (zero - gain fast) h(t)
 *     h(t) = (e^(-t/slow) - e^(-t/fast)) / (slow - fast)
 *
 * with h written so that it stays exact as the poles meet. The response to a ramp is the mean of v
 * over the ramp's length. Only v - gain is integrated, which keeps its digits under a long ramp. */
#include "metrics/coupled/superpose.h"

#include <float.h>
#include <math.h>

/* A ramp shorter than this share of the fastest pole is a step at its middle, to the last digit. */
static const double NEGLIGIBLE_RAMP = 1e-7;

static bool is_time(double time)
{
    return time >= 0 && time <= DBL_MAX;
}

/* It may have no more zeros than poles, and a pulse needs both of its poles. */
static bool is_transfer(const wb_transfer *transfer)
{
    return isfinite(transfer->gain) && is_time(transfer->zero) && is_time(transfer->slow) &&
           transfer->fast >= 0 && transfer->fast <= transfer->slow &&
           (transfer->zero == 0 || transfer->fast > 0);
}

bool wb_crosstalk_is_valid(const wb_crosstalk *crosstalk)
{
    if (!crosstalk || crosstalk->sources == 0 || !crosstalk->transfer || !crosstalk->drive)
        return false;
    for (size_t s = 0; s < crosstalk->sources; s++) {
        const wb_drive *drive = &crosstalk->drive[s];
        if (!isfinite(drive->swing) || !is_time(drive->start) || !is_time(drive->ramp) ||
            (drive->swing != 0 && !is_transfer(&crosstalk->transfer[s])))
            return false;
    }
    return true;
}

struct step {
    double area; /* the integral of v - gain */
    double value, slope;
};

static struct step step_at(const wb_transfer *transfer, double t)
{
    const double gain = transfer->gain, slow = transfer->slow, fast = transfer->fast;
    if (t < 0)
        return (struct step){0};
    if (slow == 0)
        return (struct step){.value = gain};
    double risen = -expm1(-t / slow), left = risen < 0.5 ? 1 - risen : exp(-t / slow);
    struct step step = {-gain * slow * risen, gain * risen, gain * left / slow};
    if (fast > 0) {
        double rate = (slow - fast) / (slow * fast), parted = -expm1(-t * rate);
        double h = left * (rate > 0 ? parted / (slow - fast) : t / (slow * fast));
        double residue = transfer->zero - gain * fast;
        step.area += residue * (risen - fast * h);
        step.value += residue * h;
        step.slope += residue * (left * (1 - parted) / fast - h) / slow;
    }
    return step;
}

static struct wb_voltage respond(const wb_transfer *transfer, const wb_drive *drive, double time)
{
    const double ramp = drive->ramp, t = time - drive->start;
    if (ramp <= NEGLIGIBLE_RAMP * (transfer->fast > 0 ? transfer->fast : transfer->slow)) {
        struct step step = step_at(transfer, t - ramp / 2);
        return (struct wb_voltage){step.value, step.slope};
    }
    struct step begun = step_at(transfer, t);
    struct step ended = step_at(transfer, time - (drive->start + ramp));
    double input = t <= 0 ? 0 : t >= ramp ? 1 : t / ramp;
    return (struct wb_voltage){transfer->gain * input + (begun.area - ended.area) / ramp,
                               (begun.value - ended.value) / ramp};
}

struct wb_voltage wb_superpose(const wb_crosstalk *crosstalk, double time)
{
    struct wb_voltage sum = {0};
    for (size_t s = 0; s < crosstalk->sources; s++) {
        if (!wb_is_heard(crosstalk, s))
            continue;
        const wb_drive *drive = &crosstalk->drive[s];
        struct wb_voltage part = respond(&crosstalk->transfer[s], drive, time);
        sum.value += drive->swing * part.value;
        sum.slope += drive->swing * part.slope;
    }
    return sum;
}

wb_status wb_crosstalk_waveform(const wb_crosstalk *crosstalk, const double *times, size_t count,
                                double *volts)
{
    if (!wb_crosstalk_is_valid(crosstalk) || (count > 0 && (!times || !volts)))
        return WB_BAD_ARGUMENT;
    for (size_t k = 0; k < count; k++) {
        if (!isfinite(times[k]))
            return WB_BAD_ARGUMENT;
        volts[k] = wb_superpose(crosstalk, times[k]).value;
    }
    return WB_OK;
}
