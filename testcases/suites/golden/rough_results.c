/* What refinement reports when the points run out, on a made-up simulator whose error is known. */
#include "harness/golden/refine.h"
#include "testcases/support/suite.h"

static const double FIRST_STEP = 1.0 / 64, END = 32;
enum { LAST_LEVEL = 3 };

static size_t even_grid(const struct stepping *stepping, double horizon, unsigned level,
                        double *time)
{
    (void)stepping, (void)horizon;
    const double step = ldexp(FIRST_STEP, -(int)level);
    const size_t points = (size_t)(END / step);
    for (size_t k = 0; time && k < points; k++)
        time[k] = (double)(k + 1) * step;
    return points;
}

/* One pole, too slow by a share of the step: an error that extrapolation does not remove. */
static double *decay(const struct stepping *stepping, struct simulator *simulator, double *time,
                     size_t points, struct error *error)
{
    (void)error;
    const double *bias = stepping->subject;
    double *rest = ARENA_NEW(&simulator->run_memory, double, points);
    for (size_t k = 0; rest && k < points; k++)
        rest[k] = exp(-time[k] / (1 + *bias * time[0]));
    return rest;
}

/* The last two delays differ by about bias / 800. */
START_TEST(a_golden_is_full_or_has_a_caveat_or_fails)
{
    enum { FULL, ROUGH, FAILED, LAST_RESORT };
    const double bias = (double[]){0, 0.8, 8, 8}[_i], ramp = 0;
    const struct stepping stepping = {.subject = &bias,
                                      .unit = 1,
                                      .period = 1,
                                      .elmore = 1,
                                      .max_points = (size_t)(END / FIRST_STEP) << LAST_LEVEL,
                                      .is_last_resort = _i == LAST_RESORT,
                                      .grid = even_grid,
                                      .run = decay};
    struct golden_point point;
    struct golden_job job = {{.probes = 1}, 1, &ramp, {0.1, 0.5, 0.9}, .point = &point};
    struct simulator simulator = {0};
    refine(&simulator, &stepping,
           &(struct task){&job.subject, 1, .job = &job, .outcome = &job.outcome});
    arena_free(&simulator.run_memory);
    ck_assert_int_eq(job.outcome.done, _i != FAILED);
    ck_assert_int_eq(job.outcome.caveat != NULL, _i == ROUGH || _i == LAST_RESORT);
    if (job.outcome.done)
        assert_close(point.value[WB_DELAY], log(2), 1e-4 + bias / 400);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_golden_is_full_or_has_a_caveat_or_fails, 0, 4);
}
