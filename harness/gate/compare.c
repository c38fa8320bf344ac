#include "harness/gate/compare.h"

#include <math.h>
#include <string.h>

/* Well above what two versions of ngspice, or the exact solver, differ by. */
static const double SAME_GOLDEN = 2e-3;

/* Half the last stored decimal. */
static const double STORED_ROUNDING = 5e-5;

static bool is_same_series(const struct standing *one, const struct standing *other)
{
    return strcmp(one->metric, other->metric) == 0 && strcmp(one->quantity, other->quantity) == 0;
}

static const struct standing *find(const struct baseline *in, const struct standing *like,
                                   enum sink_class sink_class)
{
    for (const struct standing *at = in->standing; at < in->standing + in->standings; at++)
        if (at->sink_class == sink_class && at->rd_ohm == like->rd_ohm &&
            at->ramp_ps == like->ramp_ps && is_same_series(at, like))
            return at;
    return NULL;
}

static bool any(const bool flags[GUARDED_COUNT])
{
    return flags[GUARDED_MEAN] || flags[GUARDED_P99] || flags[GUARDED_WORST];
}

bool finding_fails(const struct finding *finding)
{
    return finding->is_gone || finding->has_fewer_sinks || any(finding->is_worse);
}

bool finding_improves(const struct finding *finding)
{
    return !finding_fails(finding) && finding->fresh &&
           (any(finding->is_better) ||
            finding->fresh->not_applicable < finding->old->not_applicable);
}

static struct finding judge(const struct standing *old, const struct baseline *before,
                            const struct baseline *now, struct tolerance tolerance)
{
    struct finding finding = {.old = old, .fresh = find(now, old, old->sink_class)};
    const struct standing *fresh = finding.fresh;
    const struct standing *old_all = find(before, old, CLASS_ALL),
                          *fresh_all = find(now, old, CLASS_ALL);
    finding.is_gone = !fresh_all;
    if (!fresh_all)
        return finding;
    /* A sink on the border of two classes may change sides, and is not lost by that. */
    bool lost_some = (old_all && fresh_all->sinks < old_all->sinks) ||
                     (fresh && fresh->not_applicable > old->not_applicable);
    finding.has_fewer_sinks = lost_some && (fresh ? fresh->sinks : 0) < old->sinks;
    for (size_t i = 0; fresh && i < GUARDED_COUNT; i++) {
        double room =
            old->error_pct[i] * tolerance.relative_pct / 100 + tolerance.points + STORED_ROUNDING;
        finding.is_worse[i] = fresh->error_pct[i] > old->error_pct[i] + room;
        finding.is_better[i] = fresh->error_pct[i] < old->error_pct[i] - room;
    }
    return finding;
}

static bool has_other_goldens(const struct finding *finding)
{
    const struct standing *old = finding->old, *fresh = finding->fresh;
    return fresh && old->sink_class == CLASS_ALL &&
           (fresh->sinks + fresh->not_applicable != old->sinks + old->not_applicable ||
            fabs(fresh->mean_golden - old->mean_golden) > SAME_GOLDEN * fabs(old->mean_golden));
}

/* With no figures at all, it is the metrics that are gone. */
static bool lacks_setting(const struct baseline *now, const struct standing *old)
{
    for (const struct standing *at = now->standing; at < now->standing + now->standings; at++)
        if (at->rd_ohm == old->rd_ohm && at->ramp_ps == old->ramp_ps)
            return false;
    return now->standings > 0;
}

static bool note_changed_files(const struct run_file *old, size_t olds,
                               const struct run_file *fresh, size_t count, struct arena *arena,
                               struct strings *changes)
{
    for (size_t i = 0; i < count; i++) {
        const struct run_file *twin = NULL;
        for (size_t j = 0; j < olds; j++)
            if (strcmp(old[j].name, fresh[i].name) == 0 ||
                (!twin && *fresh[i].checksum && !strcmp(old[j].checksum, fresh[i].checksum)))
                twin = &old[j];
        if (twin && strcmp(twin->checksum, fresh[i].checksum) == 0)
            continue;
        const char *change =
            twin ? arena_printf(arena, "%s has changed: its checksum is not the recorded one",
                                fresh[i].name)
                 : arena_printf(arena, "%s is not among the recorded inputs", fresh[i].name);
        if (!strings_add(changes, arena, change))
            return false;
    }
    return true;
}

static bool note_new_metrics(const struct baseline *old, const struct baseline *fresh,
                             struct arena *arena, struct strings *names)
{
    for (size_t i = 0; i < fresh->standings; i++) {
        const struct standing *standing = &fresh->standing[i];
        bool is_known = i > 0 && is_same_series(standing, standing - 1);
        for (size_t j = 0; !is_known && j < old->standings; j++)
            is_known = is_same_series(standing, &old->standing[j]);
        if (!is_known &&
            !strings_add(names, arena,
                         arena_printf(arena, "%s_%s", standing->quantity, standing->metric)))
            return false;
    }
    return true;
}

bool compare_baselines(const struct baseline *old, const struct baseline *fresh,
                       struct tolerance tolerance, struct arena *arena,
                       struct comparison *comparison)
{
    *comparison = (struct comparison){.tolerance = tolerance,
                                      .findings = old->standings,
                                      .finding = ARENA_NEW(arena, struct finding, old->standings)};
    for (size_t i = 0; comparison->finding && i < old->standings; i++) {
        const struct finding *finding = &comparison->finding[i];
        comparison->finding[i] = judge(&old->standing[i], old, fresh, tolerance);
        comparison->failures += finding_fails(finding);
        comparison->improvements += finding_improves(finding);
        comparison->nets_differ |= has_other_goldens(finding) || lacks_setting(fresh, finding->old);
    }
    return comparison->finding && note_new_metrics(old, fresh, arena, &comparison->new_metrics) &&
           note_changed_files(old->input, old->inputs, fresh->input, fresh->inputs, arena,
                              &comparison->input_changes);
}
