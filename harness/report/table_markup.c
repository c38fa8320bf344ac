/* A table as Markdown, LaTeX, CSV and HTML. */
#include "harness/base/escape.h"
#include "harness/base/number.h"
#include "harness/report/table.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { LONGEST_UNBROKEN = 28 }; /* bytes of text that a browser or LaTeX keeps on one line */

typedef void escape_function(struct text *out, const char *plain);

static bool is_fixed_width(const struct table_field *field)
{
    return field->kind == FIELD_NAME || field->kind == FIELD_COMMAND;
}

static bool is_prose(const struct table *table, size_t cell)
{
    return table->field[cell % table->fields].kind == FIELD_TEXT &&
           strlen(table->cell[cell].text) > LONGEST_UNBROKEN;
}

static void put_between(struct text *out, const char *before, escape_function *escape,
                        const char *plain, const char *after)
{
    text_add(out, before);
    escape(out, plain);
    text_add(out, after);
}

/* ---- Markdown ---- */

void escape_markdown(struct text *out, const char *plain)
{
    struct text shown = {0};
    escape_terminal(&shown, plain);
    const char *start = text_string(&shown);
    for (const char *at = start; *at; at++) {
        bool within_word =
            at > start && isalnum((unsigned char)at[-1]) && isalnum((unsigned char)at[1]);
        if (*at == '<')
            text_add(out, "&lt;");
        else if (strchr("\\`*[]>|&~$#", *at) || (*at == '_' && !within_word))
            text_printf(out, "\\%c", *at);
        else
            text_add_char(out, *at);
    }
    out->failed |= shown.failed;
    text_free(&shown);
}

void table_markdown(struct text *out, const struct table *table)
{
    out->failed |= table->failed;
    if (table->title)
        put_between(out, "**", escape_markdown, table->title, "**\n\n");
    for (size_t f = 0; f < table->fields; f++) {
        const struct table_field *field = &table->field[f];
        put_between(out, "| ", escape_markdown, field->group,
                    *field->group && *field->heading ? ": " : "");
        put_between(out, "", escape_markdown, field->heading, " ");
    }
    text_add(out, "|\n");
    for (size_t f = 0; f < table->fields; f++)
        text_add(out, table->field[f].kind == FIELD_NUMBER ? "|--:" : "|---");
    text_add(out, "|\n");
    for (size_t i = 0; i < table_rows(table) * table->fields; i++) {
        const struct table_cell *cell = &table->cell[i];
        bool is_bold = cell->emphasis == EMPHASIS_BEST && *cell->text;
        put_between(out, is_bold ? "| **" : "| ", escape_markdown, cell->text,
                    is_bold                             ? "** "
                    : cell->emphasis == EMPHASIS_DAGGER ? "† "
                                                        : " ");
        if ((i + 1) % table->fields == 0)
            text_add(out, "|\n");
    }
    for (size_t i = 0; i < table->notes.count; i++)
        put_between(out, "\n", escape_markdown, table->notes.item[i], "\n");
}

/* ---- LaTeX ---- */

/* Brackets and the star are guarded because they would continue the \\ that ends the row above. */
static const struct pair latex_spelling[] = {{"\\", "\\textbackslash{}"},
                                             {"~", "\\textasciitilde{}"},
                                             {"^", "\\textasciicircum{}"},
                                             {"<", "\\textless{}"},
                                             {">", "\\textgreater{}"},
                                             {"|", "\\textbar{}"},
                                             {"[", "{[}"},
                                             {"]", "{]}"},
                                             {"*", "{*}"},
                                             {"--", "-{}-{}"},
                                             {"Ω", "$\\Omega$"},
                                             {"µ", "$\\mu$"},
                                             {"π", "$\\pi$"},
                                             {"σ", "$\\sigma$"},
                                             {"ζ", "$\\zeta$"},
                                             {"±", "$\\pm$"},
                                             {"×", "$\\times$"},
                                             {"≤", "$\\le$"},
                                             {"≥", "$\\ge$"},
                                             {"²", "$^2$"},
                                             {"✓", "$\\surd$"},
                                             {"…", "\\dots{}"},
                                             {"†", "\\dag{}"}};

void escape_latex(struct text *out, const char *plain)
{
    struct text shown = {0};
    escape_terminal(&shown, plain);
    for (const char *at = text_string(&shown); *at;) {
        const struct pair *found = NULL;
        for (size_t i = 0; !found && i < sizeof latex_spelling / sizeof *latex_spelling; i++)
            if (strncmp(at, latex_spelling[i].name, strlen(latex_spelling[i].name)) == 0)
                found = &latex_spelling[i];
        if (found)
            text_add(out, found->value);
        else if (*at == ',' &&
                 isalpha((unsigned char)at[1])) /* a generator's keys may fill a line */
            text_add(out, ",\\allowbreak{}");
        else if ((unsigned char)*at >= 0x80) /* pdflatex stops at a character that it lacks */
            text_printf(out, "\\textbackslash{}x%02x", (unsigned char)*at);
        else
            text_printf(out, "%s%c", strchr("#$%&_{}", *at) ? "\\" : "", *at);
        at += found ? strlen(found->name) : 1;
    }
    out->failed |= shown.failed;
    text_free(&shown);
}

static void latex_groups(struct text *out, const struct table *table)
{
    for (size_t f = 0; f < table->fields; f = table_group_end(table, f)) {
        text_printf(out, "%s\\multicolumn{%zu}{c}", f ? " & " : "", table_group_end(table, f) - f);
        put_between(out, "{", escape_latex, table->field[f].group, "}");
    }
    text_add(out, " \\\\\n");
    for (size_t f = 0; f < table->fields; f = table_group_end(table, f))
        if (*table->field[f].group)
            text_printf(out, "\\cmidrule(lr){%zu-%zu}", f + 1, table_group_end(table, f));
    text_add_char(out, '\n');
}

static const char *latex_column(const struct table *table, size_t field)
{
    for (size_t i = field; i < table_rows(table) * table->fields; i += table->fields)
        if (is_prose(table, i))
            return "p{0.6\\linewidth}";
    return table->field[field].kind == FIELD_NUMBER ? "r" : "l";
}

/* Where the document has graphicx, a table that is too wide shrinks to the line. */
static const char latex_fitting[] =
    "\\providecommand{\\resizebox}[3]{#3}%\n"
    "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n";

void table_latex(struct text *out, const struct table *table)
{
    out->failed |= table->failed;
    text_add(out, "\\begin{table}[htbp]\n\\centering\\small\n");
    if (table->title)
        put_between(out, "\\caption{", escape_latex, table->title, "}\n");
    text_printf(out, "%s\\begin{tabular}{", latex_fitting);
    for (size_t f = 0; f < table->fields; f++)
        text_add(out, latex_column(table, f));
    text_add(out, "}\n\\toprule\n");
    if (table_has_groups(table))
        latex_groups(out, table);
    for (size_t f = 0; f < table->fields; f++)
        put_between(out, f ? " & " : "", escape_latex, table->field[f].heading, "");
    text_add(out, " \\\\\n\\midrule\n");
    for (size_t i = 0; i < table_rows(table) * table->fields; i++) {
        const struct table_cell *cell = &table->cell[i];
        const char *face = cell->emphasis == EMPHASIS_BEST                    ? "\\textbf{"
                           : is_fixed_width(&table->field[i % table->fields]) ? "\\texttt{"
                                                                              : "";
        put_between(out, face, escape_latex, cell->text, *face ? "}" : "");
        if (cell->emphasis == EMPHASIS_DAGGER)
            text_add(out, "\\rlap{$^\\dagger$}");
        text_add(out, (i + 1) % table->fields ? " & " : " \\\\\n");
    }
    text_add(out, "\\bottomrule\n\\end{tabular}}\n");
    for (size_t i = 0; i < table->notes.count; i++)
        put_between(out, "\\par\\smallskip{\\footnotesize ", escape_latex, table->notes.item[i],
                    "}\n");
    text_add(out, "\\end{table}\n");
}

/* ---- CSV ---- */

void table_csv(struct text *out, const struct table *table)
{
    struct text heading = {0};
    for (size_t f = 0; f < table->fields; f++) {
        const struct table_field *field = &table->field[f];
        text_clear(&heading);
        text_printf(&heading, "%s%s%s", field->group, *field->group && *field->heading ? " " : "",
                    field->heading);
        put_between(out, "", escape_csv, text_string(&heading), f + 1 < table->fields ? "," : "\n");
        out->failed |= heading.failed;
    }
    text_free(&heading);
    for (size_t i = 0; i < table_rows(table) * table->fields; i++) {
        const struct table_cell *cell = &table->cell[i];
        if (!isnan(cell->number))
            number_add(out, cell->number);
        else if (strcmp(cell->text, "-") != 0)
            escape_csv(out, cell->text);
        text_add_char(out, (i + 1) % table->fields ? ',' : '\n');
    }
    out->failed |= table->failed;
}

/* ---- HTML ---- */

static void html_class(struct text *out, const struct table *table, size_t field,
                       enum emphasis emphasis)
{
    static const char *const kinds[] = {"t", "n", "name", "command"};
    static const char *const emphases[] = {"", " best", " bad", " faint", " dagger"};
    bool opens_group =
        field > 0 && strcmp(table->field[field].group, table->field[field - 1].group) != 0;
    text_printf(out, " class=\"%s%s%s\"", kinds[table->field[field].kind], emphases[emphasis],
                opens_group ? " g" : "");
}

static void html_head(struct text *out, const struct table *table)
{
    text_add(out, "<thead>");
    if (table_has_groups(table)) {
        text_add(out, "<tr class=\"groups\">");
        for (size_t f = 0; f < table->fields; f = table_group_end(table, f)) {
            text_printf(out, "<th colspan=\"%zu\"", table_group_end(table, f) - f);
            html_class(out, table, f, EMPHASIS_NONE);
            put_between(out, ">", escape_xml, table->field[f].group, "</th>");
        }
        text_add(out, "</tr>");
    }
    text_add(out, "<tr>");
    for (size_t f = 0; f < table->fields; f++) {
        text_add(out, "<th scope=\"col\"");
        html_class(out, table, f, EMPHASIS_NONE);
        put_between(out, ">", escape_xml, table->field[f].heading, "</th>");
    }
    text_add(out, "</tr></thead>\n");
}

void table_html(struct text *out, const struct table *table)
{
    out->failed |= table->failed;
    text_add(out, "<div class=\"table\">");
    if (table->title)
        put_between(out, "<h3>", escape_xml, table->title, "</h3>");
    text_add(out, "<div class=\"scroll\"><table>");
    html_head(out, table);
    text_add(out, "<tbody>");
    for (size_t i = 0; i < table_rows(table) * table->fields; i++) {
        const struct table_cell *cell = &table->cell[i];
        if (table->has_footer && i + table->fields == table->cells)
            text_add(out, "</tbody><tbody>");
        text_add(out, i % table->fields ? "<td" : "<tr><td");
        html_class(out, table, i % table->fields, cell->emphasis);
        if (is_prose(table, i))
            text_add(out, " data-long");
        if (!isnan(cell->number))
            text_printf(out, " data-v=\"%.7g\"", cell->number);
        put_between(out, ">", escape_xml, cell->text,
                    (i + 1) % table->fields ? "</td>" : "</td></tr>\n");
    }
    text_add(out, "</tbody></table></div>");
    for (size_t i = 0; i < table->notes.count; i++)
        put_between(out, "<p class=\"note\">", escape_xml, table->notes.item[i], "</p>");
    text_add(out, "</div>\n");
}
