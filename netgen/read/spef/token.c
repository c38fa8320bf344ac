#include "netgen/read/spef/token.h"

#include <math.h>
#include <stdio.h>

struct spef_cursor spef_cursor_on(const struct text *text, const struct spef_piece *piece,
                                  const char *file, struct error *error)
{
    const char *start = text->bytes + piece->start;
    return (struct spef_cursor){skip_spaces(start), start, text->bytes + piece->end, file,
                                piece->line,        error};
}

void spef_set_error(const struct spef_cursor *cursor, const char *place, const char *format, ...)
{
    if (place >= cursor->end) /* blame the last line that holds anything */
        for (place = cursor->end; place > cursor->start && is_space(place[-1]);)
            place--;
    long line = cursor->first_line;
    for (const char *c = cursor->start; c < place; c++)
        line += *c == '\n';
    char cause[sizeof cursor->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_set_at(cursor->error, cursor->file, line, "%s", cause);
}

static const char *read_one(const char *text, int shift, double *value)
{
    const char *end = number_read(text, shift, value);
    if (end)
        return end;
    const char *start = end = text + (*text == '-' || *text == '+');
    while (is_letter(*end))
        end++;
    struct word word = word_between(start, end);
    *value = NAN;
    return word_is(word, "nan") || word_is(word, "inf") || word_is(word, "infinity") ? end : NULL;
}

/* Where the next part of a triplet starts, or NULL. The grammar allows spaces around the colon. */
static const char *after_colon(const char *c)
{
    c = skip_spaces(c);
    return *c == ':' ? skip_spaces(c + 1) : NULL;
}

const char *spef_any_value(const char *text, int shift, enum corner corner, double *value)
{
    static const enum corner ORDER[] = {CORNER_MIN, CORNER_TYP, CORNER_MAX};
    for (size_t part = 0;; part++) {
        double read;
        const char *end = read_one(text, shift, &read);
        if (!end)
            return NULL;
        if (part == 0 || ORDER[part] == corner)
            *value = read;
        text = part < 2 ? after_colon(end) : NULL;
        if (!text)
            return part != 1 && is_space(*end) ? end : NULL;
    }
}
