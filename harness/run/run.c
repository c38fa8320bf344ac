#include "harness/run/run.h"

#include "harness/golden/exact/exact.h"
#include "harness/run/analyse.h"
#include "harness/run/lanes.h"
#include "harness/run/ledger.h"
#include "harness/run/resume.h"

#include <string.h>

/* Nets that share a deck share its time grid, so this number is part of the run folder's format. */
enum { SIMULATED_BATCH_NETS = 16 };

/* Room for the other lanes to go on while one has a slow batch. */
enum { SLOTS_PER_LANE = 16, SLOTS_PER_QUICK_LANE = 3 };

struct lane {
    struct source_batch *nets;
    struct pass *pass;
    struct golden *golden, *second;
    struct arena scratch;
};

struct run {
    const struct run_options *options;
    struct run_result *result;
    const struct run_record *earlier; /* the run to resume, if there is one */
    struct grid grid;
    struct survey survey;
    struct feed feed;
    struct ledger ledger;
    bool is_planned, keeps_rows;
    void *plan;
    size_t lanes, slots;
    struct lane *lane;
    struct batch *slot;
};

static bool cut_batch(void *context, size_t lane, size_t slot, bool *found, struct error *error)
{
    struct run *run = context;
    struct lane *mine = &run->lane[lane];
    batch_reset(&run->slot[slot]);
    bool ok = feed_cut(&run->feed, mine->nets, &run->slot[slot], &mine->pass, error);
    *found = mine->pass != NULL;
    return ok;
}

static bool work_on_batch(void *context, size_t lane, size_t slot, struct error *error)
{
    struct run *run = context;
    struct lane *mine = &run->lane[lane];
    struct study_task task = {
        .options = run->options,
        .layout = &run->result->record.layout,
        .plan = run->plan,
        .lane = lane,
        .rd = run->grid.rd.value,
        .ramp = run->grid.ramp.value,
        .golden = mine->golden,
        .second = mine->second,
        .arena = &mine->scratch,
        .batch = &run->slot[slot],
    };
    bool ok = analyse_batch(task, mine->pass, mine->nets, run->keeps_rows, error);
    pass_release(mine->pass);
    arena_reset(&mine->scratch);
    return ok;
}

static bool commit_batch(void *context, size_t slot, struct error *error)
{
    struct run *run = context;
    return ledger_commit(&run->ledger, &run->slot[slot], error);
}

static bool plan_run(struct run *run, struct error *error)
{
    const struct run_options *options = run->options;
    struct run_record *record = &run->result->record;
    struct arena *arena = &run->result->arena;
    struct layout *layout = &record->layout;
    size_t batch_nets = options->golden ? SIMULATED_BATCH_NETS : MOST_BATCH_NETS;
    *record = (struct run_record){.command = options->command,
                                  .version = WIREBENCH_VERSION,
                                  .ngspice_version = "",
                                  .shard = options->shard,
                                  .shards = options->shards,
                                  .layout.has_golden = options->golden != NULL};
    if (options->inputs.count == 0)
        return refuse(error, "%s needs an input: a file, or a generator such as routed:nets=200",
                      options->command);
    if (!grid_plan(options, arena, &run->grid, layout, error) ||
        !survey_inputs(options, batch_nets, arena, &run->survey, record, error))
        return false;

    bool ok = run_options_describe(options, arena, &record->options);
    if (run->grid.rd_by_input && run->survey.needs_default_rd)
        ok &= grid_add_rd(&run->grid, layout, arena, DEFAULT_DRIVER_OHM);
    if (run->grid.rd_by_input && run->survey.needs_zero_rd)
        ok &= grid_add_rd(&run->grid, layout, arena, 0);
    if (!ok)
        return fail_memory(error);
    record->batches = run->survey.batches * feed_rd_passes(options, &run->grid);
    run->feed = (struct feed){.options = options,
                              .layout = layout,
                              .grid = &run->grid,
                              .survey = &run->survey,
                              .batch_nets = batch_nets,
                              .warnings = ARENA_NEW(arena, struct text, options->inputs.count)};
    if (!run->feed.warnings)
        return fail_memory(error);

    run->lanes = options->jobs ? options->jobs : lanes_allowed();
    if (record->batches > 0 && run->lanes > shard_batches(record))
        run->lanes = shard_batches(record) ? shard_batches(record) : 1;
    struct run_options planned = *options;
    if (!resume_find(&planned, arena, &run->earlier, error))
        return false;
    run->is_planned = true;
    return options->study->plan(&planned, run->survey.kinds, run->lanes, layout, arena, &run->plan,
                                error);
}

static bool open_goldens(const struct run_options *options, struct lane *lane, struct error *error)
{
    if (!golden_is_solver(options->golden))
        return true;
    struct golden_options first = {golden_engine_named(options->golden), options->time_limit};
    struct golden_options second = {first.engine ? NULL : &golden_exact, options->time_limit};
    return golden_open(&first, &lane->golden, error) &&
           (!options->cross_check || golden_open(&second, &lane->second, error));
}

/* Workers are forked here, before there are threads or open outputs. */
static bool open_lanes(struct run *run, struct error *error)
{
    struct arena *arena = &run->result->arena;
    run->slots = run->lanes * (run->options->golden ? SLOTS_PER_LANE : SLOTS_PER_QUICK_LANE);
    run->lane = ARENA_NEW(arena, struct lane, run->lanes);
    run->slot = ARENA_NEW(arena, struct batch, run->slots);
    if (!run->lane || !run->slot)
        return fail_memory(error);
    for (size_t i = 0; i < run->lanes; i++) {
        run->lane[i].nets = source_batch_new();
        if (!run->lane[i].nets)
            return fail_memory(error);
        if (!open_goldens(run->options, &run->lane[i], error))
            return false;
    }
    return true;
}

static void note_ngspice_version(struct run *run)
{
    for (size_t i = 0; i < 2 * run->lanes; i++) {
        const struct golden *golden = i % 2 ? run->lane[i / 2].second : run->lane[i / 2].golden;
        const char *version =
            golden ? arena_strdup(&run->result->arena, golden_ngspice_version(golden)) : NULL;
        if (version && *version)
            run->result->record.ngspice_version = version;
    }
}

static bool begin(struct run *run, struct error *error)
{
    struct ledger *ledger = &run->ledger;
    const struct run_record *record = &run->result->record;
    run->keeps_rows = ledger_reads_rows(ledger);
    if (run->earlier)
        return resume_run(ledger, run->options->out, run->earlier, &run->feed.first_batch, error);
    return (!run->options->out || store_start(&ledger->store, record, error)) &&
           ledger_begin(ledger, error);
}

/* Ends the study, and passes on what it and the inputs have to say. */
static void end_study(struct run *run, bool succeeded)
{
    struct text warnings = {0}, unheard = {0};
    struct strings lines = {0};
    feed_warnings(&run->feed, &warnings);
    if (run->is_planned && run->options->study->finish)
        run->options->study->finish(run->plan, succeeded ? &warnings : &unheard);
    text_free(&unheard);
    strings_split(&lines, &run->result->arena, text_string(&warnings), '\n');
    text_free(&warnings);
    for (size_t i = 0; i < lines.count; i++)
        if (*lines.item[i])
            ledger_warn(&run->ledger, lines.item[i]);
}

static void close_run(struct run *run)
{
    for (size_t i = 0; run->lane && i < run->lanes; i++) {
        golden_close(run->lane[i].golden);
        golden_close(run->lane[i].second);
        source_batch_free(run->lane[i].nets);
        arena_free(&run->lane[i].scratch);
    }
    for (size_t i = 0; run->slot && i < run->slots; i++)
        batch_free(&run->slot[i]);
    feed_close(&run->feed);
    survey_close(&run->survey);
    ledger_close(&run->ledger);
}

bool run_execute(const struct run_options *options, const struct run_observer *observers,
                 size_t observer_count, struct run_result *result, struct error *error)
{
    *result = (struct run_result){0};
    struct run run = {.options = options, .result = result};
    bool ok = plan_run(&run, error) && open_lanes(&run, error) &&
              ledger_open(&run.ledger, result, options->out, observers, observer_count, error);
    if (ok) {
        struct lanes_job job = {&run, run.lanes, run.slots, cut_batch, work_on_batch, commit_batch};
        ok = begin(&run, error) && lanes_run(&job, error);
        note_ngspice_version(&run);
    }
    end_study(&run, ok);
    ok = ok && ledger_finish(&run.ledger, error);
    close_run(&run);
    return ok;
}

void run_result_free(struct run_result *result)
{
    scoreboard_free(&result->scores);
    arena_free(&result->arena);
    *result = (struct run_result){0};
}
