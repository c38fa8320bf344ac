/* Sorts networks by the kind of simulation that they need. */
#include "harness/golden/simulator.h"

static bool has_dynamics(const struct network *network)
{
    bool probed = false;
    for (size_t p = 0; p < network->probes; p++)
        probed |= network->merged[network->probe[p]] != 0;
    return probed && (network->slowest_rc > 0 || network->slowest_lc > 0);
}

/* Every probe sits on its source, or there is nothing to charge. */
static void answer_at_once(struct simulator *simulator, const struct network_task *prepared)
{
    const struct task *task = &prepared->task;
    const struct network *network = &prepared->network;
    size_t probes = network->probes;
    arena_reset(&simulator->run_memory);
    struct response *responses =
        ARENA_NEW(&simulator->run_memory, struct response, task->sources * probes);
    if (!responses) {
        task_fail(task, "out of memory");
        return;
    }
    for (size_t s = 0; s < task->sources; s++)
        for (size_t p = 0; p < probes; p++)
            responses[s * probes + p] =
                table_instant((size_t)network->source[network->probe[p]] == s);
    if (task_measure(task, responses, NULL))
        task_succeed(task);
    else
        task_fail(task, "a probe is not on the switching tree");
}

void simulate_networks(struct simulator *simulator, struct network_task *tasks, size_t count)
{
    size_t rc_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!has_dynamics(&tasks[i].network))
            answer_at_once(simulator, &tasks[i]);
        else if (tasks[i].network.has_inductance)
            simulate_rlc(simulator, &tasks[i]);
        else
            tasks[rc_count++] = tasks[i];
    }
    simulate_rc(simulator, tasks, rc_count);
}

void simulator_close(struct simulator *simulator)
{
    worker_stop(&simulator->worker);
    netlist_free(&simulator->netlist);
    arena_free(&simulator->run_memory);
}
