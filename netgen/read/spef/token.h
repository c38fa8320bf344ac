/* The tokens and values in a piece of SPEF (see cut.h). */
#ifndef NETGEN_READ_SPEF_TOKEN_H
#define NETGEN_READ_SPEF_TOKEN_H

#include "netgen/read/number.h"
#include "netgen/read/spef/cut.h"
#include "netgen/source.h"

/* Follows each piece, so that no loop need watch for the end: a lone star stops every section as a
 * keyword would, and the spaces can be read a word at a time. */
#define SPEF_END_MARK "\n*                "

struct spef_cursor {
    const char *next; /* the start of a token */
    const char *start, *end;
    const char *file;
    long first_line;
    struct error *error;
};

/* A value in the file times 10^shift times `multiplier` is in SI units. */
struct spef_unit {
    int shift;
    double multiplier; /* 0 where the header gives no unit */
};

struct spef_cursor spef_cursor_on(const struct text *text, const struct spef_piece *piece,
                                  const char *file, struct error *error);

/* Refuses the file, naming the line of `place`. */
void spef_set_error(const struct spef_cursor *cursor, const char *place, const char *format, ...)
    __attribute__((format(printf, 3, 4), cold));
#define spef_refuse(...) (spef_set_error(__VA_ARGS__), false)

static inline bool spef_at_end(const struct spef_cursor *cursor)
{
    return cursor->next >= cursor->end;
}

/* A star and digits is a name; a star and anything else is a keyword, or the end. */
static inline bool spef_at_keyword(const struct spef_cursor *cursor)
{
    return cursor->next[0] == '*' && !is_digit(cursor->next[1]);
}

static inline bool spef_is_net_section(struct word keyword)
{
    return word_is(keyword, "*res") || word_is(keyword, "*end") || word_is(keyword, "*cap") ||
           word_is(keyword, "*conn") || word_is(keyword, "*induc");
}

static inline const char *skip_spaces(const char *c)
{
    while (is_space(*c))
        c++;
    return c;
}

static inline const char *token_end(const char *c)
{
    for (;;) {
        uint64_t bytes = eight_bytes(c);
        uint64_t low = (bytes - EACH_BYTE(' ' + 1)) & ~bytes & EACH_BYTE(0x80);
        if (!low) {
            c += 8;
            continue;
        }
        c += __builtin_ctzll(low) / 8;
        if (is_space(*c))
            return c;
        c++;
    }
}

static inline struct word spef_peek(const struct spef_cursor *cursor)
{
    return word_between(cursor->next, token_end(cursor->next));
}

/* Synthesis calls its constant nets *Logic0* and *Logic1*, and not every writer escapes them. */
static inline bool spef_at_starred_name(const struct spef_cursor *cursor)
{
    struct word token = spef_peek(cursor);
    return is_letter(token.text[1]) && memchr(token.text + 1, '*', token.length - 1);
}

/* Moves on from a token that ends at `end`. */
static inline void spef_pass(struct spef_cursor *cursor, const char *end)
{
    cursor->next = skip_spaces(end + 1);
}

/* At the end it gives the lone star, again and again. */
static inline struct word spef_take(struct spef_cursor *cursor)
{
    struct word token = spef_peek(cursor);
    if (!spef_at_end(cursor))
        spef_pass(cursor, word_end(token));
    return token;
}

static inline void spef_skip_to_keyword(struct spef_cursor *cursor)
{
    while (!spef_at_keyword(cursor))
        spef_pass(cursor, token_end(cursor->next));
}

/* Whether only spaces lie between `c` and the end of its line. */
static inline bool ends_line(const char *c)
{
    while (*c != '\n' && is_space(*c))
        c++;
    return *c == '\n';
}

/* Reads a number, a min:typ:max triplet, `inf` or `nan`. Returns where it ends, or NULL if the
 * token at `text` is none of these. */
const char *spef_any_value(const char *text, int shift, enum corner corner, double *value);

static inline const char *spef_value(const char *text, struct spef_unit unit, enum corner corner,
                                     double *value)
{
    const char *end = number_read(text, unit.shift, value);
    if (!end || !is_space(*end) || end[1] == ':')
        end = spef_any_value(text, unit.shift, corner, value);
    if (end)
        *value *= unit.multiplier;
    return end;
}

#endif
