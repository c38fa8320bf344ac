#include "harness/run/summary.h"

#include "harness/base/number.h"
#include "harness/run/row_csv.h"

#include <math.h>
#include <string.h>

static void add_header(struct text *out, const struct layout *layout)
{
    csv_setting_header(out, layout);
    text_add(out, ",quantity,metric,class,nets,sinks,not_applicable,mean_abs_pct,std_abs_pct,"
                  "mean_pct,median_abs_pct,p99_abs_pct,max_over_pct,max_under_pct");
    for (size_t i = 0; i < ERROR_BINS; i++)
        text_printf(out, ",within_%g_pct", error_bin_pct[i]);
    text_add(out, ",mean_abs_ps,max_abs_ps\n");
}

static void add_numbers(struct text *out, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        text_add_char(out, ',');
        number_add(out, numbers[i]);
    }
}

static void add_figures(struct text *out, const struct statistics *of, bool is_time)
{
    const double errors[] = {of->mean_abs_pct,   of->std_abs_pct, of->mean_pct,
                             of->median_abs_pct, of->p99_abs_pct, of->max_over_pct,
                             of->max_under_pct};
    const double times[] = {is_time ? of->mean_abs : NAN, is_time ? of->max_abs : NAN};
    text_printf(out, ",%zu,%zu,%zu", of->nets, of->sinks, of->not_applicable);
    add_numbers(out, errors, sizeof errors / sizeof *errors);
    add_numbers(out, of->within_pct, ERROR_BINS);
    add_numbers(out, times, sizeof times / sizeof *times);
    text_add_char(out, '\n');
}

void summary_csv(struct text *out, const struct scoreboard *board)
{
    add_header(out, board->layout);
    for (size_t setting = 0; setting < layout_settings(board->layout); setting++) {
        for (size_t s = 0; s < board->series_count; s++) {
            const struct series *series = &board->series[s];
            for (enum sink_class c = 0; c < CLASS_COUNT; c++) {
                struct statistics statistics = scoreboard_get(board, setting, s, c);
                if (statistics.sinks + statistics.not_applicable == 0)
                    continue;
                csv_setting(out, board->layout, setting);
                text_printf(out, ",%s,%s,%s", series->quantity, series->metric, class_name(c));
                add_figures(out, &statistics, strcmp(series->unit, "ps") == 0);
            }
        }
    }
}
