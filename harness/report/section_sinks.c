/* Sinks by name: each metric's worst, or without a golden the slowest, with the command for each.
 */
#include "harness/report/figures.h"
#include "harness/report/rerun.h"
#include "harness/report/sections.h"

#include <math.h>
#include <string.h>

enum { LONGEST_NAME = 60, LONGEST_COMMAND = 8192 };
enum { MOST_COMMAND_BYTES = 400000 }; /* of a quantity's full list */

/* A long name keeps its end, which tells it from its neighbours; the command has all of it. */
static void add_name(struct table *table, const char *name)
{
    size_t length = strlen(name);
    const char *shown = length > LONGEST_NAME ? name + length - LONGEST_NAME : name;
    while (shown > name && (*shown & 0xc0) == 0x80)
        shown++;
    table_text(table, "%s%s", shown > name ? "…" : "", shown);
}

static bool has_aggressors(const struct extremes *extremes)
{
    return extremes->count > 0 && *extremes->item[0].aggressor;
}

static void begin_sink_fields(struct table *table, const struct writing *page, bool with_aggressor)
{
    table_field(table, NULL, "net", FIELD_NAME);
    table_field(table, NULL, "sink", FIELD_NAME);
    if (with_aggressor)
        table_field(table, NULL, "aggressor", FIELD_NAME);
    if (layout_settings(page->layout) > 1)
        table_field(table, NULL, "setting", FIELD_NAME);
    table_field(table, NULL, "command", FIELD_COMMAND);
}

/* Returns the length of the command. */
static size_t add_sink(struct table *table, const struct writing *page, const struct extreme *sink)
{
    add_name(table, sink->net);
    add_name(table, sink->sink);
    if (*sink->aggressor)
        add_name(table, sink->aggressor);
    if (layout_settings(page->layout) > 1)
        table_text(table, "%s", setting_words(page->layout, sink->setting).text);
    struct text command = {0};
    rerun_sink(&command, page->record, sink);
    size_t length = command.length;
    table_text(table, "%s",
               length <= LONGEST_COMMAND ? text_string(&command) : "# too long to show");
    table->failed |= command.failed;
    text_free(&command);
    return length;
}

static void write_worst(struct writing *page, const struct contest *contest, size_t each)
{
    const struct standings *standings = page->standings;
    const char *unit = unit_symbol(contest->unit);
    struct table table = {0};
    table_field(&table, NULL, "metric", FIELD_NAME);
    table_field(&table, NULL, "error (%)", FIELD_NUMBER);
    table_field(&table, NULL, phrase("golden (%s)", unit).text, FIELD_NUMBER);
    table_field(&table, NULL, phrase("estimate (%s)", unit).text, FIELD_NUMBER);
    table_field(&table, NULL, "class", FIELD_TEXT);
    begin_sink_fields(&table, page,
                      has_aggressors(&page->samples->series[contest->series[0]].worst));
    for (size_t i = 0, bytes = 0; i < contest->entries; i++) {
        const struct extremes *worst = &page->samples->series[contest->series[i]].worst;
        for (size_t k = 0; k < worst->count && k < (bytes < MOST_COMMAND_BYTES ? each : 1); k++) {
            const struct extreme *sink = &worst->item[k];
            double pct = error_pct(sink->golden, sink->estimate);
            table_text(&table, "%s", standings_metric(standings, contest->series[i]));
            table_shown_as(&table, pct, "%s", figure_signed(pct).text);
            table_digits(&table, sink->golden, 4);
            table_digits(&table, sink->estimate, 4);
            table_text(&table, "%s", class_name(sink->sink_class));
            bytes += add_sink(&table, page, sink);
        }
    }
    write_table(page, &table);
}

static void write_command_advice(struct writing *page)
{
    bool reads_pipe = false;
    for (size_t i = 0; i < page->record->inputs; i++)
        reads_pipe |= strcmp(page->record->input[i].name, "-") == 0;
    page_paragraph(page->out, PROSE_NOTE, "%s Run it where this run was made%s.",
                   page->layout->sheet[SHEET_NOISE].columns
                       ? "The command analyses that victim alone."
                       : "The command shows the working behind the number.",
                   reads_pipe ? ", with the same standard input" : "");
}

void section_worst(struct writing *page)
{
    page_section(page->out, "Worst sinks");
    write_command_advice(page);
    for (size_t q = 0; q < page->standings->contests; q++) {
        const struct contest *contest = &page->standings->contest[q];
        write_quantity_tab(page, contest);
        write_worst(page, contest, 1);
        if (page->samples->series[contest->series[0]].worst.count > 1) {
            page_fold_begin(page->out, phrase("Up to %d for each metric", MOST_WORST).text);
            write_worst(page, contest, MOST_WORST);
            page_fold_end(page->out);
        }
        page_tab_end(page->out);
    }
}

/* ---- Without a golden ---- */

static void write_ranges(struct writing *page, const struct sheet *sheet)
{
    static const char *const headings[] = {"least", "mean", "largest", "values", "empty"};
    struct table table = {0};
    table_field(&table, NULL, "column", FIELD_NAME);
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++)
        table_field(&table, NULL, headings[i], FIELD_NUMBER);
    for (size_t i = 0; i < page->samples->columns; i++) {
        const struct column_samples *column = &page->samples->column[i];
        if (sheet->column[i].role != COLUMN_ESTIMATE)
            continue;
        table_text(&table, "%s", sheet->column[i].name);
        table_digits(&table, column->count ? column->least : NAN, 4);
        table_digits(&table, column->count ? column->sum / (double)column->count : NAN, 4);
        table_digits(&table, column->count ? column->largest.item[0].estimate : NAN, 4);
        table_count(&table, column->count);
        table_count(&table, column->empty);
    }
    write_table(page, &table);
}

/* Zeros, which a logarithmic axis cannot show, are counted from the start. */
static void add_distribution(struct plot *plot, const struct column_samples *column)
{
    double below = (double)column->count;
    size_t first = VALUE_BINS, end = 0;
    for (size_t bin = 0; bin < VALUE_BINS; bin++) {
        below -= column->bin[bin];
        first = column->bin[bin] && bin < first ? bin : first;
        end = column->bin[bin] ? bin + 1 : end;
    }
    for (size_t edge = first; edge <= end; edge++) {
        plot_point(plot, exp2((double)edge / BINS_PER_OCTAVE + LEAST_OCTAVE),
                   100 * below / (double)column->count);
        below += edge < end ? column->bin[edge] : 0;
    }
}

static void write_largest(struct writing *page, const struct column *column,
                          const struct extremes *largest)
{
    struct table table = {0};
    table_title(&table, "The largest %s, by %s",
                quantity_words(page->layout, column->quantity).text, column->metric);
    table_field(&table, NULL, unit_symbol(column->unit), FIELD_NUMBER);
    begin_sink_fields(&table, page, has_aggressors(largest));
    for (size_t k = 0; k < largest->count; k++) {
        table_digits(&table, largest->item[k].estimate, 4);
        add_sink(&table, page, &largest->item[k]);
    }
    write_table(page, &table);
}

static void write_quantity(struct writing *page, const struct sheet *sheet, size_t first)
{
    const struct column *column = &sheet->column[first];
    struct phrase title = quantity_title(page->layout, column->quantity);
    struct plot plot = {0};
    page_tab_begin(page->out, title.text);
    plot_title(&plot, "%s over the sinks", title.text);
    plot_panel(&plot, NULL,
               (struct axis){.label = phrase("%s (%s)", title.text, unit_symbol(column->unit)).text,
                             .log = true},
               (struct axis){.label = "Sinks at or below it (%)"});
    for (size_t i = first; i < page->samples->columns; i++) {
        if (page->samples->column[i].count == 0 ||
            strcmp(sheet->column[i].quantity, column->quantity) != 0)
            continue;
        plot_curve(&plot, sheet->column[i].metric, CURVE_LINE);
        add_distribution(&plot, &page->samples->column[i]);
    }
    write_plot(page, &plot, phrase("distribution_%s", column->quantity));
    write_largest(page, column, &page->samples->column[first].largest);
    page_tab_end(page->out);
}

void section_estimates(struct writing *page)
{
    const struct sheet *sheet = &page->layout->sheet[page->samples->sheet];
    page_section(page->out, "Estimates");
    page_paragraph(page->out, PROSE_PLAIN,
                   "This run had no golden, so it cannot say which metric is right. The same input "
                   "under “wirebench validate” scores them.");
    write_ranges(page, sheet);
    struct arena arena = {0};
    struct strings shown = {0};
    for (size_t i = 0; i < page->samples->columns; i++) {
        if (page->samples->column[i].count == 0 || strings_have(&shown, sheet->column[i].quantity))
            continue;
        page->out->failed |= !strings_add(&shown, &arena, sheet->column[i].quantity);
        write_quantity(page, sheet, i);
    }
    arena_free(&arena);
    write_command_advice(page);
}
