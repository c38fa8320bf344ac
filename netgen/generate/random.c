/* The stream is SplitMix64: a counter, scrambled. GSL's good generators take longer to seed than a
 * net takes to make. The last bit of exp and log differs between C libraries, so both are summed
 * here as series, from operations that IEEE 754 defines exactly. */
#include "netgen/generate/random.h"

#include <math.h>

static const uint64_t GOLDEN_RATIO = 0x9e3779b97f4a7c15;

static uint64_t scrambled(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

struct random random_stream(uint64_t seed, uint64_t index)
{
    return (struct random){scrambled(scrambled(seed + GOLDEN_RATIO) + index)};
}

double random_uniform(struct random *random)
{
    random->state += GOLDEN_RATIO;
    return ((double)(int64_t)(scrambled(random->state) >> 12) + 0.5) * 0x1p-52;
}

size_t random_below(struct random *random, size_t count)
{
    return (size_t)(random_uniform(random) * (double)count);
}

/* e^x = 2^k e^y with |y| < ln 2, to about 1e-7, for |x| < 700. */
static double portable_exp(double x)
{
    int twos = (int)(x * M_LOG2E);
    union {
        uint64_t bits;
        double value;
    } scale = {(uint64_t)(twos + 1023) << 52};
    double y = x - twos * M_LN2, y2 = y * y, y4 = y2 * y2;
    double low = 1 + y + y2 * (1.0 / 2 + y * (1.0 / 6));
    double high = 1.0 / 24 + y * (1.0 / 120) + y2 * (1.0 / 720 + y * (1.0 / 5040));
    return scale.value * (low + y4 * (high + y4 * (1.0 / 40320)));
}

/* ln(2^k f) = k ln 2 + 2 atanh((f - 1)/(f + 1)) with 1 <= f < 2, to about 1e-10. */
static double portable_log(double x)
{
    int twos;
    double f = 2 * frexp(x, &twos), z = (f - 1) / (f + 1), sum = 0;
    for (int power = 17; power > 0; power -= 2)
        sum = sum * z * z + 1.0 / power;
    return (twos - 1) * M_LN2 + 2 * z * sum;
}

struct log_range log_range(double low, double high)
{
    return (struct log_range){low, low > 0 ? portable_log(high / low) : 0};
}

double random_in(struct random *random, struct log_range range)
{
    return range.low * portable_exp(random_uniform(random) * range.log_ratio);
}

double random_log_normal(struct random *random, double sigma)
{
    double sum = -2; /* four uniform values have mean 2 and variance 1/3 */
    for (int i = 0; i < 4; i++)
        sum += random_uniform(random);
    return portable_exp(sigma * sqrt(3) * sum);
}

double random_pareto(struct random *random, double shape)
{
    return portable_exp(-portable_log(random_uniform(random)) / shape);
}
