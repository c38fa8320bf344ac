#include "harness/run/batch.h"

#include <math.h>

void batch_reset(struct batch *batch)
{
    struct batch empty = {.arena = batch->arena};
    for (size_t i = 0; i < CSV_FILES; i++) {
        empty.csv[i] = batch->csv[i];
        text_clear(&empty.csv[i]);
    }
    arena_reset(&empty.arena);
    *batch = empty;
}

void batch_free(struct batch *batch)
{
    for (size_t i = 0; i < CSV_FILES; i++)
        text_free(&batch->csv[i]);
    arena_free(&batch->arena);
}

struct row *batch_add_row(struct batch *batch, const struct layout *layout, enum sheet_id sheet,
                          size_t ordinal)
{
    size_t columns = layout->sheet[sheet].columns;
    struct row *row = arena_take(&batch->arena, 1, sizeof *row + columns * sizeof *row->value);
    struct row **rows =
        list_grow(&batch->arena, batch->row[sheet], batch->rows[sheet], sizeof(struct row *));
    if (!row || !rows) {
        batch->out_of_memory = true;
        return NULL;
    }
    *row = (struct row){
        .sheet = sheet,
        .input = batch->input,
        .net_number = 1 + batch->index * MOST_BATCH_NETS + ordinal,
        .sink_class = CLASS_ALL,
        .value = (double *)(row + 1),
    };
    for (size_t i = 0; i < columns; i++)
        row->value[i] = NAN;
    batch->row[sheet] = rows;
    return rows[batch->rows[sheet]++] = row;
}

size_t row_ordinal(const struct row *row)
{
    return (row->net_number - 1) % MOST_BATCH_NETS;
}

const char *batch_keep(struct batch *batch, const char *string)
{
    if (!string)
        return NULL;
    const char *copy = arena_strdup(&batch->arena, string);
    batch->out_of_memory |= !copy;
    return copy ? copy : "";
}

void batch_add_skip(struct batch *batch, struct skip skip)
{
    struct skip *place = LIST_ADD(&batch->arena, batch->skip, batch->skips);
    if (!place) {
        batch->out_of_memory = true;
        return;
    }
    for (; place > batch->skip && place[-1].line > skip.line; place--)
        *place = place[-1];
    *place = (struct skip){batch_keep(batch, skip.input), batch_keep(batch, skip.net),
                           batch_keep(batch, skip.reason), skip.line};
}
