/* Each net of the input is a victim in turn. Its cluster is simulated once for each driver
 * resistance, and those step responses serve every scenario and ramp. */
#include "harness/noise/rows.h"
#include "netgen/glob.h"

#include <stdatomic.h>
#include <string.h>

/* A golden solves the whole cluster once for each source. */
enum { LIMIT_NODES_TIMES_NETS = 2000000 };

struct noise_plan {
    const struct noise_settings *settings;
    atomic_bool *has_matched; /* for each rule: whether any aggressor had such a name */
    bool is_whole_run;
};

static bool plan(const struct run_options *options, unsigned kinds, size_t lanes,
                 struct layout *layout, struct arena *arena, void **planned, struct error *error)
{
    (void)kinds, (void)lanes;
    const char *golden = options->golden;
    if (!golden_is_solver(golden))
        return refuse(
            error, "--golden: noise takes ngspice or exact; it cannot read its pulses from a file");
    const struct noise_settings *settings = options->study->context;
    struct noise_plan *made = ARENA_NEW(arena, struct noise_plan, 1);
    atomic_bool *has_matched = ARENA_NEW(arena, atomic_bool, settings->rules);
    if (!made || !has_matched || !add_noise_columns(settings, layout, arena))
        return fail_memory(error);
    *made = (struct noise_plan){settings, has_matched, options->shards == 1 && !options->resume};
    *planned = made;
    return true;
}

static void note_matches(const struct noise_plan *plan, const struct cluster *cluster)
{
    for (size_t i = 0; i < plan->settings->rules; i++) {
        const char *glob = plan->settings->rule[i].glob;
        for (size_t s = 1; glob && s < cluster->sources; s++)
            if (name_matches(glob, cluster->member[s].net->net.name))
                plan->has_matched[i] = true;
    }
}

static void finish(void *planned, struct text *warnings)
{
    const struct noise_plan *plan = planned;
    for (size_t i = 0; plan && plan->is_whole_run && i < plan->settings->rules; i++)
        if (plan->settings->rule[i].glob && !plan->has_matched[i])
            text_printf(warnings, "no aggressor is named '%s', so that option did nothing\n",
                        plan->settings->rule[i].glob);
}

static bool open_input(const char *input, const char *name, const struct source_options *options,
                       void **design, struct error *error)
{
    struct design *opened;
    bool is_open = design_open(input, name, options, &opened, error);
    *design = opened;
    return is_open;
}

static void close_input(void *design)
{
    design_close(design);
}

/* How far a victim's simulations got. */
struct progress {
    bool used_ngspice;
    const char *failure;
};

/* NULL when memory runs out. */
static const struct golden_crosstalk_point *simulate(const struct victim *victim,
                                                     struct golden *golden, struct arena *arena,
                                                     struct progress *progress)
{
    struct golden_crosstalk_job job;
    if (!scenarios_job(&victim->scenarios, &victim->cluster, victim->task->options->levels, arena,
                       &job))
        return NULL;
    golden_crosstalk(golden, &job);
    progress->used_ngspice |= job.outcome.used_ngspice;
    if (!job.outcome.done &&
        !(progress->failure = arena_strdup(victim->task->arena, job.outcome.reason)))
        return NULL;
    return job.point;
}

/* A victim gets rows at every setting or at none, so all is simulated before any row is added. */
static bool analyse_cluster(struct victim *victim, struct arena *arena)
{
    const struct study_task *task = victim->task;
    const struct noise_settings *settings = task->options->study->context;
    struct findings *findings = ARENA_NEW(arena, struct findings, task->rds);
    struct progress progress = {0};
    if (!findings || !scenarios_make(settings, &victim->cluster, task->ramp, task->layout->ramps,
                                     arena, &victim->scenarios))
        return false;
    for (size_t i = 0; i < task->rds && !progress.failure; i++) {
        struct findings *found = &findings[i];
        found->rd = task->first_rd + i;
        set_drivers(settings, task->rd[found->rd], &victim->cluster);
        if (!model_fit(&victim->cluster, arena, &found->model) ||
            !model_fit_as_printed(&victim->cluster, arena, &found->as_printed) ||
            !(found->golden = simulate(victim, task->golden, arena, &progress)) ||
            (task->second && !(found->second = simulate(victim, task->second, arena, &progress))))
            return false;
    }
    if (progress.failure) {
        study_fail(task, victim->net, progress.failure);
        return true;
    }
    if (progress.used_ngspice)
        study_count_ngspice(task);
    study_tally(task, "victims", "their weaker aggressors were grounded",
                victim->cluster.weaker > 0);
    study_tally(task, "victims", "coupling to skipped or absent nets was grounded",
                victim->cluster.unknown > 0);
    for (size_t i = 0; i < task->rds; i++)
        for (size_t ramp = 0; ramp < task->layout->ramps; ramp++)
            if (!add_noise_rows(victim, &findings[i], ramp))
                return false;
    return true;
}

static const char *reason_to_skip(const struct net *net, const struct design_net *found)
{
    if (net->kind != NET_RC)
        return "noise takes lumped RC nets only, and this one is inductive or distributed";
    if (!found)
        return "it was not there when the input was first read";
    if (found->neighbours == 0)
        return "no coupling to another net";
    if (found->neighbours == 1 && !found->neighbour->net)
        return "it is coupled only to nets that are skipped, inductive or absent";
    return NULL;
}

static bool analyse_net(const struct study_task *task, const struct net *net, struct arena *arena)
{
    const struct noise_plan *plan = task->plan;
    const struct design_net *found = design_find(task->design, net->name, net->line);
    const char *reason = reason_to_skip(net, found);
    if (reason) {
        study_skip(task, net, reason);
        return true;
    }
    struct victim victim = {.task = task, .net = net};
    if (!cluster_build(found, plan->settings->size, arena, &victim.cluster))
        return false;
    const size_t nodes = victim.cluster.circuit.nodes, nets = victim.cluster.sources;
    if (nodes * nets > LIMIT_NODES_TIMES_NETS) {
        reason = arena_printf(
            task->arena,
            "its cluster's %zu nodes times %zu nets is past the limit of %d; lower --aggressors",
            nodes, nets, LIMIT_NODES_TIMES_NETS);
        if (reason)
            study_skip(task, net, reason);
        return reason != NULL;
    }
    note_matches(plan, &victim.cluster);
    return analyse_cluster(&victim, arena);
}

static bool analyse(const struct study_task *task, struct error *error)
{
    struct arena scratch = {0};
    bool has_memory = true;
    for (size_t i = 0; has_memory && i < task->nets; i++) {
        arena_reset(&scratch);
        has_memory = analyse_net(task, &task->net[i], &scratch);
    }
    arena_free(&scratch);
    return has_memory || fail_memory(error);
}

struct study noise_study(const struct noise_settings *settings)
{
    return (struct study){.context = settings,
                          .plan = plan,
                          .open_input = open_input,
                          .close_input = close_input,
                          .analyse = analyse,
                          .finish = finish};
}
