/* A cell such as 1,234 is a thousand or so in one country and about one in another. The file's
 * other numbers decide which; where they cannot, the cell is refused. */
#include "harness/user/spreadsheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { LONGEST_NUMBER = 63, AMBIGUOUS = '?' };

/* '.' or ',' where the cell shows its decimal mark, AMBIGUOUS where its one mark could group
 * thousands, and 0 where it has none. */
static char decimal_mark(const char *cell)
{
    const char *point = strrchr(cell, '.'), *comma = strrchr(cell, ',');
    if (point && comma)
        return point > comma ? '.' : ',';
    const char *mark = point ? point : comma;
    if (!mark)
        return 0;
    if (strchr(cell, *mark) != mark)
        return *mark == '.' ? ',' : '.';
    const char *first = cell + strspn(cell, "+-");
    bool could_group = mark > first && mark - first <= 3 && *first != '0' &&
                       strspn(mark + 1, DIGITS) == 3 && !mark[4];
    return (char)(could_group ? AMBIGUOUS : *mark);
}

void spreadsheet_learn_decimals(struct spreadsheet *sheet, size_t column)
{
    for (size_t i = 0; i < sheet->rows; i++) {
        char mark = decimal_mark(sheet->row[i].cell[column]);
        sheet->has_decimal_point |= mark == '.';
        sheet->has_decimal_comma |= mark == ',';
    }
}

static char usual_mark(const struct spreadsheet *sheet, const char *cell)
{
    if (sheet->has_decimal_point != sheet->has_decimal_comma)
        return sheet->has_decimal_point ? '.' : ',';
    if (sheet->has_decimal_point)
        return AMBIGUOUS;
    if (strchr(cell, '.'))
        return '.';
    return sheet->delimiter == ';' ? ',' : AMBIGUOUS;
}

static bool is_missing(const char *cell)
{
    static const char *const marks[] = {"",     "-",    "na",      "n/a",   "nan",    "null",
                                        "none", "#n/a", "#div/0!", "#num!", "#value!"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (strcasecmp(cell, marks[i]) == 0)
            return true;
    return false;
}

/* The length of a mark at `at` that groups thousands, or 0. */
static size_t grouping_length(const char *at, char decimal)
{
    static const char *const marks[] = {".",           ",", "'", " ", "\xc2\xa0", "\xe2\x80\xaf",
                                        "\xe2\x80\x99"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        size_t length = strlen(marks[i]);
        if (*at != decimal && strncmp(at, marks[i], length) == 0 &&
            strspn(at + length, DIGITS) == 3)
            return length;
    }
    return 0;
}

static bool convert(const char *cell, char decimal, double *value)
{
    static const char minus_sign[] = "\xe2\x88\x92";
    char plain[LONGEST_NUMBER + 1], *end = plain;
    if (strlen(cell) > LONGEST_NUMBER)
        return false;
    if (strncmp(cell, minus_sign, 3) == 0) {
        *end++ = '-';
        cell += 3;
    }
    for (const char *at = cell + (*cell == '\''); *at; at++) {
        at += end > plain ? grouping_length(at, decimal) : 0;
        if (*at != decimal && !strchr(DIGITS "eE+-", *at))
            return false;
        *end++ = (char)(*at == decimal ? '.' : *at);
    }
    *end = '\0';
    *value = strtod(plain, &end);
    return end > plain && !*end && isfinite(*value);
}

bool spreadsheet_number(const struct spreadsheet *sheet, const struct spreadsheet_row *row,
                        size_t column, double *value, struct error *error)
{
    const char *cell = row->cell[column], *name = sheet->header.item[column];
    *value = NAN;
    if (is_missing(cell))
        return true;
    char mark = decimal_mark(cell);
    if (mark == AMBIGUOUS)
        mark = usual_mark(sheet, cell);
    if (mark == AMBIGUOUS)
        return refuse_at(
            error, sheet->path, row->line,
            "'%s' in %s could be a decimal or thousands; save the file with one decimal "
            "mark and no grouping",
            cell, name);
    return convert(cell, (char)(mark ? mark : '.'), value) ||
           refuse_at(error, sheet->path, row->line, "'%s' in %s is not a number", cell, name);
}
