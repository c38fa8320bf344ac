/* One panel: its title, axes and rules, around the curves or the heat map. */
#include "harness/report/panel.h"

#include "harness/base/escape.h"
#include "harness/report/screen.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define LABEL "font-size=\"11\" fill=\"#555\""
#define ENDING_LABEL LABEL " text-anchor=\"end\""

enum { LEFT = 58, RIGHT = 16, TOP = 8, TITLE = 20, BOTTOM = 44, X_PITCH = 62, Y_PITCH = 42 };
static const double LETTER_WIDTH = 6.5, MARGIN = 0.04;

double frame_x(const struct frame *frame, double value)
{
    return frame->left + frame->width * scale_share(&frame->x, value);
}

double frame_y(const struct frame *frame, double value)
{
    return frame->top + frame->height * (1 - scale_share(&frame->y, value));
}

void svg_text(struct text *out, double x, double y, const char *attributes, const char *plain)
{
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\"%s%s>", x, y, *attributes ? " " : "", attributes);
    escape_xml(out, plain);
    text_add(out, "</text>");
}

double svg_text_width(const char *plain)
{
    return LETTER_WIDTH * (double)screen_columns(plain);
}

static void add_extents(const struct panel *panel, struct extent *x, struct extent *y)
{
    for (size_t c = 0; c < panel->curves; c++) {
        const struct curve *curve = &panel->curve[c];
        bool is_bars = curve->style == CURVE_BARS && curve->points > 1;
        double half = is_bars ? (curve->point[1].x - curve->point[0].x) / 2 : 0;
        for (size_t i = 0; i < curve->points; i++) {
            const struct plot_point *point = &curve->point[i];
            extent_add(x, &panel->x, point->x - half);
            extent_add(x, &panel->x, point->x + half);
            if (axis_shows(&panel->x, point->x))
                extent_add(y, &panel->y, point->y);
        }
        if (curve->style == CURVE_BARS)
            extent_add(y, &panel->y, 0);
    }
}

static double widest_place(const struct axis *axis)
{
    double widest = 0;
    for (size_t i = 0; i < axis->places; i++)
        widest = fmax(widest, svg_text_width(axis->place[i]));
    return widest;
}

static struct frame frame_of(const struct plot *plot, const struct panel *panel, double width,
                             double height)
{
    struct extent x = {0}, y = {0};
    for (size_t p = 0; p < plot->panels; p++)
        if (plot->same_axes || &plot->panel[p] == panel)
            add_extents(&plot->panel[p], &x, &y);
    double left = fmin(fmax(LEFT, widest_place(&panel->y) + 28), width / 2);
    double top = TOP + (panel->title ? TITLE : 0);
    return (struct frame){left,
                          top,
                          width - left - RIGHT,
                          height - top - BOTTOM,
                          scale_fit(&panel->x, x, MARGIN / 2),
                          scale_fit(&panel->y, y, MARGIN)};
}

static void draw_tick(struct text *out, const struct frame *frame, bool is_x, double value,
                      const char *label, bool gridded)
{
    double x = is_x ? frame_x(frame, value) : frame->left;
    double y = is_x ? frame->top + frame->height : frame_y(frame, value);
    if (gridded)
        text_printf(out, "<path d=\"M%.1f %.1f%c%.1f\" stroke=\"#e6e8eb\"/>", x, y,
                    is_x ? 'v' : 'h', is_x ? -frame->height : frame->width);
    text_printf(out, "<path d=\"M%.1f %.1f%s\" stroke=\"#555\"/>", x, y, is_x ? "v4" : "h-4");
    svg_text(out, is_x ? x : x - 7, y + (is_x ? 17 : 4),
             is_x ? "font-size=\"11\" text-anchor=\"middle\""
                  : "font-size=\"11\" text-anchor=\"end\"",
             label);
}

static void draw_axis(struct text *out, const struct frame *frame, const struct axis *axis,
                      bool is_x)
{
    double length = is_x ? frame->width : frame->height;
    if (axis->places) {
        double pitch = is_x ? widest_place(axis) + 8 : 16;
        size_t stride = (size_t)ceil(pitch * (double)axis->places / length);
        for (size_t i = 0; i < axis->places; i += stride)
            draw_tick(out, frame, is_x, (double)i, axis->place[i], false);
    } else if (!axis->bare) {
        double tick[MOST_TICKS];
        size_t wanted = (size_t)fmax(3, length / (is_x ? X_PITCH : Y_PITCH));
        size_t ticks = scale_ticks(is_x ? &frame->x : &frame->y, wanted, tick);
        double taken = -INFINITY; /* where the last label along x ended */
        for (size_t i = 0; i < ticks; i++) {
            char label[32];
            snprintf(label, sizeof label, "%g", tick[i]);
            double half = svg_text_width(label) / 2 + 2;
            bool has_room = !is_x || frame_x(frame, tick[i]) - half >= taken;
            if (is_x && has_room)
                taken = frame_x(frame, tick[i]) + half;
            draw_tick(out, frame, is_x, tick[i], has_room ? label : "", true);
        }
    }
    if (is_x)
        svg_text(out, frame->left + length / 2, frame->top + frame->height + 35,
                 "text-anchor=\"middle\"", axis->label);
    else
        svg_text(out, -(frame->top + length / 2), 13,
                 "text-anchor=\"middle\" transform=\"rotate(-90)\"", axis->label);
}

static void draw_rule(struct text *out, const struct frame *frame, const struct rule *rule)
{
    double share = scale_share(rule->is_vertical ? &frame->x : &frame->y, rule->at);
    if (!(share >= 0 && share <= 1))
        return;
    double x = rule->is_vertical ? frame_x(frame, rule->at) : frame->left;
    double y = rule->is_vertical ? frame->top : frame_y(frame, rule->at);
    text_printf(out, "<path d=\"M%.1f %.1f%c%.1f\" stroke=\"#777\" stroke-dasharray=\"3 3\"/>", x,
                y, rule->is_vertical ? 'v' : 'h', rule->is_vertical ? frame->height : frame->width);
    if (!rule->label)
        return;
    double width = svg_text_width(rule->label);
    bool points_left = strncmp(rule->label, "←", strlen("←")) == 0;
    bool to_left =
        x - width > frame->left && (points_left || x + width > frame->left + frame->width);
    if (rule->is_vertical)
        svg_text(out, to_left ? x - 4 : x + 4, y + 13, to_left ? ENDING_LABEL : LABEL, rule->label);
    else
        svg_text(out, x + frame->width - 4, y + (share > 0.9 ? 13 : -4), ENDING_LABEL, rule->label);
}

void panel_draw(struct text *out, const struct plot *plot, const struct panel *panel, double width,
                double height)
{
    struct frame frame = frame_of(plot, panel, width, height);
    if (panel->title)
        svg_text(out, frame.left, TOP + 12, "font-weight=\"bold\"", panel->title);
    draw_axis(out, &frame, &panel->x, true);
    draw_axis(out, &frame, &panel->y, false);

    /* An inner <svg> clips without an id, which would have to be unique in a page. */
    text_printf(out,
                "\n<svg x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" "
                "viewBox=\"%.1f %.1f %.1f %.1f\">",
                frame.left, frame.top, frame.width, frame.height, frame.left, frame.top,
                frame.width, frame.height);
    if (panel->heat)
        heat_draw(out, &frame, plot, panel);
    for (size_t c = 0; c < panel->curves; c++)
        curve_draw(out, &frame, &panel->curve[c], curve_ink(plot, &panel->curve[c]));
    text_add(out, "</svg>");

    for (size_t r = 0; r < panel->rules; r++)
        draw_rule(out, &frame, &panel->rule[r]);
    curve_labels(out, &frame, panel);
    text_printf(out, "<path d=\"M%.1f %.1fv%.1fh%.1f\" fill=\"none\" stroke=\"#555\"/>\n",
                frame.left, frame.top, frame.height, frame.width);
}
