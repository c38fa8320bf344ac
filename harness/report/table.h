/* A table, built once and rendered for any medium. A zeroed one is empty. Strings are plain text:
 * they are copied, and each renderer escapes them. When memory runs out the table notes it, and
 * rendering it sets the output's `failed`. */
#ifndef HARNESS_REPORT_TABLE_H
#define HARNESS_REPORT_TABLE_H

#include "harness/base/list.h"
#include "harness/report/screen.h"

enum field_kind {
    FIELD_TEXT,
    FIELD_NUMBER, /* set to the right */
    FIELD_NAME,   /* an identifier, in a fixed-width face */
    FIELD_COMMAND /* the same, and never broken; a browser offers to copy it */
};

enum emphasis {
    EMPHASIS_NONE,
    EMPHASIS_BEST,
    EMPHASIS_BAD,
    EMPHASIS_FAINT,
    EMPHASIS_DAGGER /* a dagger follows the number; say why in a note */
};

struct table_field {
    const char *group; /* a heading over neighbours that share it, or "" */
    const char *heading;
    enum field_kind kind;
};

struct table_cell {
    const char *text;
    double number; /* what it sorts by, and what CSV prints; NaN for text */
    enum emphasis emphasis;
};

struct table {
    const char *title; /* NULL for none */
    size_t fields, cells;
    struct table_field *field;
    struct table_cell *cell; /* row by row */
    struct strings notes;
    size_t label_fields; /* repeated where a terminal splits the table; 0 counts as 1 */
    bool has_footer;     /* the last row stays last when the rest are sorted */
    struct arena arena;
    bool failed;
};

#define TABLE_FORMAT(position) __attribute__((format(printf, position, (position) + 1)))

void table_title(struct table *table, const char *format, ...) TABLE_FORMAT(2);
void table_note(struct table *table, const char *format, ...) TABLE_FORMAT(2);

/* Declare every field before the first cell. `group` may be NULL. */
void table_field(struct table *table, const char *group, const char *heading, enum field_kind kind);

/* Each adds the next cell; a new row starts when the last is full. A value that is not finite shows
 * as a dash. */
void table_text(struct table *table, const char *format, ...) TABLE_FORMAT(2);
void table_number(struct table *table, double value, int decimals);
void table_digits(struct table *table, double value, int significant);
void table_count(struct table *table, size_t count);
void table_shown_as(struct table *table, double value, const char *format, ...) TABLE_FORMAT(3);

/* Applies to the cell added last. */
void table_emphasise(struct table *table, enum emphasis emphasis);

size_t table_rows(const struct table *table);
size_t table_group_end(const struct table *table, size_t field); /* past its group's last field */
bool table_has_groups(const struct table *table);
void table_free(struct table *table); /* leaves it empty, and ready for use */

/* Each appends. A terminal shows the best cells with `*`, and splits a table that is too wide. */
void table_terminal(struct text *out, const struct table *table, const struct terminal *terminal);
void table_markdown(struct text *out, const struct table *table);
void table_latex(struct text *out, const struct table *table); /* booktabs, graphicx */
void table_csv(struct text *out, const struct table *table);   /* without title and notes */
void table_html(struct text *out, const struct table *table);  /* sortable within page.h's page */

/* A blank line and `table_terminal`; nothing for a table without rows. */
void table_print(struct text *out, const struct table *table, const struct terminal *terminal);

/* Plain text for the rest of such a document. */
void escape_markdown(struct text *out, const char *plain);
void escape_latex(struct text *out, const char *plain);

#endif
