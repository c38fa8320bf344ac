/* Heat maps, in steps of the viridis scale, whose lightness rises with the value. Cells of one step
 * make one path, and neighbours in a row one rectangle, so a large map stays small. */
#include "harness/report/figures.h"
#include "harness/report/panel.h"

#include <math.h>

enum { STEPS = 12, EMPTY = STEPS, FIRST_LIGHT = 7, KEY_STEP_WIDTH = 24, KEY_LEFT = 12 };
enum { LEAST_WRITTEN_WIDTH = 30, LEAST_WRITTEN_HEIGHT = 14 }; /* of a cell that shows its value */

static const char *const colours[STEPS + 1] = {
    "#440154", "#482173", "#433e85", "#38598c", "#2d708e", "#25858e", "#1e9b8a",
    "#2bb07f", "#51c56a", "#85d54a", "#c2df23", "#fde725", "#dddddd"};

static struct scale shade_scale(const struct plot *plot)
{
    struct extent extent = {0};
    for (size_t p = 0; p < plot->panels; p++) {
        const struct panel *panel = &plot->panel[p];
        for (size_t i = 0; panel->heat && i < panel->x.places * panel->y.places; i++)
            extent_add(&extent, &plot->shade, panel->heat[i]);
    }
    return scale_fit(&plot->shade, extent, 0);
}

static size_t step_of(const struct scale *scale, double value)
{
    if (isnan(value))
        return EMPTY;
    double share = value <= scale->low ? 0 : scale_share(scale, value);
    return (size_t)fmin(share * STEPS, STEPS - 1);
}

void heat_draw(struct text *out, const struct frame *frame, const struct plot *plot,
               const struct panel *panel)
{
    struct scale scale = shade_scale(plot);
    size_t columns = panel->x.places, rows = panel->y.places;
    double width = frame->width / (double)columns, height = frame->height / (double)rows;
    text_printf(out,
                "<g transform=\"matrix(%.5f 0 0 %.5f %.1f %.1f)\" shape-rendering=\"crispEdges\">",
                width, -height, frame->left, frame->top + frame->height);
    for (size_t step = 0; step <= EMPTY; step++) {
        text_add(out, "<path d=\"");
        for (size_t y = 0; y < rows; y++) {
            const double *row = &panel->heat[y * columns];
            for (size_t x = 0; x < columns; x++) {
                size_t start = x;
                while (x < columns && step_of(&scale, row[x]) == step)
                    x++;
                if (x > start)
                    text_printf(out, "M%zu %zuH%zuv1H%zuz", start, y, x, start);
            }
        }
        text_printf(out, "\" fill=\"%s\"/>", colours[step]);
    }
    text_add(out, "</g>\n");
    if (width < LEAST_WRITTEN_WIDTH || height < LEAST_WRITTEN_HEIGHT)
        return;
    for (size_t y = 0; y < rows; y++) {
        for (size_t x = 0; x < columns; x++) {
            double value = panel->heat[y * columns + x];
            svg_text(out, frame_x(frame, (double)x), frame_y(frame, (double)y) + 3.5,
                     step_of(&scale, value) < FIRST_LIGHT
                         ? "font-size=\"10\" text-anchor=\"middle\" fill=\"#fff\""
                         : "font-size=\"10\" text-anchor=\"middle\"",
                     figure_brief(value).text);
        }
    }
}

void heat_key(struct text *out, const struct plot *plot)
{
    struct scale scale = shade_scale(plot);
    double length = STEPS * KEY_STEP_WIDTH, tick[MOST_TICKS];
    svg_text(out, KEY_LEFT, 13, "", plot->shade.label);
    for (int step = 0; step <= EMPTY; step++)
        text_printf(out, "<rect x=\"%d\" y=\"19\" width=\"%d\" height=\"11\" fill=\"%s\"/>",
                    KEY_LEFT + (step + (step == EMPTY)) * KEY_STEP_WIDTH, KEY_STEP_WIDTH,
                    colours[step]);
    svg_text(out, KEY_LEFT + length + 2 * KEY_STEP_WIDTH + 4, 29, "font-size=\"11\"", "no value");
    for (size_t i = 0, ticks = scale_ticks(&scale, 5, tick); i < ticks; i++) {
        double x = KEY_LEFT + length * scale_share(&scale, tick[i]);
        text_printf(out, "<path d=\"M%.1f 30v3\" stroke=\"#555\"/>", x);
        svg_text(out, x, 44, "font-size=\"11\" text-anchor=\"middle\"", figure_short(tick[i]).text);
    }
}
