/* A table on a terminal. A last field of text wraps; other fields that do not fit go, by whole
 * groups, into further blocks below, each under the labels again, unless the table is too
 * long for a reader to match the blocks' rows. */
#include "harness/report/table.h"

#include <stdlib.h>

enum { GAP = 2, LEAST_WRAPPED = 24, LEAST_RULED = 4, MOST_SPLIT_ROWS = 45, WIDEST_NAME = 100 };

struct block {
    struct text *out;
    const struct table *table;
    const struct terminal *terminal;
    size_t *width;             /* of each field */
    size_t labels, first, end; /* it shows the fields below `labels`, and from `first` to `end` */
};

static bool wraps(const struct table *table, size_t field)
{
    return field + 1 == table->fields && field > 0 && table->field[field].kind == FIELD_TEXT;
}

/* With the gap after each. A star stands in the gap. */
static size_t span(const struct block *block, size_t first, size_t end)
{
    size_t width = 0;
    for (size_t f = first; f < end; f++)
        width += block->width[f] + GAP;
    return width;
}

static void measure_fields(const struct block *block)
{
    const struct table *table = block->table;
    for (size_t f = 0; f < table->fields; f++) {
        block->width[f] = screen_columns(table->field[f].heading);
        for (size_t row = 0; row < table_rows(table); row++) {
            size_t columns = screen_columns(table->cell[row * table->fields + f].text);
            bool sticks_out = table->field[f].kind == FIELD_NAME && columns > WIDEST_NAME;
            if (columns > block->width[f] && !sticks_out)
                block->width[f] = columns;
        }
    }
    for (size_t f = 0, end; f < table->fields; f = end) {
        end = table_group_end(table, f);
        size_t needed = screen_columns(table->field[f].group) + GAP;
        for (size_t next = f; span(block, f, end) < needed; next = next + 1 < end ? next + 1 : f)
            block->width[next]++;
        if (*table->field[f].group && table->field[f].kind == FIELD_NUMBER)
            block->width[f]++; /* sets the groups apart */
    }
}

static size_t next_field(const struct block *block, size_t field)
{
    return field == block->labels ? block->first : field;
}

static void put_cell(const struct block *block, size_t field, const char *text,
                     enum emphasis emphasis)
{
    static const enum style styles[] = {STYLE_PLAIN, STYLE_GOOD, STYLE_BAD, STYLE_FAINT,
                                        STYLE_FAINT};
    static const char *const marks[] = {"", "*", "", "", "†"};
    struct text *out = block->out;
    size_t columns = screen_columns(text), width = block->width[field];
    size_t padding = width > columns ? width - columns : 0;
    bool to_right = block->table->field[field].kind == FIELD_NUMBER;
    bool is_marked = to_right && *marks[emphasis];
    screen_repeat(out, " ", to_right ? padding : 0);
    if (wraps(block->table, field)) {
        size_t start = span(block, 0, block->labels) + span(block, block->first, field);
        screen_wrapped(out, block->terminal, styles[emphasis], start, start, text);
    } else {
        screen_styled(out, block->terminal, styles[emphasis], text);
    }
    if (is_marked)
        screen_styled(out, block->terminal, styles[emphasis], marks[emphasis]);
    screen_repeat(out, " ", (to_right ? 0 : padding) + GAP - is_marked);
}

static void put_rule(const struct block *block, size_t columns)
{
    struct text rule = {0};
    screen_repeat(&rule, "─", columns);
    screen_styled(block->out, block->terminal, STYLE_FAINT, text_string(&rule));
    block->out->failed |= rule.failed;
    text_free(&rule);
}

static void put_groups(const struct block *block)
{
    const struct table *table = block->table;
    for (size_t f = 0, end; f < block->end; f = next_field(block, end)) {
        end = f < block->labels ? f + 1 : table_group_end(table, f);
        end = end < block->end ? end : block->end;
        const char *group = f < block->labels ? "" : table->field[f].group;
        size_t width = span(block, f, end) - GAP, columns = screen_columns(group);
        size_t padding = width > columns ? width - columns : 0;
        bool is_ruled = *group && end > f + 1 && padding >= LEAST_RULED;
        size_t before = is_ruled ? padding / 2 : table->field[f].kind == FIELD_NUMBER ? padding : 0;
        if (is_ruled)
            put_rule(block, before - 1);
        screen_repeat(block->out, " ", is_ruled ? 1 : before);
        screen_styled(block->out, block->terminal, STYLE_STRONG, group);
        screen_repeat(block->out, " ", is_ruled ? 1 : padding - before);
        if (is_ruled)
            put_rule(block, padding - before - 1);
        screen_repeat(block->out, " ", GAP);
    }
    screen_end_line(block->out);
}

static void put_block(const struct block *block)
{
    const struct table *table = block->table;
    bool has_groups = false, has_headings = false;
    for (size_t f = 0; f < block->end; f = next_field(block, f + 1)) {
        has_groups |= *table->field[f].group != '\0';
        has_headings |= *table->field[f].heading != '\0';
    }
    if (has_groups)
        put_groups(block);
    if (has_headings) {
        for (size_t f = 0; f < block->end; f = next_field(block, f + 1))
            put_cell(block, f, table->field[f].heading, EMPHASIS_NONE);
        screen_end_line(block->out);
        size_t width = span(block, 0, block->labels) + span(block, block->first, block->end) - GAP;
        size_t most = screen_width(block->terminal);
        put_rule(block, width < most ? width : most);
        screen_end_line(block->out);
    }
    for (size_t row = 0; row < table_rows(table); row++) {
        for (size_t f = 0; f < block->end; f = next_field(block, f + 1)) {
            const struct table_cell *cell = &table->cell[row * table->fields + f];
            put_cell(block, f, cell->text, cell->emphasis);
        }
        screen_end_line(block->out);
    }
}

static bool fits(const struct block *block, size_t end)
{
    size_t width = span(block, 0, block->labels) + span(block, block->first, end);
    if (wraps(block->table, end - 1) && block->width[end - 1] > LEAST_WRAPPED)
        width -= block->width[end - 1] - LEAST_WRAPPED;
    return width - 1 <= screen_width(block->terminal);
}

/* Whole groups while they fit; failing that, as much of one group as does. */
static size_t block_end(const struct block *block)
{
    const struct table *table = block->table;
    size_t end = block->first;
    while (end < table->fields && fits(block, table_group_end(table, end)))
        end = table_group_end(table, end);
    if (end > block->first || end == table->fields)
        return end;
    for (end++; end < table->fields && fits(block, end + 1);)
        end++;
    return end;
}

void table_terminal(struct text *out, const struct table *table, const struct terminal *terminal)
{
    struct block block = {out, table, terminal, calloc(table->fields + 1, sizeof *block.width),
                          0,   0,     0};
    out->failed |= table->failed || !block.width;
    if (table->title)
        screen_paragraph(out, terminal, STYLE_STRONG, "%s", table->title);
    if (block.width && !table->failed && table->fields > 0) {
        measure_fields(&block);
        block.labels = block.first = table->label_fields ? table->label_fields : 1;
        do {
            if (block.first > block.labels)
                text_add_char(out, '\n');
            block.end = table_rows(table) > MOST_SPLIT_ROWS ? table->fields : block_end(&block);
            put_block(&block);
            block.first = block.end;
        } while (block.first < table->fields);
    }
    for (size_t i = 0; i < table->notes.count; i++)
        screen_paragraph(out, terminal, STYLE_FAINT, "%s", table->notes.item[i]);
    free(block.width);
}

void table_print(struct text *out, const struct table *table, const struct terminal *terminal)
{
    out->failed |= table->failed;
    if (table_rows(table) == 0)
        return;
    text_add_char(out, '\n');
    table_terminal(out, table, terminal);
}
