/* The golden waveform with the models': as a plot, as CSV and in characters. */
#include "harness/base/escape.h"
#include "harness/base/number.h"
#include "harness/explain/parts.h"
#include "harness/report/figures.h"
#include "harness/report/scale.h"
#include "harness/report/wording.h"

#include <math.h>

enum { MOST_PLOTTED = 4, MOST_SKETCHED = 3 };
enum { SKETCH_ROWS = 13, SKETCH_COLUMNS = 68, SKETCH_MARGIN = 8 };

static const double MOST_SWING = 2.2; /* V; a model that swings farther runs off the axis */

static void add_trace(struct plot *plot, const struct working *working, const char *name,
                      enum curve_style style, const double *volts, const double *less)
{
    plot_curve(plot, name, style);
    for (size_t i = 0; i < working->samples; i++)
        plot_point(plot, working->times[i] / PICOSECOND,
                   less ? 1e3 * (volts[i] - less[i]) : volts[i]);
}

static void add_panel(struct plot *plot, const struct working *working, const size_t *drawn,
                      size_t count, bool is_difference)
{
    struct axis time = {.label = "Time (ps)", .log = working->is_sharp};
    plot_panel(plot, NULL, time,
               (struct axis){.label = is_difference ? "Model less golden (mV)" : "Voltage (V)"});
    plot_horizontal(plot, is_difference ? 0 : working->stimulus.levels.mid, NULL);
    if (!is_difference) {
        plot_curve(plot, "source", CURVE_GUIDE);
        plot_point(plot, 0, 0);
        for (size_t i = 0; i < working->samples; i++)
            plot_point(plot, working->times[i] / PICOSECOND,
                       working_input_volts(working, working->times[i]));
        if (working->golden_volts)
            add_trace(plot, working, working->golden_name, CURVE_REFERENCE, working->golden_volts,
                      NULL);
    }
    for (size_t i = 0; i < count; i++)
        add_trace(plot, working, working->model[drawn[i]].metric->name, CURVE_LINE,
                  working->model[drawn[i]].volts, is_difference ? working->golden_volts : NULL);
}

static size_t count_waveforms(const struct working *working)
{
    size_t count = 0;
    for (size_t m = 0; m < working->models; m++)
        count += working->model[m].volts != NULL;
    return count;
}

void waveform_plot(struct plot *plot, const struct working *working)
{
    size_t drawn[MOST_PLOTTED], count = working_drawn_models(working, MOST_PLOTTED, drawn);
    plot_title(plot, "Response at %s; %s, %s", working->net->sink[working->sink].name,
               driver_words(working->rd).text,
               ramp_words(working->stimulus.ramp / PICOSECOND).text);
    if (count < count_waveforms(working))
        plot_note(plot,
                  "%zu of the %zu models that have a waveform, from the best to the worst. Choose "
                  "others with --metrics; waveform.csv has them all.",
                  count, count_waveforms(working));
    add_panel(plot, working, drawn, count, false);
    if (count > 0 && working->golden_volts)
        add_panel(plot, working, drawn, count, true);
}

void waveform_csv(struct text *out, const struct working *working)
{
    text_add(out, "time_ps,source_v,golden_v");
    for (size_t m = 0; m < working->models; m++) {
        if (working->model[m].volts) {
            text_add_char(out, ',');
            escape_csv(out, phrase("%s_v", working->model[m].metric->name).text);
        }
    }
    for (size_t i = 0; i < working->samples; i++) {
        text_add_char(out, '\n');
        number_add(out, working->times[i] / PICOSECOND);
        text_add_char(out, ',');
        number_add(out, working_input_volts(working, working->times[i]));
        text_add_char(out, ',');
        number_add(out, working->golden_volts ? working->golden_volts[i] : NAN);
        for (size_t m = 0; m < working->models; m++) {
            if (working->model[m].volts) {
                text_add_char(out, ',');
                number_add(out, working->model[m].volts[i]);
            }
        }
    }
    text_add_char(out, '\n');
}

struct sketch {
    size_t columns;
    struct scale time;
    double volts_a_row;
    const char *cell[SKETCH_ROWS][SKETCH_COLUMNS];
};

static void sketch_trace(struct sketch *sketch, const struct working *working, const double *volts,
                         const char *mark)
{
    const double *times = working->times;
    for (size_t column = 0, i = 1; column < sketch->columns; column++) {
        double time = scale_value(&sketch->time, (double)column / (double)(sketch->columns - 1));
        while (i + 1 < working->samples && times[i] < time)
            i++;
        double share = (time - times[i - 1]) / (times[i] - times[i - 1]);
        double row =
            round((volts[i - 1] + share * (volts[i] - volts[i - 1])) / sketch->volts_a_row);
        if (row >= 0 && row < SKETCH_ROWS)
            sketch->cell[(size_t)row][column] = mark;
    }
}

static void print_sketch(struct text *out, const struct sketch *sketch, size_t rows)
{
    for (size_t row = rows; row-- > 0;) {
        double volts = (double)row * sketch->volts_a_row;
        if (fabs(remainder(volts, 0.5)) < sketch->volts_a_row / 4)
            text_printf(out, "%4.1f V ┤", volts);
        else
            text_printf(out, "%*s│", SKETCH_MARGIN - 1, "");
        for (size_t column = 0; column < sketch->columns; column++)
            text_add(out, sketch->cell[row][column] ? sketch->cell[row][column] : " ");
        screen_end_line(out);
    }
    text_printf(out, "%*s└", SKETCH_MARGIN - 1, "");
    screen_repeat(out, "─", sketch->columns);
    int half = (int)sketch->columns / 2;
    text_printf(out, "\n%*s%-*s%-*s%12s\n", SKETCH_MARGIN, "", half - 2,
                figure_digits(sketch->time.low / PICOSECOND, 3).text, half - 10,
                figure_digits(scale_value(&sketch->time, 0.5) / PICOSECOND, 3).text,
                phrase("%s ps", figure_digits(sketch->time.high / PICOSECOND, 3).text).text);
}

void waveform_terminal(struct text *out, const struct terminal *terminal,
                       const struct working *working)
{
    static const char *const marks[MOST_SKETCHED] = {"o", "+", "x"};
    if (!working->golden_volts)
        return;
    size_t room = screen_width(terminal) - SKETCH_MARGIN - 1;
    double peak = fmin(working->golden[working->sink].value[WB_PEAK], MOST_SWING);
    struct sketch sketch = {.columns = room < SKETCH_COLUMNS ? room : SKETCH_COLUMNS,
                            .time = {working->is_sharp, working->times[working->is_sharp],
                                     working->times[working->samples - 1]},
                            .volts_a_row = peak < 1.25   ? 0.1
                                           : peak < 1.55 ? 0.125
                                                         : 1.0 / 6};
    size_t drawn[MOST_SKETCHED] = {0}, count = working_drawn_models(working, MOST_SKETCHED, drawn);
    struct text key = {0};
    text_add(&key, "● golden");
    for (size_t i = 0; i < count && i < MOST_SKETCHED; i++) {
        sketch_trace(&sketch, working, working->model[drawn[i]].volts, marks[i]);
        text_printf(&key, "   %s %s", marks[i], working->model[drawn[i]].metric->name);
    }
    sketch_trace(&sketch, working, working->golden_volts, "●");
    text_add_char(out, '\n');
    screen_paragraph(out, terminal, STYLE_STRONG, "Waveform%s",
                     working->is_sharp ? ", against logarithmic time" : "");
    print_sketch(out, &sketch, peak < 1.01 ? SKETCH_ROWS - 2 : SKETCH_ROWS);
    screen_paragraph(out, terminal, STYLE_PLAIN, "%*s%s%s", SKETCH_MARGIN, "", text_string(&key),
                     count ? "   (the golden is on top)" : "");
    out->failed |= key.failed;
    text_free(&key);
}
