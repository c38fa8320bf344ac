/* Drawing the parts of a plot. Lengths are in pixels. */
#ifndef HARNESS_REPORT_PANEL_H
#define HARNESS_REPORT_PANEL_H

#include "harness/report/scale.h"

/* The area within the axes. */
struct frame {
    double left, top, width, height;
    struct scale x, y;
};

double frame_x(const struct frame *frame, double value);
double frame_y(const struct frame *frame, double value);

/* `attributes` is markup; `plain` is escaped. */
void svg_text(struct text *out, double x, double y, const char *attributes, const char *plain);
double svg_text_width(const char *plain);

/* One panel, from (0, 0). */
void panel_draw(struct text *out, const struct plot *plot, const struct panel *panel, double width,
                double height);

/* `ink` picks the colour, the dashes and the marker. */
size_t curve_ink(const struct plot *plot, const struct curve *curve);
void curve_draw(struct text *out, const struct frame *frame, const struct curve *curve, size_t ink);
void curve_labels(struct text *out, const struct frame *frame, const struct panel *panel);

/* The legend's sample of a curve, from (x, y). */
enum { SAMPLE_WIDTH = 28, SAMPLE_HEIGHT = 14 };
void curve_sample(struct text *out, const struct plot *plot, const struct curve *curve, double x,
                  double y);

/* Whether the curve is the first of its name, and so stands in the legend. */
bool curve_is_listed(const struct plot *plot, const struct curve *curve);

void heat_draw(struct text *out, const struct frame *frame, const struct plot *plot,
               const struct panel *panel);

/* The colour scale, from (0, 0). */
enum { HEAT_KEY_WIDTH = 400, HEAT_KEY_HEIGHT = 50 };
void heat_key(struct text *out, const struct plot *plot);

#endif
