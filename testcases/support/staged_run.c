#include "testcases/support/staged_run.h"

#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <string.h>

static double *steps(struct arena *arena, size_t count, double first, double step)
{
    double *value = ARENA_NEW(arena, double, count);
    for (size_t i = 0; i < count; i++)
        value[i] = first + step * (double)i;
    return value;
}

void staged_begin(struct staged_run *run, const char *metrics, size_t rds, size_t ramps,
                  const char *varied)
{
    static struct run_file input = {"staged.spef", "crc32:0:0"};
    *run = (struct staged_run){.report = report_new(), .view = sweep_view_new()};
    struct arena *arena = &run->result.arena;
    struct run_record *record = &run->result.record;
    *record = (struct run_record){.command = "validate",
                                  .version = "1",
                                  .ngspice_version = "39",
                                  .inputs = 1,
                                  .input = &input,
                                  .finished = true};
    record->layout = (struct layout){.has_golden = true,
                                     .rds = rds,
                                     .ramps = ramps,
                                     .rd_ohm = steps(arena, rds, 10, 10),
                                     .ramp_ps = steps(arena, ramps, 0, 5)};
    struct strings names = {0};
    ck_assert(strings_add(&names, arena, "golden") && strings_split(&names, arena, metrics, ','));
    ck_assert(!*varied || strings_split(&record->layout.varied, arena, varied, ','));
    for (size_t i = 0; i < names.count; i++)
        ck_assert(
            sheet_add(&record->layout.sheet[SHEET_SINKS], arena, "delay", names.item[i], "ps"));
    ck_assert(scoreboard_init(&run->result.scores, &record->layout));
    struct error error;
    ck_assert(report_observer(run->report).begin(run->report, &run->result, &error));
    ck_assert(sweep_view_observer(run->view).begin(run->view, &run->result, &error));
}

void staged_row(struct staged_run *run, struct row row)
{
    struct run_counts *counts = &run->result.record.counts;
    row.input = run->result.record.input->name;
    row.net = row.net ? row.net : "net";
    row.sink = row.sink ? row.sink : "sink";
    counts->nets = counts->sinks += row.setting == 0;
    row.net_number = counts->nets + 1;
    struct error error;
    if (!scoreboard_add(&run->result.scores, &row) ||
        !report_observer(run->report).row(run->report, &row, &error) ||
        !sweep_view_observer(run->view).row(run->view, &row, &error))
        ck_abort_msg("out of memory"); /* an assertion that passes costs a system call */
}

const char *staged_summary(struct staged_run *run, size_t width)
{
    text_clear(&run->shown);
    terminal_summary(&run->shown, &(struct terminal){width, false}, &run->result);
    ck_assert(!run->shown.failed);
    return text_string(&run->shown);
}

const char *staged_sweep(struct staged_run *run, size_t width)
{
    text_clear(&run->shown);
    terminal_sweep(&run->shown, &(struct terminal){width, false}, run->view, &run->result);
    ck_assert(!run->shown.failed);
    return text_string(&run->shown);
}

const char *staged_report(struct staged_run *run)
{
    struct folder *folder;
    struct error error;
    ck_assert_msg(folder_open(scratch_path("out"), &folder, &error) &&
                      report_write(run->report, &run->result, folder, &error),
                  "%s", error.message);
    folder_close(folder);
    return file_text(scratch_path("out/report.html"));
}

void staged_free(struct staged_run *run)
{
    report_free(run->report);
    sweep_view_free(run->view);
    scoreboard_free(&run->result.scores);
    arena_free(&run->result.arena);
    text_free(&run->shown);
}

size_t longest_line(const char *text)
{
    size_t longest = 0;
    for (size_t length = 0; *text; text++) {
        length = *text == '\n' ? 0 : length + ((*text & 0xc0) != 0x80);
        longest = length > longest ? length : longest;
    }
    return longest;
}

const char *line_with(const char *text, const char *part)
{
    static char line[2048];
    const char *at = strstr(text, part);
    ck_assert_msg(at, "no \"%s\" in: %.2500s", part, text);
    while (at > text && at[-1] != '\n')
        at--;
    size_t length = 0;
    for (; *at && *at != '\n' && length + 1 < sizeof line; at++)
        if (*at != ' ' || (length > 0 && line[length - 1] != ' '))
            line[length++] = *at;
    line[length] = '\0';
    return line;
}
