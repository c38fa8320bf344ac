/* A worker that dies, stops or complains, and surroundings that must not matter. */
#include "harness/golden/worker.h"
#include "testcases/support/analysed.h"
#include "testcases/support/shell.h"
#include "testcases/support/simulated.h"
#include "testcases/support/suite.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* ---- One worker ---- */

/* One backward Euler step of the time constant leaves half. */
static bool run_deck(struct worker *worker, const char *elements, struct error *error)
{
    char deck[200];
    snprintf(deck, sizeof deck,
             "test\n%s\nc1 n1 0 1 ic=1\n.options trtol=1e30\n.tran 0.3 1.5 uic\n.end\n", elements);
    double time = 1, volts = 0;
    struct simulation run = {deck, strlen(deck), 1, &time, 1, &(int32_t){1}, &volts};
    bool done = worker_run(worker, &run, error);
    if (done)
        assert_close(volts, 0.5, 1e-12);
    return done;
}

static const char GOOD[] = "r1 n1 0 1";
static const char *const BAD[] = {
    "r1 n1 0 1\nr1 n1 0 1",          /* a parse error, for which ngspice returns 0 */
    "r1 n1 0 {unknown}",             /* makes it exit */
    "r1 n1 0 1\nv1 a 0 1\nv2 a 0 2", /* a singular matrix */
    "r1 n1 0 1\n.save n2\nr2 n2 0 1" /* no answer */
};

START_TEST(a_bad_deck_fails_and_the_next_one_runs)
{
    struct worker worker = {.time_limit = 60};
    struct error error = {0};
    ck_assert(run_deck(&worker, GOOD, &error));
    ck_assert(!run_deck(&worker, BAD[_i], &error));
    assert_has(error.message, "ngspice");
    ck_assert(run_deck(&worker, GOOD, &error));
    worker_stop(&worker);
}
END_TEST

START_TEST(a_worker_killed_or_stopped_from_outside_is_replaced)
{
    struct worker worker = {.time_limit = 1};
    struct error error;
    ck_assert(worker_start(&worker, &error));
    pid_t first = worker.process;
    kill(first, (int[]){SIGKILL, SIGTERM, SIGSTOP}[_i]);
    ck_assert_msg(run_deck(&worker, GOOD, &error), "%s", error.message);
    ck_assert_int_ne(worker.process, first);
    worker_stop(&worker);
    ck_assert_int_eq(waitpid(-1, NULL, WNOHANG), -1);
}
END_TEST

START_TEST(a_worker_holds_none_of_its_parents_files)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    open_ngspice();
    close(ends[1]);
    ck_assert_int_eq(poll(&(struct pollfd){ends[0], POLLIN, 0}, 1, 0), 1);
    close_ngspice();
}
END_TEST

/* The worker is stopped, so it cannot notice that its channel has closed. */
START_TEST(a_worker_dies_with_its_parent)
{
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    if (fork() == 0) {
        struct worker worker = {0};
        struct error error;
        if (worker_start(&worker, &error))
            kill(worker.process, SIGSTOP);
        raise(SIGKILL);
    }
    int killed = 0;
    for (int status; wait(&status) > 0;)
        killed += WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
    ck_assert_int_eq(killed, 2);
}
END_TEST

/* ---- Jobs ---- */

static const int32_t ROOT = 0, CHAIN[] = {WB_SOURCE, 0};
static const wb_circuit PICOSECOND = {
    .nodes = 1, .parent = CHAIN, .r = (double[]){1e3}, .c = (double[]){1e-15}};

START_TEST(a_bad_job_costs_only_itself)
{
    const double resistors[][2] = {{-1, 1}, {NAN, 1}, {1e-200, 1e200}};
    const wb_circuit bad = {
        .nodes = 2, .parent = CHAIN, .r = resistors[_i], .c = (double[]){1e-15, 1e-15}};
    struct golden_point point[3];
    struct golden_job job[3];
    const double step = 0;
    for (int k = 0; k < 3; k++)
        job[k] = (struct golden_job){one_node(k == 1 ? &bad : &PICOSECOND, &ROOT), 1, &step,
                                     STEP.levels, .point = &point[k]};
    open_ngspice();
    golden_measure(ngspice, job, 3);
    close_ngspice();
    ck_assert(!job[1].outcome.done && job[1].outcome.reason[0]);
    for (int k = 0; k < 3; k += 2) {
        assert_simulated(&job[k].outcome);
        assert_close(point[k].value[WB_DELAY], log(2) * 1e-12, 1e-4);
    }
}
END_TEST

START_TEST(a_simulation_past_its_limit_says_so)
{
    struct error error;
    ck_assert(golden_open(&(struct golden_options){.time_limit = 1e-3}, &ngspice, &error));
    struct random_circuit *net = random_circuit_new((struct random_recipe){.nodes = 20000});
    struct golden_point point;
    struct golden_job job = {one_node(&net->circuit, net->sink), 1, &(double){0}, STEP.levels,
                             .point = &point};
    golden_measure(ngspice, &job, 1);
    ck_assert(!job.outcome.done);
    assert_has(job.outcome.reason, "did not finish within 0.001 s");
    close_ngspice();
    random_circuit_free(net);
}
END_TEST

START_TEST(start_up_files_and_odd_directories_change_nothing)
{
    open_ngspice();
    struct oracle_timing plain = simulated(one_node(&PICOSECOND, &ROOT), 0);
    close_ngspice();

    static const char MEDDLING[] = "*\noption method=gear rshunt=1\nset interp\n";
    scratch_file(".spiceinit", MEDDLING);
    scratch_file("spinit", MEDDLING);
    const char *temporary = scratch_path("a $odd; name"), *here = scratch_path(".");
    ck_assert_int_eq(_i ? 0 : mkdir(temporary, 0700), 0);
    setenv("TMPDIR", temporary, 1);
    setenv("SPICE_SCRIPTS", here, 1);
    setenv("SPICE_USERINIT_DIR", here, 1);
    ck_assert_int_eq(chdir(here), 0);

    open_ngspice();
    ck_assert_int_eq(_i ? 0 : rmdir(temporary), 0); /* so it is empty already */
    struct oracle_timing meddled = simulated(one_node(&PICOSECOND, &ROOT), 0);
    ck_assert(meddled.delay == plain.delay && meddled.slew == plain.slew);
    ck_assert_int_ge(strtol(golden_ngspice_version(ngspice), NULL, 10), 39);
    close_ngspice();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bad_deck_fails_and_the_next_one_runs, 0, sizeof BAD / sizeof *BAD);
    tcase_add_loop_test(tests, a_worker_killed_or_stopped_from_outside_is_replaced, 0, 3);
    tcase_add_test(tests, a_worker_holds_none_of_its_parents_files);
    tcase_add_test(tests, a_worker_dies_with_its_parent);
    tcase_add_loop_test(tests, a_bad_job_costs_only_itself, 0, 3);
    tcase_add_test(tests, a_simulation_past_its_limit_says_so);
    tcase_add_loop_test(tests, start_up_files_and_odd_directories_change_nothing, 0, 2);
}
