/* A whole plot: the title, the legend, the panels in a grid, and the note. */
#include "harness/base/escape.h"
#include "harness/report/panel.h"

#include <string.h>

enum { EDGE = 12, LINE = 18, MOST_COLUMNS = 3, ENTRY_GAP = 18 };

#define SVG_FACE "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#222\""

struct grid {
    size_t columns;
    double width, height; /* of a panel */
};

static struct grid grid_of(const struct plot *plot)
{
    size_t columns = plot->columns                 ? plot->columns
                     : plot->panels == 4           ? 2
                     : plot->panels > MOST_COLUMNS ? MOST_COLUMNS
                                                   : plot->panels;
    struct grid grid = columns <= 1   ? (struct grid){1, 680, 400}
                       : columns == 2 ? (struct grid){2, 480, 320}
                                      : (struct grid){columns, 330, 235};
    grid.height = plot->height > 0 ? plot->height : grid.height;
    return grid;
}

static bool has_heat(const struct plot *plot)
{
    return plot->shade.label != NULL;
}

/* Each of the next two draws from `y` down, and returns where it ended. */
static double draw_words(struct text *out, const char *plain, const char *attributes, double y,
                         double width)
{
    struct text line = {0};
    for (const char *at = plain; at && *at; at += strspn(at, " ")) {
        size_t word = strcspn(at, " ");
        text_append(&line, at, word);
        text_add_char(&line, ' ');
        at += word;
        double next = *at ? svg_text_width("n") * (double)strcspn(at + 1, " ") : width;
        if (svg_text_width(text_string(&line)) + next > width - 2 * EDGE) {
            svg_text(out, EDGE, y + 13, attributes, text_string(&line));
            y += LINE;
            text_clear(&line);
        }
    }
    out->failed |= line.failed;
    text_free(&line);
    return y;
}

static double draw_legend(struct text *out, const struct plot *plot, double y, double width)
{
    double x = EDGE;
    for (size_t p = 0; p < plot->panels; p++) {
        for (size_t c = 0; c < plot->panel[p].curves; c++) {
            const struct curve *curve = &plot->panel[p].curve[c];
            if (!curve_is_listed(plot, curve))
                continue;
            double entry = SAMPLE_WIDTH + 5 + svg_text_width(curve->name);
            if (x > EDGE && x + entry > width - EDGE) {
                x = EDGE;
                y += LINE;
            }
            curve_sample(out, plot, curve, x, y + 2);
            svg_text(out, x + SAMPLE_WIDTH + 5, y + 13, "", curve->name);
            x += entry + ENTRY_GAP;
        }
    }
    return x > EDGE ? y + LINE : y;
}

void plot_svg(struct text *out, const struct plot *plot)
{
    out->failed |= plot->failed;
    if (plot->failed)
        return;
    struct grid grid = grid_of(plot);
    double width = grid.width * (double)grid.columns;
    struct text body = {0};
    double y =
        draw_words(&body, plot->title, "font-size=\"14\" font-weight=\"bold\"", 8, width * 0.85);
    y = draw_legend(&body, plot, y + 4, width);
    if (has_heat(plot)) {
        text_printf(&body, "<g transform=\"translate(0 %.0f)\">", y);
        heat_key(&body, plot);
        text_add(&body, "</g>\n");
        y += HEAT_KEY_HEIGHT;
    }
    for (size_t p = 0; p < plot->panels; p++) {
        text_printf(&body, "<g transform=\"translate(%.0f %.0f)\">",
                    grid.width * (double)(p % grid.columns), y);
        panel_draw(&body, plot, &plot->panel[p], grid.width, grid.height);
        text_add(&body, "</g>\n");
        if ((p + 1) % grid.columns == 0 || p + 1 == plot->panels)
            y += grid.height;
    }
    y = draw_words(&body, plot->note, "fill=\"#555\"", y, width) + 6;

    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                "viewBox=\"0 0 %.0f %.0f\" " SVG_FACE ">\n<title>",
                width, y, width, y);
    escape_xml(out, plot->title ? plot->title : "");
    text_printf(out, "</title><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n",
                text_string(&body));
    out->failed |= body.failed;
    text_free(&body);
}

static void open_inline(struct text *out, double width, double height, const char *label)
{
    text_printf(out,
                "<svg width=\"%.0f\" viewBox=\"0 0 %.0f %.0f\" " SVG_FACE
                " role=\"img\" aria-label=\"",
                width, width, height);
    escape_xml(out, label ? label : "");
    text_add(out, "\">");
}

static void html_legend(struct text *out, const struct plot *plot)
{
    text_add(out, "<div class=\"legend\">");
    for (size_t p = 0; p < plot->panels; p++) {
        for (size_t c = 0; c < plot->panel[p].curves; c++) {
            const struct curve *curve = &plot->panel[p].curve[c];
            if (!curve_is_listed(plot, curve))
                continue;
            text_printf(out, "<span><svg width=\"%d\" height=\"%d\">", SAMPLE_WIDTH, SAMPLE_HEIGHT);
            curve_sample(out, plot, curve, 0, 0);
            text_add(out, "</svg>");
            escape_xml(out, curve->name);
            text_add(out, "</span>");
        }
    }
    if (has_heat(plot)) {
        open_inline(out, HEAT_KEY_WIDTH, HEAT_KEY_HEIGHT, plot->shade.label);
        heat_key(out, plot);
        text_add(out, "</svg>");
    }
    text_add(out, "</div>");
}

void plot_html(struct text *out, const struct plot *plot)
{
    out->failed |= plot->failed;
    if (plot->failed)
        return;
    struct grid grid = grid_of(plot);
    text_add(out, "<figure><h3>");
    escape_xml(out, plot->title ? plot->title : "");
    text_add(out, "</h3>");
    html_legend(out, plot);
    text_printf(out, "<div class=\"panels of%zu\">", grid.columns);
    for (size_t p = 0; p < plot->panels; p++) {
        const struct panel *panel = &plot->panel[p];
        open_inline(out, grid.width, grid.height, panel->title ? panel->title : plot->title);
        panel_draw(out, plot, panel, grid.width, grid.height);
        text_add(out, "</svg>\n");
    }
    text_add(out, "</div>");
    if (plot->note && *plot->note) {
        text_add(out, "<figcaption class=\"note\">");
        escape_xml(out, plot->note);
        text_add(out, "</figcaption>");
    }
    text_add(out, "</figure>\n");
}
