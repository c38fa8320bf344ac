/* Building a plot. */
#include "harness/report/plot.h"

#include <string.h>

static const char *keep(struct plot *plot, const char *string)
{
    const char *copy = string ? arena_strdup(&plot->arena, string) : NULL;
    plot->failed |= string && !copy;
    return copy;
}

__attribute__((format(printf, 2, 0))) static const char *
keep_formatted(struct plot *plot, const char *format, va_list arguments)
{
    const char *copy = arena_vprintf(&plot->arena, format, arguments);
    plot->failed |= !copy;
    return copy;
}

void plot_title(struct plot *plot, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    plot->title = keep_formatted(plot, format, arguments);
    va_end(arguments);
}

void plot_note(struct plot *plot, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    plot->note = keep_formatted(plot, format, arguments);
    va_end(arguments);
}

static struct axis keep_axis(struct plot *plot, struct axis axis)
{
    const char **place = ARENA_NEW(&plot->arena, const char *, axis.places + 1);
    plot->failed |= !place;
    for (size_t i = 0; place && i < axis.places; i++)
        place[i] = keep(plot, axis.place[i]);
    axis.place = place;
    axis.label = keep(plot, axis.label ? axis.label : "");
    return axis;
}

void plot_panel(struct plot *plot, const char *title, struct axis x, struct axis y)
{
    struct panel *panel = LIST_ADD(&plot->arena, plot->panel, plot->panels);
    plot->failed |= !panel;
    if (panel)
        *panel = (struct panel){
            .title = keep(plot, title), .x = keep_axis(plot, x), .y = keep_axis(plot, y)};
}

static struct panel *last_panel(struct plot *plot)
{
    plot->failed |= plot->panels == 0;
    return plot->failed ? NULL : &plot->panel[plot->panels - 1];
}

void plot_curve(struct plot *plot, const char *name, enum curve_style style)
{
    struct panel *panel = last_panel(plot);
    struct curve *curve = panel ? LIST_ADD(&plot->arena, panel->curve, panel->curves) : NULL;
    plot->failed |= !curve;
    if (curve)
        *curve = (struct curve){.name = keep(plot, name), .style = style};
}

void plot_labelled_point(struct plot *plot, double x, double y, const char *label)
{
    struct panel *panel = last_panel(plot);
    struct curve *curve = panel && panel->curves ? &panel->curve[panel->curves - 1] : NULL;
    struct plot_point *point = curve ? LIST_ADD(&plot->arena, curve->point, curve->points) : NULL;
    plot->failed |= !point;
    if (point)
        *point = (struct plot_point){x, y, keep(plot, label)};
}

void plot_point(struct plot *plot, double x, double y)
{
    plot_labelled_point(plot, x, y, NULL);
}

static void add_rule(struct plot *plot, bool is_vertical, double at, const char *label)
{
    struct panel *panel = last_panel(plot);
    struct rule *rule = panel ? LIST_ADD(&plot->arena, panel->rule, panel->rules) : NULL;
    plot->failed |= !rule;
    if (rule)
        *rule = (struct rule){is_vertical, at, keep(plot, label)};
}

void plot_vertical(struct plot *plot, double x, const char *label)
{
    add_rule(plot, true, x, label);
}

void plot_horizontal(struct plot *plot, double y, const char *label)
{
    add_rule(plot, false, y, label);
}

void plot_heat(struct plot *plot, struct axis shade, const double *value)
{
    struct panel *panel = last_panel(plot);
    if (!panel)
        return;
    size_t cells = panel->x.places * panel->y.places;
    plot->shade = keep_axis(plot, shade);
    panel->heat = ARENA_NEW(&plot->arena, double, cells + 1);
    plot->failed |= !panel->heat;
    if (panel->heat)
        memcpy(panel->heat, value, cells * sizeof *value);
}

void plot_free(struct plot *plot)
{
    arena_free(&plot->arena);
    *plot = (struct plot){0};
}
