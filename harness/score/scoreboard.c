#include "harness/score/scoreboard.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t cell_count(const struct scoreboard *board)
{
    return layout_settings(board->layout) * board->series_count * CLASS_COUNT;
}

static struct errors **cell_at(const struct scoreboard *board, size_t setting, size_t series,
                               enum sink_class sink_class)
{
    return &board->cell[(setting * board->series_count + series) * CLASS_COUNT + sink_class];
}

static bool add_series(struct scoreboard *board, enum sheet_id id, bool of_all_aggressors)
{
    const struct sheet *sheet = &board->layout->sheet[id];
    for (size_t golden = 0; golden < sheet->columns; golden++) {
        for (size_t i = 0; i < sheet->columns; i++) {
            const struct column *column = &sheet->column[i];
            if (sheet->column[golden].role != COLUMN_GOLDEN || column->role != COLUMN_ESTIMATE ||
                strcmp(column->quantity, sheet->column[golden].quantity) != 0)
                continue;
            const char *quantity = of_all_aggressors
                                       ? arena_printf(&board->arena, "%s_all", column->quantity)
                                       : column->quantity;
            struct series *series = LIST_ADD(&board->arena, board->series, board->series_count);
            if (!series || !quantity)
                return false;
            *series = (struct series){quantity, column->metric, column->unit,     id,
                                      i,        golden,         of_all_aggressors};
        }
    }
    return true;
}

bool scoreboard_init(struct scoreboard *board, const struct layout *layout)
{
    *board = (struct scoreboard){.layout = layout};
    if (!add_series(board, SHEET_NOISE, false) || !add_series(board, SHEET_NOISE, true) ||
        !add_series(board, SHEET_SINKS, false))
        return false;
    board->cell = ARENA_NEW(&board->arena, struct errors *, cell_count(board));
    return board->cell != NULL;
}

bool series_takes(const struct series *series, const struct row *row)
{
    if (row->sheet != series->sheet)
        return false;
    if (row->aggressor && (strcmp(row->aggressor, "all") == 0) != series->of_all_aggressors)
        return false;
    double golden = row->value[series->golden_column];
    return golden != 0 && !isnan(golden);
}

bool scoreboard_add(struct scoreboard *board, const struct row *row)
{
    for (size_t s = 0; s < board->series_count; s++) {
        const struct series *series = &board->series[s];
        if (!series_takes(series, row))
            continue;
        const enum sink_class classes[] = {CLASS_ALL, row->sink_class};
        for (size_t i = 0; i < (row->sink_class == CLASS_ALL ? 1U : 2U); i++) {
            struct errors **cell = cell_at(board, row->setting, s, classes[i]);
            if (!*cell)
                *cell = ARENA_NEW(&board->arena, struct errors, 1);
            if (!*cell || !errors_add(*cell, row->net_number, row->value[series->golden_column],
                                      row->value[series->column]))
                return false;
        }
    }
    return true;
}

int scoreboard_find(const struct scoreboard *board, const char *quantity, const char *metric)
{
    for (size_t s = 0; s < board->series_count; s++)
        if (strcmp(board->series[s].quantity, quantity) == 0 &&
            strcmp(board->series[s].metric, metric) == 0)
            return (int)s;
    return -1;
}

struct statistics scoreboard_get(const struct scoreboard *board, size_t setting, size_t series,
                                 enum sink_class sink_class)
{
    static const struct errors none;
    const struct errors *cell = *cell_at(board, setting, series, sink_class);
    return errors_statistics(cell ? cell : &none);
}

void scoreboard_free(struct scoreboard *board)
{
    for (size_t i = 0, count = board->cell ? cell_count(board) : 0; i < count; i++)
        if (board->cell[i])
            errors_free(board->cell[i]);
    arena_free(&board->arena);
    *board = (struct scoreboard){0};
}
