/* A figure of one or more panels, drawn as SVG. A zeroed one is empty. Strings are plain text, and
 * are copied. When memory runs out the plot notes it, and drawing it sets the output's `failed`.
 *
 *     struct plot plot = {0};
 *     plot_title(&plot, "Step response");
 *     plot_panel(&plot, NULL, (struct axis){.label = "Time (ps)"}, (struct axis){.label = "V"});
 *     plot_curve(&plot, "ngspice", CURVE_REFERENCE);
 *     plot_point(&plot, 0, 0); ...
 *     plot_svg(&out, &plot);
 *     plot_free(&plot); */
#ifndef HARNESS_REPORT_PLOT_H
#define HARNESS_REPORT_PLOT_H

#include "harness/base/list.h"
#include "netgen/base/text.h"

struct axis {
    const char *label; /* with its unit: "Delay (ps)" */
    bool log;          /* values that are not positive are then left out */
    double low, high;  /* where they are equal, the data decide */
    bool bare;         /* it has no ticks, since only the order counts */
    /* Optional: the axis is then a row of named places, at 0, 1, 2 and so on. */
    size_t places;
    const char *const *place;
};

enum curve_style {
    CURVE_LINE,      /* a colour and a dash pattern */
    CURVE_MARKED,    /* the same, with a marker at each point while they are few */
    CURVE_MARKERS,   /* markers alone */
    CURVE_CLOUD,     /* small translucent dots, for many points */
    CURVE_BARS,      /* a histogram: x is the middle of each of its equally wide bins */
    CURVE_REFERENCE, /* solid black: the golden */
    CURVE_GUIDE      /* thin and grey, such as the line of no error */
};

struct plot_point {
    double x, y;
    const char *label; /* or NULL */
};

struct curve {
    const char *name;
    enum curve_style style;
    size_t points;
    struct plot_point *point;
};

/* A line across a panel. */
struct rule {
    bool is_vertical;
    double at;
    const char *label;
};

struct panel {
    const char *title;
    struct axis x, y;
    size_t curves, rules;
    struct curve *curve;
    struct rule *rule;
    double *heat; /* in a heat map: [y * x.places + x] */
};

struct plot {
    const char *title, *note;
    size_t panels;
    struct panel *panel;
    size_t columns;    /* panels side by side; 0 for up to three */
    bool same_axes;    /* every panel gets the range of all */
    double height;     /* of a panel, in pixels; 0 for the usual */
    struct axis shade; /* the heat maps' colour scale */
    struct arena arena;
    bool failed;
};

void plot_title(struct plot *plot, const char *format, ...) __attribute__((format(printf, 2, 3)));
void plot_note(struct plot *plot, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Starts a panel; `title` may be NULL. What follows goes into it. */
void plot_panel(struct plot *plot, const char *title, struct axis x, struct axis y);

/* Starts a curve. Curves of one name look alike in every panel and share an entry in the legend;
 * a NULL name has none. */
void plot_curve(struct plot *plot, const char *name, enum curve_style style);

/* Each adds to the last curve. A point that is not finite breaks the line. */
void plot_point(struct plot *plot, double x, double y);
void plot_labelled_point(struct plot *plot, double x, double y, const char *label);

/* `label` may be NULL. */
void plot_vertical(struct plot *plot, double x, const char *label);
void plot_horizontal(struct plot *plot, double y, const char *label);

/* Makes the panel, whose axes have places, a heat map of value[y * x.places + x]. NaN is grey. */
void plot_heat(struct plot *plot, struct axis shade, const double *value);

void plot_free(struct plot *plot); /* leaves it empty, and ready for use */

/* Each appends: a stand-alone file, or a figure whose panels flow to fit page.h's page. */
void plot_svg(struct text *out, const struct plot *plot);
void plot_html(struct text *out, const struct plot *plot);

#endif
