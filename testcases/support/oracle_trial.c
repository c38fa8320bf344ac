#include "testcases/support/oracle_trial.h"

#include "testcases/support/suite.h"

/* s. The oracle gives a sink that follows its source a delay of rounding error, below this. */
static const double NO_TIME = 1e-24;

struct trial trial_new(unsigned long seed)
{
    static const struct random_recipe KINDS[] = {
        {.nodes = 40},
        {.nodes = 30, .bare_share = 0.4},
        {.nodes = 24, .loops = 4},
        {.nodes = 14, .couplings = 3},
        {.nodes = 8, .aggressors = 2, .couplings = 3, .loops = 1, .bare_share = 0.2},
    };
    static const wb_levels LEVELS[] = {{0.1, 0.5, 0.9}, {0.01, 0.3, 0.99}, {0.3, 0.4, 0.45}};
    struct random_recipe recipe = KINDS[seed / 4 % (TRIAL_KINDS / 4)];
    recipe.seed = seed;
    recipe.harsh = seed % 2;
    struct trial trial = {
        .seed = seed,
        .net = random_circuit_new(recipe),
        .levels = LEVELS[seed % 3],
        .ramp = {0, 1e-17 * pow(10, (double)(seed % 7)), 1e-9},
    };
    if (seed / 2 % 2)
        trial.net->r[0] = 0;
    trial.oracle = oracle_rc_new(&trial.net->circuit);
    return trial;
}

void trial_free(struct trial *trial)
{
    oracle_rc_free(trial->oracle);
    random_circuit_free(trial->net);
}

void trial_check(const struct trial *trial, size_t ramp, size_t sink, const double *value,
                 double tolerance)
{
    struct oracle_timing timing = oracle_rc_timing(trial->oracle, trial->net->sink[sink],
                                                   (wb_stimulus){trial->ramp[ramp], trial->levels});
    const double expected[] = {[WB_DELAY] = timing.delay, [WB_SLEW] = timing.slew};
    for (int q = WB_DELAY; q <= WB_SLEW; q++)
        if (!(fabs(value[q] - expected[q]) <= tolerance * fabs(expected[q]) + NO_TIME))
            ck_abort_msg("seed %lu, sink %zu, ramp %g: the %s is %.9g, not %.9g", trial->seed, sink,
                         trial->ramp[ramp], q == WB_DELAY ? "delay" : "slew", value[q],
                         expected[q]);
}
