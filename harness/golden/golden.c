/* Each request becomes a task. The engine is offered it first; what is left goes to ngspice, by the
 * kind of its subject. */
#include "harness/golden/golden.h"

#include "harness/golden/engine.h"
#include "harness/golden/simulator.h"

#include <math.h>
#include <stdlib.h>

static const double DEFAULT_TIME_LIMIT = 60; /* s */

struct golden {
    const struct golden_engine *engine;
    struct simulator simulator;
    struct arena task_memory; /* reset at each call */
};

bool golden_open(const struct golden_options *options, struct golden **golden, struct error *error)
{
    struct golden *opened = calloc(1, sizeof *opened);
    *golden = NULL;
    if (!opened)
        return fail_memory(error);
    opened->engine = options->engine;
    opened->simulator.worker.time_limit =
        options->time_limit > 0 ? options->time_limit : DEFAULT_TIME_LIMIT;
    if (!opened->engine && !worker_start(&opened->simulator.worker, error)) {
        free(opened);
        return false;
    }
    *golden = opened;
    return true;
}

void golden_close(struct golden *golden)
{
    if (!golden)
        return;
    worker_stop(&golden->simulator.worker);
    deck_free(&golden->simulator.deck);
    arena_free(&golden->simulator.run_memory);
    arena_free(&golden->task_memory);
    free(golden);
}

const char *golden_ngspice_version(const struct golden *golden)
{
    return golden->simulator.worker.version;
}

static bool offer_to_engine(struct golden *golden, const struct task *task)
{
    const struct golden_engine *engine = golden->engine;
    if (!engine)
        return false;
    struct arena *arena = &golden->simulator.run_memory;
    arena_reset(arena);
    if (task->job && engine->measure && engine->measure(task->job, arena))
        return true;
    struct response *responses =
        ARENA_NEW(arena, struct response, task->sources * task->subject->probes);
    return responses && engine->respond &&
           engine->respond(task->subject, task->sources, arena, responses) &&
           task_measure(task, responses, NULL);
}

static bool has_dynamics(const struct network *network)
{
    bool probed = false;
    for (size_t p = 0; p < network->probes; p++)
        probed |= network->merged[network->probe[p]] != 0;
    return probed && (network->slowest_rc > 0 || network->slowest_lc > 0);
}

/* Every probe sits on its source, or there is nothing to charge. */
static void answer_at_once(struct golden *golden, const struct network_task *prepared)
{
    const struct task *task = &prepared->task;
    const struct network *network = &prepared->network;
    size_t probes = network->probes;
    struct response *responses =
        ARENA_NEW(&golden->task_memory, struct response, task->sources * probes);
    for (size_t i = 0; responses && i < task->sources * probes; i++)
        responses[i] =
            table_instant((size_t)network->source[network->probe[i % probes]] == i / probes);
    if (responses && task_measure(task, responses, NULL))
        task_succeed(task);
    else
        task_fail(task, responses ? "a probe is not on the switching tree" : "out of memory");
}

/* Finishes the task, unless it is an RC circuit for ngspice: then it is true, and `rc` is filled.
 */
static bool dispatch(struct golden *golden, const struct task *task, struct network_task *rc)
{
    *task->outcome = (struct golden_outcome){0};
    struct error error;
    if (!subject_check(task->subject, &error)) {
        task_fail(task, error.message);
        return false;
    }
    if (task->subject->probes == 0 || offer_to_engine(golden, task)) {
        task_succeed(task);
        return false;
    }
    task->outcome->used_ngspice = true;
    rc->task = *task;
    if (task->subject->line)
        task_fail(task, "lines are not simulated yet");
    else if (!network_prepare(task->subject, &golden->task_memory, &rc->network))
        task_fail(task, "out of memory");
    else if (!has_dynamics(&rc->network))
        answer_at_once(golden, rc);
    else if (rc->network.has_inductance)
        task_fail(task, "inductance is not simulated yet");
    else
        return true;
    return false;
}

static void finish_alone(struct golden *golden, const struct task *task)
{
    arena_reset(&golden->task_memory);
    struct network_task rc;
    if (dispatch(golden, task, &rc))
        simulate_rc(&golden->simulator, &rc, 1);
}

void golden_measure(struct golden *golden, struct golden_job *jobs, size_t count)
{
    arena_reset(&golden->task_memory);
    struct network_task *rc = ARENA_NEW(&golden->task_memory, struct network_task, count);
    size_t waiting = 0;
    for (struct golden_job *job = jobs; job < jobs + count; job++) {
        struct task task = {&job->subject, 1, .job = job, .outcome = &job->outcome};
        if (!rc)
            task_fail(&task, "out of memory");
        else if (dispatch(golden, &task, &rc[waiting]))
            waiting++;
    }
    simulate_rc(&golden->simulator, rc, waiting);
}

struct golden_outcome golden_waveform(struct golden *golden, const struct golden_subject *subject,
                                      size_t probe, double ramp, const double *times, size_t count,
                                      double *volts)
{
    struct golden_subject one = *subject;
    one.probes = 1;
    one.probe = subject->line ? NULL : &subject->probe[probe];
    struct waveform_job job = {ramp, times, count, volts};
    struct golden_outcome outcome;
    finish_alone(golden, &(struct task){&one, 1, .waveform = &job, .outcome = &outcome});
    return outcome;
}

void golden_crosstalk(struct golden *golden, struct golden_crosstalk_job *job)
{
    finish_alone(golden, &(struct task){&job->subject, job->sources, .crosstalk = job,
                                        .outcome = &job->outcome});
}
