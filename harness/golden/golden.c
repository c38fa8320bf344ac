/* Each request becomes a task. The engine is offered it first; what is left goes to ngspice, by the
 * kind of its subject. */
#include "harness/golden/golden.h"

#include "harness/golden/engine.h"
#include "harness/golden/simulator.h"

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
    simulator_close(&golden->simulator);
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

/* Finishes the task, unless it is a circuit for ngspice: then it is true, and `left` is filled. */
static bool dispatch(struct golden *golden, const struct task *task, struct network_task *left)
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
    left->task = *task;
    if (task->subject->line)
        simulate_line(&golden->simulator, task, &golden->task_memory);
    else if (network_prepare(task->subject, &golden->task_memory, &left->network))
        return true;
    else
        task_fail(task, "out of memory");
    return false;
}

static void finish_alone(struct golden *golden, const struct task *task)
{
    arena_reset(&golden->task_memory);
    struct network_task left;
    if (dispatch(golden, task, &left))
        simulate_networks(&golden->simulator, &left, 1);
}

void golden_measure(struct golden *golden, struct golden_job *jobs, size_t count)
{
    arena_reset(&golden->task_memory);
    struct network_task *left = ARENA_NEW(&golden->task_memory, struct network_task, count);
    size_t waiting = 0;
    for (struct golden_job *job = jobs; job < jobs + count; job++) {
        struct task task = {&job->subject, 1, .job = job, .outcome = &job->outcome};
        if (!left)
            task_fail(&task, "out of memory");
        else if (dispatch(golden, &task, &left[waiting]))
            waiting++;
    }
    simulate_networks(&golden->simulator, left, waiting);
}

struct golden_outcome golden_waveform(struct golden *golden, const struct golden_subject *subject,
                                      size_t probe, double ramp, const double *times, size_t count,
                                      double *volts)
{
    struct golden_subject one = subject_with_one_probe(subject, probe);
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
