/* A run's summary on a terminal. The verdict and the omissions come last, where the eye is. */
#include "harness/report/terminal.h"

#include "harness/report/summary.h"
#include "harness/report/sweep.h"
#include "harness/report/wording.h"

struct printing {
    struct text *out;
    const struct terminal *terminal;
};

static void take_table(void *context, const struct table *table, const struct contest *contest)
{
    (void)contest;
    const struct printing *printing = context;
    table_print(printing->out, table, printing->terminal);
}

static void print_description(const struct printing *printing, const struct run_record *record,
                              void (*describe)(struct text *, const struct run_record *),
                              enum style style, const char *before)
{
    struct text words = {0};
    describe(&words, record);
    if (words.length) {
        text_add(printing->out, before);
        screen_paragraph(printing->out, printing->terminal, style, "%s", text_string(&words));
    }
    printing->out->failed |= words.failed;
    text_free(&words);
}

static void print_errors(struct printing *printing, const struct standings *standings)
{
    struct text *out = printing->out;
    const struct terminal *terminal = printing->terminal;
    bool has_dagger = summary_errors(standings, take_table, printing);
    text_add_char(out, '\n');
    if (standings->contests == 0) {
        screen_paragraph(out, terminal, STYLE_PLAIN, "No sink was scored.");
        return;
    }
    screen_paragraph(out, terminal, STYLE_FAINT,
                     "Error is (estimate - golden) / golden; * marks the lowest mean.");
    if (has_dagger)
        screen_paragraph(out, terminal, STYLE_FAINT, "%s", dagger_note);
    if (standings->classes > 1)
        screen_paragraph(out, terminal, STYLE_FAINT, "%s", class_definition);
    if (standings->result->record.layout.sheet[SHEET_NOISE].columns)
        screen_paragraph(out, terminal, STYLE_FAINT, "%s", noise_definition);
}

static void print_own_table(const struct printing *printing, struct table *table)
{
    table_print(printing->out, table, printing->terminal);
    table_free(table);
}

/* `view` is NULL unless the run is a sweep. */
static void print_scores(struct printing *printing, const struct standings *standings,
                         const struct sweep_view *view)
{
    const struct run_record *record = &standings->result->record;
    struct arena arena = {0};
    struct sweep sweep = {0};
    struct table table = {0};
    printing->out->failed |= view && !sweep_open(&sweep, standings, view, &arena);
    if (!printing->out->failed && sweep.dimensions > 0 && standings->contests > 0) {
        sweep_print(printing->out, printing->terminal, &sweep);
    } else {
        if (record->layout.has_golden)
            print_errors(printing, standings);
        summary_remarks(&table, record);
        print_own_table(printing, &table);
    }
    if (standings->classes > 1 || layout_settings(&record->layout) > 1) {
        summary_winners(&table, standings);
        print_own_table(printing, &table);
    }
    arena_free(&arena);
}

void terminal_sweep(struct text *out, const struct terminal *terminal,
                    const struct sweep_view *view, const struct run_result *result)
{
    const struct run_record *record = &result->record;
    struct printing printing = {out, terminal};
    print_description(&printing, record, describe_inputs, STYLE_STRONG, "");
    print_description(&printing, record, describe_scope, STYLE_PLAIN, "");
    print_description(&printing, record, describe_golden, STYLE_PLAIN, "");
    struct standings standings;
    if (standings_open(&standings, result))
        print_scores(&printing, &standings, view);
    else
        out->failed = true;
    standings_close(&standings);
    bool is_complete = record->finished && record->counts.failed == 0;
    print_description(&printing, record, describe_omissions, is_complete ? STYLE_PLAIN : STYLE_BAD,
                      "\n");
}

void terminal_summary(struct text *out, const struct terminal *terminal,
                      const struct run_result *result)
{
    terminal_sweep(out, terminal, NULL, result);
}
