/* Agarwal's and Kar's statistics for the nets of the files, beside the
 * published ones and those for generated nets. */
#include "scripts/results/pages.h"

#include "harness/papers/present.h"
#include "harness/papers/published.h"

enum population { GENERATED, REAL, POPULATIONS };
static const char *const population_name[POPULATIONS] = {"generated", "real"};

static void add_rows(struct table *table, const struct reproduction *works, size_t t,
                     const char *row, const struct strings *columns)
{
    table_text(table, "%s", row);
    table_text(table, "paper");
    for (size_t c = 0; c < columns->count; c++) {
        const struct paper_cell *cell = published_cell(&works->table[t], row, columns->item[c]);
        table_text(table, "%s", cell ? cell->published : "");
    }
    for (size_t p = 0; p < POPULATIONS; p++) {
        table_text(table, "%s", "");
        table_text(table, "%s", population_name[p]);
        for (size_t c = 0; c < columns->count; c++)
            table_number(table, paper_ours(&works[p], works->table[t].name, row, columns->item[c]),
                         works->table[t].decimals);
    }
}

static void add_table(struct text *page, const struct reproduction *works, size_t t)
{
    const struct paper_table *cells = &works->table[t];
    struct table table = {0};
    struct strings rows = {0}, columns = {0};
    table.failed = !published_rows(cells, &table.arena, &rows) ||
                   !published_columns(cells, &table.arena, &columns);
    tabulate_title(&table, cells);
    table_field(&table, NULL, cells->heading, FIELD_TEXT);
    table_field(&table, NULL, "nets", FIELD_TEXT);
    for (size_t c = 0; c < columns.count; c++)
        table_field(&table, NULL, columns.item[c], FIELD_NUMBER);
    for (size_t r = 0; r < rows.count; r++)
        add_rows(&table, works, t, rows.item[r], &columns);
    table_markdown(page, &table);
    text_add_char(page, '\n');
    table_free(&table);
}

/* A paper makes the same claims, in the same order, on any nets. */
static void add_claims(struct text *page, const struct reproduction *works)
{
    struct table table = {0};
    table_title(&table, "Claims");
    table_field(&table, NULL, "claim (what the numbers are)", FIELD_TEXT);
    table_field(&table, NULL, "paper", FIELD_NUMBER);
    for (size_t p = 0; p < POPULATIONS; p++) {
        table_field(&table, NULL, population_name[p], FIELD_NUMBER);
        table_field(&table, NULL, "finding", FIELD_TEXT);
    }
    for (size_t i = 0; i < works->claims; i++) {
        table_text(&table, "%s (%s)", works->claim[i].statement, works->claim[i].measure);
        table_text(&table, "%s", works->claim[i].published);
        for (size_t p = 0; p < POPULATIONS; p++) {
            table_digits(&table, works[p].claim[i].ours, 3);
            table_text(&table, "%s", finding_name(works[p].claim[i].finding));
        }
    }
    table_markdown(page, &table);
    text_add_char(page, '\n');
    table_free(&table);
}

static bool report(const struct reproduction *works, struct text *page, struct folder *folder,
                   struct error *error)
{
    text_printf(page, "## %s\n\n", works->paper->name);
    for (size_t p = 0; p < POPULATIONS; p++) {
        for (size_t i = 0; i < works[p].remarks.count; i++) {
            text_printf(page, "- **%s.** ", population_name[p]);
            escape_markdown(page, works[p].remarks.item[i]);
            text_add_char(page, '\n');
        }
    }
    text_add_char(page, '\n');
    for (size_t t = 0; t < works->tables; t++)
        if (!works->table[t].is_checked)
            add_table(page, works, t);
    add_claims(page, works);

    struct text csv = {0};
    text_add(&csv, PAPERS_CSV_HEADER);
    present_csv_rows(&csv, &works[REAL]);
    return put_named(folder, &csv, error, "%s.csv", works->paper->name);
}

static bool compare(const struct paper *paper, const struct strings *files, struct text *page,
                    struct folder *folder, struct error *error)
{
    struct paper_options options[POPULATIONS] = {{.golden = "ngspice"},
                                                 {.golden = "ngspice", .nets = *files}};
    struct reproduction works[POPULATIONS] = {0};
    bool done = true;
    for (size_t p = 0; done && p < POPULATIONS; p++)
        done = paper_reproduce(paper, &options[p], &works[p], error) &&
               (!works[p].failed_nets || fail_system(error, "a simulation failed"));
    done = done && report(works, page, folder, error);
    for (size_t p = 0; p < POPULATIONS; p++)
        reproduction_free(&works[p]);
    return done;
}

static const char introduction[] =
    "# Agarwal's and Kar's statistics on real designs\n\n"
    "Each paper's procedure, against ngspice, on generated nets and on the real designs credited\n"
    "below. The CSV files hold the real designs' figures.\n\n";

bool write_real_designs(const struct strings *files, struct text *page, struct folder *folder,
                        struct error *error)
{
    text_add(page, introduction);
    return compare(&agarwal_paper, files, page, folder, error) &&
           compare(&kar_paper, files, page, folder, error);
}
