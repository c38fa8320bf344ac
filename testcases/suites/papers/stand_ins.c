/* The papers' procedures on stand-in nets whose answers can be worked out another way. */
#include "harness/papers/agarwal.h"
#include "harness/papers/published.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <stdlib.h>
#include <string.h>

static void reproduce(const struct paper *paper, const char *nets, struct reproduction *work)
{
    static const char *input;
    static const struct paper_options options = {.nets = {1, &input}, .golden = "exact", .jobs = 1};
    input = nets;
    struct error error;
    ck_assert_msg(paper_reproduce(paper, &options, work, &error), "%s", error.message);
}

static const struct paper_claim *claim_of(const struct reproduction *work, const char *statement)
{
    for (size_t i = 0; i < work->claims; i++)
        if (strcmp(work->claim[i].statement, statement) == 0)
            return &work->claim[i];
    ck_abort_msg("no claim that %s", statement);
    return NULL;
}

/* Two sinks of 100 fF, each with its own resistor to the driver: at 0 ohm, two single RCs. */
static void add_fork(struct text *spef, const char *name, double near_ohm, double far_ohm)
{
    text_printf(spef, "*D_NET %s 200\n*CONN\n*I %s0:Z O\n*I %s1:A I\n*I %s2:A I\n", name, name,
                name, name);
    text_printf(spef, "*CAP\n1 %s1:A 100\n2 %s2:A 100\n", name, name);
    text_printf(spef, "*RES\n1 %s0:Z %s1:A %g\n2 %s0:Z %s2:A %g\n*END\n", name, name, near_ohm,
                name, name, far_ohm);
}

START_TEST(kar_takes_only_the_nets_that_fit_its_rule)
{
    struct text spef = {0};
    text_add(&spef, "*SPEF \"IEEE 1481-1999\"\n*DELIMITER :\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n");
    add_fork(&spef, "fits", 190, 1000);
    add_fork(&spef, "no_near_sink", 210, 1000);
    add_fork(&spef, "fast", 10, 280); /* Elmore is 28 ps, but the delay 19.4 */
    add_fork(&spef, "fits_and_is_last", 10, 300);
    struct reproduction work;
    reproduce(&kar_paper, scratch_file("forks.spef", text_string(&spef)), &work);
    assert_has(work.remarks.item[0], " 2 nets of forks.spef stand in");
    assert_has(work.remarks.item[0], "2 near, 0 mid and 2 far sinks");

    /* The paper's eq. 13 and 17 for one pole, whose delay is ln 2 times Elmore. */
    double alpha = log(4 * M_PI / log(16)) / log(16);
    double wbd = pow(M_LN2, alpha) / (sqrt(2 * M_PI) * exp(-alpha) * pow(alpha, alpha + 0.5));
    assert_close(paper_ours(&work, "1", "0 ohm far mean", "wbd"), 100 * (wbd / M_LN2 - 1), 1e-4);
    assert_close(paper_ours(&work, "1", "0 ohm near mean", "elmore"), 100 * (1 / M_LN2 - 1), 1e-4);
    assert_close(paper_ours(&work, "2", "0 ohm all mean", "elmore"), 100 * (1 - 2 / log(9)), 1e-4);
    ck_assert(paper_ours(&work, "1", "0 ohm all mean", "weibull") < 1e-3);
    ck_assert(isnan(paper_ours(&work, "1", "0 ohm mid mean", "wbd")));

    const struct paper_claim *bound = claim_of(&work, "wbd never exceeds Elmore");
    ck_assert(wbd > 1);
    ck_assert_int_eq(bound->finding, CLAIM_DOES_NOT_HOLD);
    reproduction_free(&work);
    text_free(&spef);
}
END_TEST

struct node {
    double sum, s2m;
};

static int hardest_first(const void *first, const void *second)
{
    const struct node *a = first, *b = second;
    return (a->sum < b->sum) - (a->sum > b->sum);
}

static double slew_error(const struct sink_rows *rows, size_t i, const char *metric)
{
    return fabs(row_value(rows->layout, &rows->row[i], "slew", metric) /
                    row_value(rows->layout, &rows->row[i], "slew", "golden") -
                1) *
           100;
}

START_TEST(agarwals_hardest_nodes_are_those_that_a_full_sort_finds)
{
    const char *nets = "tree:nets=20,nodes=30,seed=5";
    struct reproduction work;
    reproduce(&agarwal_paper, nets, &work);

    struct run_options options = paper_run_options(&work, nets);
    options.source.sinks = "all";
    options.metrics = AGARWAL_METRIC_LIST;
    struct sink_rows rows;
    struct error error;
    ck_assert(sink_rows_run(&work, &options, NULL, &rows, &error));
    struct node *far = ARENA_NEW(&work.arena, struct node, rows.count);
    size_t count = 0, within_2 = 0;
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.row[i].sink_class != CLASS_FAR)
            continue;
        for (size_t m = 0; m < AGARWAL_METRICS; m++)
            far[count].sum += slew_error(&rows, i, agarwal_metric[m]);
        far[count++].s2m = slew_error(&rows, i, "s2m");
        within_2 += slew_error(&rows, i, "weibull") < 2;
    }
    ck_assert_uint_gt(count, 150);
    qsort(far, count, sizeof *far, hardest_first);
    double mean = 0;
    for (size_t i = 0; i < 100; i++)
        mean += far[i].s2m / 100;
    assert_close(paper_ours(&work, "VI", "hardest 100", "s2m"), mean, 1e-6);
    assert_close(paper_ours(&work, "V", "far within 2%", "weibull"),
                 100.0 * (double)within_2 / (double)count, 1e-6);
    sink_rows_free(&rows);
    reproduction_free(&work);
}
END_TEST

/* A series RLC behind 100 ohm, with RC = 0.2 ps and sqrt(LC) = 3.2 ps: it crosses half way near
 * 3.3 ps, long after Elmore, and its variance (RC)^2 - 2 LC is negative. */
START_TEST(ringing_breaks_the_beta_papers_bound_and_its_stability)
{
    struct reproduction work;
    reproduce(&beta_paper, "line:r=100,l=10n,c=1f,segments=1,section=l", &work);
    ck_assert_int_eq(claim_of(&work, "Elmore bounds the delay on given nets")->finding,
                     CLAIM_DOES_NOT_HOLD);
    ck_assert_int_eq(claim_of(&work, "inverse_gamma is always stable on given nets")->finding,
                     CLAIM_DOES_NOT_HOLD);
    reproduction_free(&work);

    reproduce(&beta_paper, "line:r=100,c=1p,segments=5", &work);
    ck_assert_int_eq(claim_of(&work, "Elmore bounds the delay on given nets")->finding,
                     CLAIM_HOLDS);
    ck_assert_int_eq(claim_of(&work, "inverse_gamma is always stable on given nets")->finding,
                     CLAIM_HOLDS);
    reproduction_free(&work);
}
END_TEST

/* The expected figures were computed apart from this project. */
START_TEST(kavicharans_claims_meet_independent_figures)
{
    struct reproduction work;
    reproduce(&kavicharan_paper, "line", &work);
    assert_close(paper_ours(&work, "passivity", "Pade", "8/8"), 1, 1e-4);
    assert_close(paper_ours(&work, "passivity", "U-transform", "3/3"), 1, 1e-4);
    assert_close(paper_ours(&work, "passivity", "U-transform", "4/4"), 1.33, 0.01);
    assert_close(paper_ours(&work, "passivity", "U-transform", "8/8"), 27.4, 0.01);
    assert_close(paper_ours(&work, "models", "u33", "ramp worst"), 2.75, 0.01);
    assert_close(paper_ours(&work, "models", "eudes4", "step mean"), 17.4, 0.01);
    assert_close(claim_of(&work, "u33 matches cosh to 25 GHz on the 2 mm line")->ours, 0.30, 0.02);
    assert_close(claim_of(&work, "u33 is four times as accurate as pade33 from 5 mm")->ours, 1,
                 1e-6);
    ck_assert_int_eq(claim_of(&work, "u33 fits cosh better than pade33")->finding,
                     CLAIM_DOES_NOT_HOLD);
    reproduction_free(&work);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, kar_takes_only_the_nets_that_fit_its_rule);
    tcase_add_test(tests, agarwals_hardest_nodes_are_those_that_a_full_sort_finds);
    tcase_add_test(tests, ringing_breaks_the_beta_papers_bound_and_its_stability);
    tcase_add_test(tests, kavicharans_claims_meet_independent_figures);
}
