/* Curves. The colours are Okabe and Ito's, which readers with any common colour blindness can tell
 * apart; dashes and markers say the same again, for print in grey. */
#include "harness/report/panel.h"

#include <math.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { MOST_MARKED = 40, LABEL_HEIGHT = 12 };
static const double FAR_OUTSIDE = 1e5; /* pixels; renderers lose lines that run much farther */
static const double LEAST_MOVE =
    0.7; /* pixels; a point nearer than this to the last adds nothing */

static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#666666"};
static const char *const dashes[] = {"none", "7 3", "2 2.5", "8 3 2 3", "4 4", "12 4"};
static const char *const markers[] = {"m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0z",
                                      "m-2.8-2.8h5.6v5.6h-5.6z", "m0-4l3.8 6.6h-7.6z",
                                      "m0-4l4 4l-4 4l-4-4z", "m0 4l3.8-6.6h-7.6z"};

static bool takes_ink(const struct curve *curve)
{
    return curve->style != CURVE_REFERENCE && curve->style != CURVE_GUIDE;
}

static const struct curve *first_named(const struct plot *plot, const char *name)
{
    for (size_t p = 0; name && p < plot->panels; p++) {
        for (size_t c = 0; c < plot->panel[p].curves; c++) {
            const struct curve *curve = &plot->panel[p].curve[c];
            if (curve->name && strcmp(curve->name, name) == 0)
                return curve;
        }
    }
    return NULL;
}

bool curve_is_listed(const struct plot *plot, const struct curve *curve)
{
    return first_named(plot, curve->name) == curve;
}

size_t curve_ink(const struct plot *plot, const struct curve *curve)
{
    const struct curve *first = first_named(plot, curve->name);
    size_t ink = 0;
    for (size_t p = 0; first && p < plot->panels; p++) {
        for (size_t c = 0; c < plot->panel[p].curves; c++) {
            const struct curve *other = &plot->panel[p].curve[c];
            if (other == first)
                return ink;
            ink += takes_ink(other) && curve_is_listed(plot, other);
        }
    }
    return 0;
}

static bool place(const struct frame *frame, const struct plot_point *point, double *x, double *y)
{
    *x = frame_x(frame, point->x);
    *y = frame_y(frame, point->y);
    if (!isfinite(*x) || !isfinite(*y))
        return false;
    *x = fmax(-FAR_OUTSIDE, fmin(*x, FAR_OUTSIDE));
    *y = fmax(-FAR_OUTSIDE, fmin(*y, FAR_OUTSIDE));
    return true;
}

static void draw_line(struct text *out, const struct frame *frame, const struct curve *curve,
                      size_t ink)
{
    text_add(out, "<path d=\"");
    bool pen_down = false;
    double last_x = 0, last_y = 0;
    for (size_t i = 0; i < curve->points; i++) {
        double x, y;
        if (!place(frame, &curve->point[i], &x, &y)) {
            pen_down = false;
            continue;
        }
        if (pen_down && hypot(x - last_x, y - last_y) < LEAST_MOVE && i + 1 < curve->points)
            continue;
        text_printf(out, "%c%.1f %.1f", pen_down ? 'L' : 'M', x, y);
        pen_down = true;
        last_x = x;
        last_y = y;
    }
    text_add(out, "\" fill=\"none\" stroke-linejoin=\"round\" ");
    if (takes_ink(curve))
        text_printf(out, "stroke=\"%s\" stroke-width=\"1.7\" stroke-dasharray=\"%s\"/>\n",
                    colours[ink % COUNT(colours)], dashes[ink % COUNT(dashes)]);
    else if (curve->style == CURVE_REFERENCE)
        text_add(out, "stroke=\"#000\" stroke-width=\"3\"/>\n");
    else
        text_add(out, "stroke=\"#888\"/>\n");
}

/* `shape` is a path that starts from the point. */
static void trace_points(struct text *out, const struct frame *frame, const struct curve *curve,
                         const char *shape)
{
    text_add(out, "<path d=\"");
    for (size_t i = 0; i < curve->points; i++) {
        double x, y;
        if (place(frame, &curve->point[i], &x, &y))
            text_printf(out, "M%.1f %.1f%s", x, y, shape);
    }
    text_add(out, "\" ");
}

static void draw_bars(struct text *out, const struct frame *frame, const struct curve *curve,
                      size_t ink)
{
    double half = curve->points > 1 ? (curve->point[1].x - curve->point[0].x) / 2 : 0.5;
    double base = frame_y(frame, fmax(frame->y.low, 0));
    text_add(out, "<path d=\"");
    for (size_t i = 0; i < curve->points; i++) {
        double x, y, left = frame_x(frame, curve->point[i].x - half);
        if (curve->point[i].y == 0 || !place(frame, &curve->point[i], &x, &y) || !isfinite(left))
            continue;
        if (fabs(y - base) < 1) /* a bin that holds anything stays visible */
            y = base - 1;
        text_printf(out, "M%.1f %.1fV%.1fh%.1fV%.1fz", left + 0.4, base, y,
                    fmax(2 * (x - left) - 0.8, 0.5), base);
    }
    text_printf(out, "\" fill=\"%s\" fill-opacity=\".85\"/>\n", colours[ink % COUNT(colours)]);
}

void curve_draw(struct text *out, const struct frame *frame, const struct curve *curve, size_t ink)
{
    const char *colour = colours[ink % COUNT(colours)];
    if (curve->style == CURVE_BARS) {
        draw_bars(out, frame, curve, ink);
    } else if (curve->style == CURVE_CLOUD) {
        trace_points(out, frame, curve, "h.01");
        text_printf(out,
                    "stroke=\"%s\" stroke-width=\"3.4\" stroke-linecap=\"round\" "
                    "stroke-opacity=\".65\"/>\n",
                    colour);
    } else if (curve->style != CURVE_MARKERS) {
        draw_line(out, frame, curve, ink);
    }
    if (curve->style == CURVE_MARKERS ||
        (curve->style == CURVE_MARKED && curve->points <= MOST_MARKED)) {
        trace_points(out, frame, curve, markers[ink % COUNT(markers)]);
        text_printf(out, "fill=\"%s\"/>\n", colour);
    }
}

void curve_sample(struct text *out, const struct plot *plot, const struct curve *curve, double x,
                  double y)
{
    struct frame frame = {x, y, SAMPLE_WIDTH, SAMPLE_HEIGHT, {false, -1, 1}, {false, -1, 1}};
    struct plot_point across[] = {{-1, 0, NULL}, {1, 0, NULL}}, middle = {0, 0, NULL};
    struct curve line = {NULL, takes_ink(curve) ? CURVE_LINE : curve->style, 2, across};
    struct curve mark = {NULL, CURVE_MARKERS, 1, &middle};
    size_t ink = curve_ink(plot, curve);
    bool is_dots = curve->style == CURVE_MARKERS || curve->style == CURVE_CLOUD;
    if (curve->style == CURVE_BARS || curve->style == CURVE_CLOUD)
        text_printf(
            out, "<rect x=\"%.1f\" y=\"%.1f\" width=\"10\" height=\"10\" rx=\"%d\" fill=\"%s\"/>",
            x + 14, y + 2, is_dots ? 5 : 0, colours[ink % COUNT(colours)]);
    else if (!is_dots)
        curve_draw(out, &frame, &line, ink);
    if (curve->style == CURVE_MARKERS ||
        (curve->style == CURVE_MARKED && curve->points <= MOST_MARKED))
        curve_draw(out, &frame, &mark, ink);
}

struct box {
    double x, y, width;
};

static bool is_free(struct box box, const struct frame *frame, const struct box *taken,
                    size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (fabs(box.y - taken[i].y) < LABEL_HEIGHT && box.x < taken[i].x + taken[i].width &&
            taken[i].x < box.x + box.width)
            return false;
    return box.x > frame->left && box.x + box.width < frame->left + frame->width + LABEL_HEIGHT &&
           box.y > frame->top && box.y < frame->top + frame->height - 4;
}

/* Beside its point, on either side, and then ever farther above and below. */
static struct box free_box(double x, double y, double width, const struct frame *frame,
                           const struct box *taken, size_t count)
{
    static const double lifts[] = {0, -0.6, 0.6, -1.2, 1.2, -2, 2, -3, 3};
    for (size_t i = 0; i < 2 * COUNT(lifts); i++) {
        struct box box = {i % 2 ? x - 7 - width : x + 7, y + lifts[i / 2] * LABEL_HEIGHT, width};
        if (is_free(box, frame, taken, count))
            return box;
    }
    return (struct box){x + 7, y, width};
}

void curve_labels(struct text *out, const struct frame *frame, const struct panel *panel)
{
    struct arena arena = {0};
    struct box *taken = NULL;
    size_t count = 0;
    for (int pass = 0; pass < 2; pass++) { /* the points take their places first */
        for (size_t c = 0; c < panel->curves; c++) {
            for (size_t i = 0; i < panel->curve[c].points; i++) {
                const struct plot_point *point = &panel->curve[c].point[i];
                double x, y;
                if (!point->label || !place(frame, point, &x, &y))
                    continue;
                struct box box = {x - 3, y, 6};
                if (pass == 1) {
                    box = free_box(x, y, 0.92 * svg_text_width(point->label), frame, taken, count);
                    if (fabs(box.y - y) > LABEL_HEIGHT)
                        text_printf(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#aaa\"/>", x, y,
                                    box.x > x ? x + 6 : x - 6, box.y);
                    svg_text(out, box.x > x ? box.x : x - 7, box.y + 4,
                             box.x > x ? "font-size=\"11\""
                                       : "font-size=\"11\" text-anchor=\"end\"",
                             point->label);
                }
                struct box *slot = LIST_ADD(&arena, taken, count);
                out->failed |= !slot;
                if (slot)
                    *slot = box;
            }
        }
    }
    arena_free(&arena);
}
