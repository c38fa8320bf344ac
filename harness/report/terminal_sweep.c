/* A sweep on a terminal. One key gets a table of value and error, and a strip of shades for every
 * metric; two get heat maps; more get a table for each key, averaged over the others. */
#include "harness/report/figures.h"
#include "harness/report/sweep.h"
#include "harness/report/wording.h"

#include <math.h>
#include <string.h>

enum {
    MOST_ROWS = 41,
    MOST_MARGINAL_ROWS = 8,
    LABEL_COLUMNS = 28,  /* of a table: the key, the damping and the golden */
    METRIC_COLUMNS = 17, /* a value and its error */
    MOST_METRICS = 6,
    MOST_MAP_ROWS = 16,
    NUMBERED_CELL = 7, /* columns of a cell that shows its number */
    MOST_NUMBERED_MAPS = 2,
    MAP_GAP = 3,
    MOST_REPEAT = 3, /* columns of a shade */
    NAME_COLUMNS = 20
};

struct canvas {
    struct text *out;
    const struct terminal *terminal;
    const struct sweep *sweep;
};

static const char shade_key[] =
    "· <1%  ░ <3%  ▒ <10%  ▓ <30%  █ more  x no value  † none at some sinks";

static const char *shade_of(const struct statistics *at)
{
    double pct = at->mean_abs_pct;
    if (statistics_is_partial(at))
        return "†";
    return isnan(pct) ? "x" : pct < 1 ? "·" : pct < 3 ? "░" : pct < 10 ? "▒" : pct < 30 ? "▓" : "█";
}

static void print_table(const struct canvas *canvas, struct table *table)
{
    table_print(canvas->out, table, canvas->terminal);
    table_free(table);
}

static void note_choice(struct table *table, size_t shown, const struct contest *contest)
{
    if (shown < contest->entries)
        table_note(table, "%s", choice_words(shown, contest->entries).text);
}

static void print_values(const struct canvas *canvas, const struct contest *contest, struct ruler x)
{
    size_t series[MOST_METRICS];
    size_t room = (screen_width(canvas->terminal) - LABEL_COLUMNS) / METRIC_COLUMNS;
    room = room < 1 ? 1 : room > MOST_METRICS ? MOST_METRICS : room;
    if (contest->entries <= MOST_METRICS)
        room = contest->entries; /* so few were surely asked for by name */
    size_t count = contest_choose(canvas->sweep->standings, contest, room, series);
    struct table table = {0};
    sweep_table(&table, canvas->sweep, contest, x, series, count);
    note_choice(&table, count, contest);
    print_table(canvas, &table);
}

static void add_strip(struct table *table, const struct sweep *sweep, int series, struct ruler x,
                      size_t repeat)
{
    const struct statistics *along =
        series < 0 ? NULL : sweep_statistics(sweep, (size_t)series, x, ruler_of(NULL, 1));
    struct text strip = {0};
    for (size_t place = 0; along && place < x.places; place++)
        screen_repeat(&strip, shade_of(&along[place]), repeat);
    table_text(table, "%s", text_string(&strip));
    table->failed |= strip.failed || (series >= 0 && !along);
    text_free(&strip);
}

static void print_strips(const struct canvas *canvas)
{
    const struct sweep *sweep = canvas->sweep;
    const struct standings *standings = sweep->standings;
    size_t room = (screen_width(canvas->terminal) - NAME_COLUMNS) / standings->contests;
    room = room > MAP_GAP + 2 ? room - MAP_GAP : 2;
    struct ruler x = ruler_of(sweep->dimension, room);
    size_t repeat = room / x.places < MOST_REPEAT ? room / x.places : MOST_REPEAT;
    struct table table = {0};
    table_title(&table, "Every metric's error, as %s goes from %s to %s%s%s", x.dimension->name,
                ruler_text(x, 0), ruler_text(x, x.places - 1), *x.dimension->unit ? " " : "",
                x.dimension->unit);
    table_field(&table, NULL, "metric", FIELD_NAME);
    for (size_t q = 0; q < standings->contests; q++)
        table_field(&table, NULL,
                    quantity_words(sweep->layout, standings->contest[q].quantity).text, FIELD_NAME);
    for (size_t i = 0; i < standings->metrics.count; i++) {
        const char *metric = standings->metrics.item[i];
        table_text(&table, "%s", metric);
        for (size_t q = 0; q < standings->contests; q++)
            add_strip(
                &table, sweep,
                scoreboard_find(&standings->result->scores, standings->contest[q].quantity, metric),
                x, repeat);
    }
    table_note(&table, "%s", shade_key);
    print_table(canvas, &table);
}

/* ---- Two keys ---- */

/* The fields of a table with a row for each place of `y`, and a field for each of `x`. */
static void begin_grid(struct table *table, struct ruler x, struct ruler y)
{
    table_field(table, NULL, y.dimension->label, FIELD_NUMBER);
    for (size_t column = 0; column < x.places; column++)
        table_field(table, x.dimension->label, ruler_text(x, column), FIELD_NUMBER);
}

enum grid_content { GRID_GOLDEN, GRID_ERROR };

static void print_grid(const struct canvas *canvas, const struct contest *contest, size_t series,
                       enum grid_content content)
{
    const struct sweep *sweep = canvas->sweep;
    size_t room = (screen_width(canvas->terminal) - 14) / (NUMBERED_CELL + 1);
    struct ruler x = ruler_of(&sweep->dimension[0], room);
    struct ruler y = ruler_of(&sweep->dimension[1], MOST_MAP_ROWS);
    const struct statistics *grid = sweep_statistics(sweep, series, x, y);
    const double *underdamped = sweep_underdamped_pct(sweep, x, y);
    struct phrase quantity = quantity_words(sweep->layout, contest->quantity);
    struct table table = {.failed = !grid || !underdamped};
    if (content == GRID_GOLDEN)
        table_title(&table, "Golden %s in %s%s", quantity.text, unit_symbol(contest->unit),
                    sweep->is_single ? "" : ", mean over the sinks");
    else
        table_title(&table, "Heat map of %s's %s error in %%%s",
                    standings_metric(sweep->standings, series), quantity.text,
                    sweep->is_single ? "" : ", mean size");
    begin_grid(&table, x, y);
    for (size_t i = 0; grid && underdamped && i < x.places * y.places; i++) {
        if (i % x.places == 0)
            table_text(&table, "%s", ruler_text(y, i / x.places));
        double pct = sweep->is_single ? grid[i].mean_pct : grid[i].mean_abs_pct;
        if (content == GRID_GOLDEN)
            table_text(&table, "%s%s", underdamped[i] > 0 ? "~" : "",
                       figure_digits(grid[i].mean_golden, 3).text);
        else
            table_text(&table, "%s%s", isnan(pct) ? "" : figure_brief(pct).text,
                       shade_of(&grid[i]));
    }
    if (content == GRID_GOLDEN && sweep_view_rings(sweep->view))
        table_note(&table, "~ underdamped");
    print_table(canvas, &table);
}

/* The first and last values of `x`, at the two ends of `width` columns. */
static struct phrase end_labels(struct ruler x, size_t width)
{
    const char *first = ruler_text(x, 0), *last = ruler_text(x, x.places - 1);
    size_t used = strlen(first) + strlen(last);
    return phrase("%s%*s%s", first, (int)(width > used ? width - used : 1), "", last);
}

/* Small maps, side by side as far as they fit. */
static void print_maps(const struct canvas *canvas, const struct contest *contest,
                       const size_t *series, size_t count)
{
    const struct sweep *sweep = canvas->sweep;
    size_t room = (screen_width(canvas->terminal) - 12) / 3 - MAP_GAP;
    struct ruler x = ruler_of(&sweep->dimension[0], room);
    struct ruler y = ruler_of(&sweep->dimension[1], MOST_MAP_ROWS);
    size_t repeat = room / x.places;
    const struct statistics *grid[MOST_METRICS];
    struct table table = {0};
    table_title(&table, "Heat maps of %s error, with %s across",
                quantity_words(sweep->layout, contest->quantity).text, x.dimension->label);
    table_field(&table, NULL, y.dimension->label, FIELD_NUMBER);
    for (size_t i = 0; i < count; i++) {
        table_field(&table, standings_metric(sweep->standings, series[i]),
                    end_labels(x, repeat * x.places).text, FIELD_NAME);
        grid[i] = sweep_statistics(sweep, series[i], x, y);
        table.failed |= !grid[i];
    }
    struct text line = {0};
    for (size_t row = 0; !table.failed && row < y.places; row++) {
        table_text(&table, "%s", ruler_text(y, row));
        for (size_t i = 0; i < count; i++) {
            text_clear(&line);
            for (size_t column = 0; column < x.places; column++)
                screen_repeat(&line, shade_of(&grid[i][row * x.places + column]), repeat);
            table_text(&table, "%s", text_string(&line));
            table.failed |= line.failed;
        }
    }
    text_free(&line);
    note_choice(&table, count, contest);
    print_table(canvas, &table);
}

static void print_plane(const struct canvas *canvas, const struct contest *contest)
{
    size_t series[MOST_METRICS];
    size_t room = contest->entries <= MOST_METRICS ? MOST_METRICS : MOST_METRICS / 2;
    size_t count = contest_choose(canvas->sweep->standings, contest, room, series);
    print_grid(canvas, contest, contest->series[0], GRID_GOLDEN);
    if (count > MOST_NUMBERED_MAPS)
        print_maps(canvas, contest, series, count);
    for (size_t i = 0; count <= MOST_NUMBERED_MAPS && i < count; i++)
        print_grid(canvas, contest, series[i], GRID_ERROR);
    screen_paragraph(canvas->out, canvas->terminal, STYLE_FAINT, "%s", shade_key);
}

void sweep_print(struct text *out, const struct terminal *terminal, const struct sweep *sweep)
{
    const struct canvas *canvas = &(struct canvas){out, terminal, sweep};
    const struct standings *standings = sweep->standings;
    bool hides_metrics = false;
    for (size_t q = 0; q < standings->contests; q++) {
        const struct contest *contest = &standings->contest[q];
        hides_metrics |= contest->entries > MOST_METRICS;
        if (sweep->dimensions == 2)
            print_plane(canvas, contest);
        for (size_t d = 0; sweep->dimensions != 2 && d < sweep->dimensions; d++)
            print_values(canvas, contest,
                         ruler_of(&sweep->dimension[d],
                                  sweep->dimensions == 1 ? MOST_ROWS : MOST_MARGINAL_ROWS));
    }
    if (sweep->dimensions == 1 && hides_metrics)
        print_strips(canvas);

    struct table table = {0};
    sweep_regimes(&table, sweep);
    print_table(canvas, &table);
}
