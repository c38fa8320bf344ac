/* Reproductions, written out for people and for programs. Each function appends. */
#ifndef HARNESS_PAPERS_PRESENT_H
#define HARNESS_PAPERS_PRESENT_H

#include "harness/base/folder.h"
#include "harness/papers/paper.h"
#include "harness/report/table.h"

struct score_sheet {
    size_t verdicts[VERDICT_COUNT], findings[FINDING_COUNT];
};

struct score_sheet count_verdicts(const struct reproduction *works, size_t count);

/* ---- Tables, for any medium. The first marks cells with signs, or with words if `plain`. ---- */

void tabulate_cells(struct table *table, const struct paper_table *cells, bool plain);
void tabulate_title(struct table *table, const struct paper_table *cells);
void tabulate_claims(struct table *table, const struct reproduction *work);
void tabulate_tally(struct table *table, const struct reproduction *works, size_t count);

/* ---- For people ---- */

enum medium { MEDIUM_TERMINAL, MEDIUM_MARKDOWN, MEDIUM_LATEX, MEDIUM_HTML };

struct document {
    struct text *out;
    enum medium medium;
    struct terminal terminal; /* for MEDIUM_TERMINAL */
};

void present_paper(const struct document *document, const struct reproduction *work);
void present_tally(const struct document *document, const struct reproduction *works, size_t count);

/* ---- For programs. A claim is a row of the table "claims", whose column is the finding. ---- */

#define PAPERS_CSV_HEADER "paper,table,row,column,published,ours,verdict\n"
void present_csv_rows(struct text *out, const struct reproduction *work);
void present_json(struct text *out, const struct reproduction *works, size_t count);

/* `folder_put` under the name that `format` makes. Leaves the content empty. */
bool put_named(struct folder *folder, struct text *content, struct error *error, const char *format,
               ...) __attribute__((format(printf, 4, 5)));

/* Writes PAPER.md, PAPER.csv and PAPER.tex for each, plots/PAPER-FIGURE.svg, and report.html. */
bool present_in_folder(struct folder *folder, const struct reproduction *works, size_t count,
                       struct error *error);

#endif
