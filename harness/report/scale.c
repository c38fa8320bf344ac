#include "harness/report/scale.h"

#include <math.h>

static const double FLAT = 1e-6;  /* a range this small beside its values is a single value */
static const double SLACK = 1e-9; /* of a step: keeps a tick that falls on an end */
static const double LARGEST_SHOWN = 1e150;

bool axis_shows(const struct axis *axis, double value)
{
    return fabs(value) < LARGEST_SHOWN && (!axis->log || value > 1 / LARGEST_SHOWN);
}

void extent_add(struct extent *extent, const struct axis *axis, double value)
{
    if (!axis_shows(axis, value))
        return;
    extent->low = extent->any ? fmin(extent->low, value) : value;
    extent->high = extent->any ? fmax(extent->high, value) : value;
    extent->any = true;
}

struct scale scale_fit(const struct axis *axis, struct extent extent, double margin)
{
    if (axis->places)
        return (struct scale){false, -0.5, (double)axis->places - 0.5};
    if (axis->low < axis->high && axis_shows(axis, axis->low) && axis_shows(axis, axis->high))
        return (struct scale){axis->log, axis->low, axis->high};
    if (!extent.any)
        return (struct scale){axis->log, axis->log ? 1 : 0, axis->log ? 10 : 1};
    double size = fmax(fabs(extent.low), fabs(extent.high));
    if (extent.high - extent.low <= FLAT * size) {
        double half = size > 0 ? size / 10 : 1;
        return (struct scale){axis->log, extent.low - half, extent.high + half};
    }
    struct scale tight = {axis->log, extent.low, extent.high};
    double low = scale_value(&tight, -margin), high = scale_value(&tight, 1 + margin);
    return (struct scale){axis->log, extent.low >= 0 && low < 0 ? 0 : low, high};
}

double scale_share(const struct scale *scale, double value)
{
    return scale->log ? log(value / scale->low) / log(scale->high / scale->low)
                      : (value - scale->low) / (scale->high - scale->low);
}

double scale_value(const struct scale *scale, double share)
{
    return scale->log ? scale->low * pow(scale->high / scale->low, share)
                      : scale->low + share * (scale->high - scale->low);
}

/* Multiples of 1, 2 or 5 times a power of ten. */
static size_t even_ticks(const struct scale *scale, size_t wanted, double tick[MOST_TICKS])
{
    double rough = (scale->high - scale->low) / (double)wanted;
    double decade = pow(10, floor(log10(rough))), lead = rough / decade;
    double step = decade * (lead < 1.4 ? 1 : lead < 3.2 ? 2 : lead < 7.1 ? 5 : 10);
    double first = ceil(scale->low / step - SLACK);
    size_t count = 0;
    for (; count < MOST_TICKS && first + (double)count <= scale->high / step + SLACK; count++)
        tick[count] = (first + (double)count) * step;
    return count;
}

size_t scale_ticks(const struct scale *scale, size_t wanted, double tick[MOST_TICKS])
{
    static const double leads[] = {1, 2, 5};
    double decades = scale->log ? log10(scale->high / scale->low) : 0;
    if (decades < 1)
        return even_ticks(scale, wanted, tick);
    size_t lead_count = 3 * decades <= (double)wanted + 2 ? 3 : 1, count = 0;
    int stride = (int)ceil(decades / ((double)wanted + 1));
    for (int power = (int)floor(log10(scale->low)); power <= log10(scale->high) + SLACK; power++) {
        for (size_t i = 0; i < lead_count && power % stride == 0 && count < MOST_TICKS; i++) {
            double value = leads[i] * pow(10, power), share = scale_share(scale, value);
            if (share >= -SLACK && share <= 1 + SLACK)
                tick[count++] = value;
        }
    }
    return count;
}
