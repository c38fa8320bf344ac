#include "harness/explain/explain.h"

#include "harness/explain/parts.h"
#include "harness/report/figures.h"
#include "harness/report/page.h"
#include "harness/report/wording.h"

#include <math.h>

enum { LONGEST_LISTED_DECK = 100000 }; /* bytes */

typedef void table_filler(struct table *table, const struct working *working);

/* For a terminal, or as HTML where that is NULL. */
static void add_table(struct text *out, const struct terminal *terminal, table_filler *fill,
                      const struct working *working)
{
    struct table table = {0};
    fill(&table, working);
    out->failed |= table.failed;
    if (terminal)
        table_print(out, &table, terminal);
    else if (table_rows(&table) > 0)
        table_html(out, &table);
    table_free(&table);
}

void explain_terminal(struct text *out, const struct terminal *terminal,
                      const struct working *working)
{
    screen_paragraph(out, terminal, STYLE_STRONG, "Net %s, sink %s", working->net->name,
                     working->net->sink[working->sink].name);
    add_table(out, terminal, facts_table, working);
    add_table(out, terminal, path_table, working);
    add_table(out, terminal, metrics_table, working);
    add_table(out, terminal, reasons_table, working);
    waveform_terminal(out, terminal, working);
}

static void add_cards(struct text *out, const struct working *working)
{
    page_cards_begin(out);
    for (wb_quantity q = WB_DELAY; q < working->quantities; q++) {
        const char *closest = NULL;
        double least = INFINITY;
        for (size_t m = 0; m < working->models; m++) {
            double size = fabs(working_error_pct(working, &working->model[m], q));
            closest = size < least ? working->model[m].metric->name : closest;
            least = fmin(least, size);
        }
        double golden = working->golden[working->sink].value[q] / quantity_scale(q);
        page_card(
            out, phrase("Golden %s", quantity_name(q)).text,
            phrase("%s %s", figure_digits(golden, 5).text, unit_symbol(quantity_unit(q))).text,
            closest ? phrase("Closest is %s (%s%% off).", closest, figure_percent(least).text).text
                    : "",
            NULL);
    }
    page_cards_end(out);
}

static bool add_figure(struct text *out, void (*fill)(struct plot *, const struct working *),
                       const struct working *working, struct folder *folder, const char *name,
                       struct error *error)
{
    struct plot plot = {0};
    fill(&plot, working);
    out->failed |= plot.failed;
    bool done = plot.panels == 0 || page_figure(out, &plot, folder, name, error);
    plot_free(&plot);
    return done;
}

static void add_deck(struct text *out, const struct text *deck)
{
    page_section(out, "Check it");
    page_paragraph(out, PROSE_PLAIN,
                   "The deck beside this page needs nothing from wirebench. It prints the sink's "
                   "delay and slew in seconds, and its peak in volts.");
    page_paragraph(out, PROSE_COMMAND, "ngspice -b " EXPLAIN_DECK);
    if (deck->length > LONGEST_LISTED_DECK)
        return;
    page_fold_begin(out, EXPLAIN_DECK);
    page_paragraph(out, PROSE_LISTING, "%s", text_string(deck));
    page_fold_end(out);
}

static bool write_page(struct text *out, const struct working *working, const struct text *deck,
                       struct folder *folder, struct error *error)
{
    struct text title = {0};
    text_printf(&title, "Net %s, sink %s", working->net->name,
                working->net->sink[working->sink].name);
    page_begin(out, text_string(&title), working->input);
    out->failed |= title.failed;
    text_free(&title);
    if (!working->golden_volts)
        page_paragraph(out, PROSE_WARNING, "The simulation failed: %s", working->outcome.reason);
    page_section(out, "Response");
    if (working->outcome.done)
        add_cards(out, working);
    if (!add_figure(out, waveform_plot, working, folder, "waveform", error))
        return false;
    page_section(out, "Metrics");
    add_table(out, NULL, metrics_table, working);
    add_table(out, NULL, reasons_table, working);
    page_section(out, "The net");
    add_table(out, NULL, facts_table, working);
    if (!add_figure(out, tree_plot, working, folder, "net", error))
        return false;
    add_table(out, NULL, path_table, working);
    add_deck(out, deck);
    page_end(out);
    return true;
}

bool explain_files(const struct working *working, const char *path, struct error *error)
{
    struct text deck = {0}, csv = {0}, page = {0};
    struct folder *folder = NULL;
    struct golden_subject subject = driven_subject(&working->driven);
    waveform_csv(&csv, working);
    bool done = golden_standalone_deck(&subject, working->sink, &working->stimulus, &deck, error) &&
                folder_open(path, &folder, error) &&
                write_page(&page, working, &deck, folder, error) &&
                (!(deck.failed || csv.failed || page.failed) || fail_memory(error)) &&
                folder_put(folder, EXPLAIN_DECK, &deck, error) &&
                folder_put(folder, "waveform.csv", &csv, error) &&
                folder_put(folder, "explain.html", &page, error);
    folder_close(folder);
    text_free(&deck);
    text_free(&csv);
    text_free(&page);
    return done;
}
