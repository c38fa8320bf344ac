#include "harness/report/page.h"

#include "harness/base/embed.h"
#include "harness/base/escape.h"

#include <string.h>

EMBED_FILE(page_style, "harness/report/page.css");
EMBED_FILE(page_script, "harness/report/page.js");

static void element(struct text *out, const char *open, const char *plain, const char *close)
{
    text_add(out, open);
    escape_xml(out, plain);
    text_add(out, close);
}

void page_begin(struct text *out, const char *title, const char *subtitle)
{
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:\">\n"
                  "<link rel=\"icon\" href=\"data:,\">\n");
    element(out, "<title>", title, " - wirebench</title>\n");
    text_printf(out, "<style>\n%s</style>\n</head>\n<body>\n", page_style);
    element(out, "<header><p class=\"brand\">wirebench</p><h1>", title, "</h1>");
    element(out, "<p>", subtitle ? subtitle : "", "</p></header>\n<nav></nav>\n<main>\n");
}

void page_end(struct text *out)
{
    text_printf(out, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", page_script);
}

void page_section(struct text *out, const char *heading)
{
    element(out, "<h2>", heading, "</h2>\n");
}

void page_paragraph(struct text *out, enum prose prose, const char *format, ...)
{
    static const char *const classes[] = {"plain", "lead", "note", "warning", "command", "listing"};
    struct text plain = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&plain, format, arguments);
    va_end(arguments);
    text_printf(out, "<p class=\"%s\">", classes[prose]);
    for (char *line = plain.bytes, *end; line; line = end) { /* a listing keeps its lines */
        end = prose == PROSE_LISTING ? strchr(line, '\n') : NULL;
        if (end)
            *end++ = '\0';
        element(out, "", line, end ? "\n" : "");
    }
    text_add(out, "</p>\n");
    out->failed |= plain.failed;
    text_free(&plain);
}

void page_fold_begin(struct text *out, const char *summary)
{
    element(out, "<details><summary>", summary, "</summary>\n");
}

void page_fold_end(struct text *out)
{
    text_add(out, "</details>\n");
}

void page_tab_begin(struct text *out, const char *label)
{
    element(out, "<section data-tab=\"", label, "\">\n");
}

void page_tab_end(struct text *out)
{
    text_add(out, "</section>\n");
}

void page_row_begin(struct text *out)
{
    text_add(out, "<div class=\"row\">\n");
}

void page_row_end(struct text *out)
{
    text_add(out, "</div>\n");
}

void page_cards_begin(struct text *out)
{
    text_add(out, "<div class=\"cards\">\n");
}

void page_card(struct text *out, const char *label, const char *headline, const char *detail,
               const char *caution)
{
    element(out, "<div class=\"card\"><small>", label, "</small>");
    element(out, "<strong>", headline, "</strong>");
    element(out, "<span>", detail, "</span>");
    if (caution && *caution)
        element(out, "<em>", caution, "</em>");
    text_add(out, "</div>\n");
}

void page_cards_end(struct text *out)
{
    text_add(out, "</div>\n");
}

bool page_figure(struct text *out, const struct plot *plot, struct folder *folder, const char *name,
                 struct error *error)
{
    plot_html(out, plot);
    if (!folder)
        return true;
    struct text path = {0}, svg = {0};
    text_printf(&path, "plots/%s.svg", name);
    plot_svg(&svg, plot);
    element(out, "<p class=\"file\">", text_string(&path), "</p>\n");
    bool saved = path.failed || svg.failed ? fail_memory(error)
                                           : folder_put(folder, text_string(&path), &svg, error);
    text_free(&path);
    text_free(&svg);
    return saved;
}
