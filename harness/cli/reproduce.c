/* wirebench reproduce: the papers' tables and claims, published beside ours. */
#include "harness/cli/command.h"

#include "harness/cli/watch.h"
#include "harness/papers/present.h"
#include "netgen/base/spelling.h"

#include <string.h>
#include <sys/stat.h>

struct request {
    size_t papers;
    size_t *paper; /* as `paper_at` counts them */
    struct paper_options options;
    struct source_options source;
    enum format format;
    struct folder *folder;   /* NULL without --out */
    struct strings warnings; /* those shown: every paper reads the same nets */
    struct watch watch;
    struct arena *arena;
};

static bool add_paper(struct request *request, size_t paper, struct error *error)
{
    for (size_t i = 0; i < request->papers; i++)
        if (request->paper[i] == paper)
            return true;
    size_t *slot = LIST_ADD(request->arena, request->paper, request->papers);
    if (!slot)
        return fail_memory(error);
    *slot = paper;
    return true;
}

static bool add_named_paper(struct request *request, const char *name, struct error *error)
{
    struct spelling spelling = {.typed = name};
    for (size_t i = 0; paper_at(i); i++) {
        if (strcmp(paper_at(i)->name, name) == 0)
            return add_paper(request, i, error);
        spelling_offer(&spelling, paper_at(i)->name);
    }
    return refuse(error, "there is no paper '%s'%s", name,
                  *spelling.hint ? spelling.hint
                                 : "; `wirebench reproduce --help` lists them, and a file of nets "
                                   "goes after --nets");
}

static bool read_papers(const struct strings *names, struct request *request, struct error *error)
{
    for (size_t i = 0; i < names->count; i++)
        if (!add_named_paper(request, names->item[i], error))
            return false;
    for (size_t i = 0; !names->count && paper_at(i); i++)
        if (!add_paper(request, i, error))
            return false;
    return true;
}

/* Opens the input now, so that a bad one is refused before anything is simulated. */
static bool add_nets(struct request *request, const char *input, struct error *error)
{
    struct stat file;
    if (strcmp(input, "-") == 0 || (stat(input, &file) == 0 && S_ISFIFO(file.st_mode)))
        return refuse(error,
                      "--nets %s: each paper reads the nets afresh, so give a file, not a "
                      "pipe",
                      input);
    struct source *source;
    if (!source_open(input, input, &request->source, &source, error))
        return false;
    source_close(source);
    return strings_add(&request->options.nets, request->arena, input) || fail_memory(error);
}

static void warn_once(void *context, const char *warning)
{
    struct request *request = context;
    if (strings_have(&request->warnings, warning))
        return;
    watch_end(&request->watch);
    print_warning("%s", warning);
    strings_add(&request->warnings, request->arena, arena_strdup(request->arena, warning));
}

static bool go_on(void *context, double share)
{
    struct run_observer bar = watch_observer(&((struct request *)context)->watch);
    return !was_interrupted() && (!bar.progress || bar.progress(bar.context, share));
}

/* Each of a paper's runs has a progress bar of its own. */
static bool restart_bar(void *context, const struct run_result *result, struct error *error)
{
    struct watch *watch = &((struct request *)context)->watch;
    watch_end(watch);
    return watch_observer(watch).begin(watch, result, error);
}

static bool read_request(const struct arguments *arguments, struct request *request,
                         struct error *error)
{
    const char *golden = pairs_get(&arguments->options, "golden");
    if (golden && !golden_is_solver(golden))
        return refuse(error, "--golden %s: reproduce takes ngspice or exact", golden);
    struct arguments shared = {.options = arguments->options, .arena = arguments->arena};
    struct run_options run;
    if (!read_papers(&arguments->words, request, error) ||
        !read_run_options(&shared, &run, error) || !read_format(arguments, &request->format, error))
        return false;

    request->source = run.source;
    request->options = (struct paper_options){
        .source = &request->source,
        .golden = golden ? golden : "ngspice",
        .jobs = run.jobs,
        .figures = run.out != NULL,
        .watcher = {
            .context = request, .begin = restart_bar, .warn = warn_once, .progress = go_on}};
    for (size_t i = 0; i < arguments->options.count; i++) {
        const struct pair *option = &arguments->options.item[i];
        if (strcmp(option->name, "nets") == 0 && !add_nets(request, option->value, error))
            return false;
    }
    return !run.out || (folder_open(run.out, &request->folder, error) &&
                        folder_claim(request->folder, "report.html", error));
}

/* People see each paper as soon as it is done; programs get all or nothing. */
static bool print_so_far(const struct request *request, const struct reproduction *works,
                         size_t done, struct error *error)
{
    struct text out = {0};
    bool is_last = done == request->papers;
    if (request->format == FORMAT_CSV && is_last) {
        text_add(&out, PAPERS_CSV_HEADER);
        for (size_t i = 0; i < done; i++)
            present_csv_rows(&out, &works[i]);
    } else if (request->format == FORMAT_JSON && is_last) {
        present_json(&out, works, done);
    } else if (request->format != FORMAT_CSV && request->format != FORMAT_JSON) {
        static const enum medium media[] = {[FORMAT_TABLE] = MEDIUM_TERMINAL,
                                            [FORMAT_MARKDOWN] = MEDIUM_MARKDOWN,
                                            [FORMAT_LATEX] = MEDIUM_LATEX};
        struct document document = {&out, media[request->format], standard_output_terminal()};
        present_paper(&document, &works[done - 1]);
        if (is_last)
            present_tally(&document, works, done);
    }
    bool printed = print_text(&out, error);
    text_free(&out);
    return printed;
}

static enum exit_status conclude(const struct request *request, const struct reproduction *works)
{
    bool is_for_program = request->format == FORMAT_CSV || request->format == FORMAT_JSON;
    size_t failed_nets = 0,
           failed = count_verdicts(works, request->papers).verdicts[VERDICT_FAILED];
    for (const struct reproduction *work = works; work < works + request->papers; work++) {
        failed_nets += work->failed_nets;
        /* CSV has no place for the remarks on what became of the user's nets. */
        bool warns = request->format == FORMAT_CSV && request->options.nets.count;
        for (size_t i = 0; warns && i < work->remarks.count; i++)
            print_warning("%s: %s", work->paper->name, work->remarks.item[i]);
    }
    if (failed && is_for_program)
        print_warning("cells that failed: %zu", failed);
    if (failed_nets)
        print_warning("the run is incomplete; nets whose simulation failed: %zu", failed_nets);
    return failed_nets ? STATUS_INCOMPLETE : failed ? STATUS_CHECK_FAILED : STATUS_DONE;
}

static enum exit_status reproduce_all(struct request *request)
{
    struct error error;
    struct reproduction *works = ARENA_NEW(request->arena, struct reproduction, request->papers);
    bool done = works || fail_memory(&error);
    size_t begun = 0;
    catch_interrupts();
    for (; done && begun < request->papers; begun++) {
        done = paper_reproduce(paper_at(request->paper[begun]), &request->options, &works[begun],
                               &error);
        watch_end(&request->watch);
        done = done && print_so_far(request, works, begun + 1, &error);
    }
    done = done && (!request->folder || present_in_folder(request->folder, works, begun, &error));

    enum exit_status status = done ? conclude(request, works) : report_error(&error);
    for (size_t i = 0; i < begun; i++)
        reproduction_free(&works[i]);
    return status;
}

static enum exit_status run(const struct arguments *arguments)
{
    struct request request = {.arena = arguments->arena};
    struct error error;
    enum exit_status status =
        read_request(arguments, &request, &error) ? reproduce_all(&request) : report_error(&error);
    folder_close(request.folder);
    return status;
}

static const struct command_option options[] = {
    {"nets", "FILE", "Your nets stand in for those that a paper keeps to itself (repeatable)", 0},
    {"golden", "SOLVER", "ngspice (the default) or exact", 0},
    {0}};

const struct command reproduce_command = {
    .name = "reproduce",
    .words = "[PAPER...]",
    .summary = "Check the papers' tables and claims, cell by cell",
    .help = "Papers (all by default):\n"
            "  agarwal     S2M and scaled S2M slew\n"
            "  kar         Weibull delay and slew\n"
            "  kavicharan  the U-transform on a distributed RLC line\n"
            "  pamunuwa    delay and noise of coupled trees\n"
            "  beta        Beta and gamma delay\n"
            "\n"
            "A cell is `reproduced`, `differs` (the paper is wrong), is a `stand-in` (the\n"
            "paper's nets are not public) or has `failed`, which makes the exit status 1.\n"
            "--out writes report.html, the figures in plots/, and PAPER.md, .csv and .tex.\n"
            "The options that choose nets and sinks apply to those of --nets alone.\n"
            "\n"
            "Examples:\n"
            "  wirebench reproduce\n"
            "  wirebench reproduce agarwal kavicharan --format csv\n"
            "  wirebench reproduce kar --nets design.spef.gz --out kar\n",
    .groups = OPTIONS_SOURCE | OPTIONS_JOBS | OPTIONS_FORMAT | OPTIONS_OUT,
    .options = options,
    .run = run};
