/* A run's summary on a terminal. The verdict and the omissions come last, where the eye is. */
#include "harness/report/terminal.h"

#include "harness/report/summary.h"
#include "harness/report/wording.h"

struct printing {
    struct text *out;
    const struct terminal *terminal;
};

static void print_table(void *context, const struct table *table)
{
    const struct printing *printing = context;
    printing->out->failed |= table->failed;
    if (table_rows(table) == 0)
        return;
    text_add_char(printing->out, '\n');
    table_terminal(printing->out, table, printing->terminal);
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
    bool has_dagger = summary_errors(standings, print_table, printing);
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
}

void terminal_summary(struct text *out, const struct terminal *terminal,
                      const struct run_result *result)
{
    const struct run_record *record = &result->record;
    struct printing printing = {out, terminal};
    print_description(&printing, record, describe_inputs, STYLE_STRONG, "");
    print_description(&printing, record, describe_scope, STYLE_PLAIN, "");
    print_description(&printing, record, describe_golden, STYLE_PLAIN, "");

    struct standings standings;
    out->failed |= !standings_open(&standings, result);
    if (!out->failed) {
        if (record->layout.has_golden)
            print_errors(&printing, &standings);
        struct table table = {0};
        summary_remarks(&table, record);
        print_table(&printing, &table);
        table_free(&table);
        if (standings.classes > 1 || layout_settings(&record->layout) > 1)
            summary_winners(&table, &standings);
        print_table(&printing, &table);
        table_free(&table);
    }
    standings_close(&standings);
    bool is_complete = record->finished && record->counts.failed == 0;
    print_description(&printing, record, describe_omissions, is_complete ? STYLE_PLAIN : STYLE_BAD,
                      "\n");
}
