#include "harness/noise/scenarios.h"

#include "netgen/glob.h"

static size_t per_ramp(size_t sources)
{
    return sources - 1 + SCENARIO_KINDS;
}

size_t scenario_alone(const struct scenarios *scenarios, size_t ramp, size_t source)
{
    return ramp * per_ramp(scenarios->sources) + source - 1;
}

size_t scenario_of(const struct scenarios *scenarios, size_t ramp, enum scenario_kind kind)
{
    return scenario_alone(scenarios, ramp, scenarios->sources) + kind;
}

static double trait_of(const struct noise_settings *settings, const struct member *aggressor,
                       enum aggressor_trait trait, double usual)
{
    for (size_t i = settings->rules; i-- > 0;) {
        const struct aggressor_rule *rule = &settings->rule[i];
        if (rule->trait == trait &&
            (!rule->glob || name_matches(rule->glob, aggressor->net->net.name)))
            return rule->value;
    }
    return usual;
}

static void set_drive(struct scenarios *scenarios, size_t scenario, size_t source, wb_drive drive)
{
    scenarios->drive[scenario * scenarios->sources + source] = drive;
}

bool scenarios_make(const struct noise_settings *settings, const struct cluster *cluster,
                    const double *ramp, size_t ramps, struct arena *arena,
                    struct scenarios *scenarios)
{
    const size_t sources = cluster->sources, count = ramps * per_ramp(sources);
    *scenarios = (struct scenarios){sources, count, ARENA_NEW(arena, wb_drive, count * sources)};
    for (size_t r = 0; scenarios->drive && r < ramps; r++) {
        for (enum scenario_kind kind = SCENARIO_QUIET; kind < SCENARIO_KINDS; kind++)
            set_drive(scenarios, scenario_of(scenarios, r, kind), 0,
                      (wb_drive){1, settings->victim_start, ramp[r]});
        for (size_t s = 1; s < sources; s++) {
            const struct member *aggressor = &cluster->member[s];
            wb_drive own = {trait_of(settings, aggressor, TRAIT_SWING, 1),
                            trait_of(settings, aggressor, TRAIT_START, 0),
                            trait_of(settings, aggressor, TRAIT_RAMP, ramp[r])};
            set_drive(scenarios, scenario_alone(scenarios, r, s), s, own);
            set_drive(scenarios, scenario_of(scenarios, r, SCENARIO_ALL), s, own);
            own.swing = 1;
            set_drive(scenarios, scenario_of(scenarios, r, SCENARIO_AIDING), s, own);
            own.swing = -1;
            set_drive(scenarios, scenario_of(scenarios, r, SCENARIO_OPPOSING), s, own);
        }
    }
    return scenarios->drive != NULL;
}

void set_drivers(const struct noise_settings *settings, double rd, struct cluster *cluster)
{
    for (size_t s = 0; s < cluster->sources; s++) {
        const struct member *member = &cluster->member[s];
        cluster->r[member->root] = s == 0 ? rd : trait_of(settings, member, TRAIT_RD, rd);
    }
}

bool scenarios_job(const struct scenarios *scenarios, const struct cluster *cluster,
                   wb_levels levels, struct arena *arena, struct golden_crosstalk_job *job)
{
    const size_t drives = scenarios->count * scenarios->sources;
    struct golden_drive *drive = arena_take(arena, drives, sizeof *drive);
    for (size_t i = 0; drive && i < drives; i++) {
        const wb_drive *own = &scenarios->drive[i];
        drive[i] = (struct golden_drive){own->swing, own->start, own->ramp};
    }
    *job = (struct golden_crosstalk_job){
        .subject = {.circuit = &cluster->circuit, .probes = cluster->sinks, .probe = cluster->sink},
        .sources = scenarios->sources,
        .scenarios = scenarios->count,
        .drive = drive,
        .levels = levels,
        .point =
            ARENA_NEW(arena, struct golden_crosstalk_point, scenarios->count * cluster->sinks)};
    return drive && job->point;
}
