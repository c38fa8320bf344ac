/* What net.c, which reads a net's outline and pins, shares with elements.c. Each function that
 * returns false has set the cursor's error. */
#ifndef NETGEN_READ_SPEF_PARSER_H
#define NETGEN_READ_SPEF_PARSER_H

#include "netgen/limits.h"
#include "netgen/read/spef/spef.h"

/* Which end is the net's own is known only once all of its nodes are. */
struct spef_coupling {
    struct word end[2];
    double c;
};

struct parser {
    struct spef_cursor cursor;
    const struct spef_header *header;
    enum corner corner;
    struct spef_workspace *workspace;
    struct raw_net *raw;
    struct arena *arena;
    const char *net_name;
    bool spells_names;
    bool
        may_have_aliases; /* a coupling capacitor's far end may be the net's own, spelled in full */
};

static inline bool refuse_unended(const struct parser *parser)
{
    return spef_refuse(&parser->cursor, parser->cursor.end, "net %.*s is cut short: it has no *END",
                       QUOTE(word_of(parser->net_name)));
}

static inline __attribute__((cold)) bool refuse_token(const struct parser *parser,
                                                      const char *expected)
{
    const struct spef_cursor *cursor = &parser->cursor;
    if (spef_at_end(cursor))
        return refuse_unended(parser);
    struct word token = spef_peek(cursor);
    const char *place = token.text;
    if (spef_at_keyword(cursor)) /* something is missing from the entry before it */
        while (place > cursor->start && is_space(place[-1]))
            place--;
    return spef_refuse(cursor, place, "expected %s, not '%.*s'", expected, QUOTE(token));
}

static inline bool spell(const struct parser *parser, struct word *name)
{
    const char *full = name_map_spell(&parser->header->map, *name, parser->arena);
    if (full)
        *name = word_of(full);
    return full || fail_memory(parser->cursor.error);
}

static inline bool check_name(const struct parser *parser, struct word name)
{
    return (name.text[0] != '*' && name.length <= LIMIT_NAME_BYTES) ||
           spef_check_name(parser->header, &parser->cursor, name);
}

static inline bool take_name(struct parser *parser, struct word *name)
{
    *name = spef_peek(&parser->cursor);
    if (spef_at_keyword(&parser->cursor))
        return refuse_token(parser, "a node");
    spef_pass(&parser->cursor, word_end(*name));
    return true;
}

static inline bool add_node(struct parser *parser, struct word name, int32_t *node)
{
    struct raw_net *raw = parser->raw;
    struct word key = name;
    if (parser->spells_names && !spell(parser, &key))
        return false;
    *node = names_add(&parser->workspace->nodes, key);
    if ((size_t)*node < raw->grounded.count)
        return true;
    if (*node == NO_NAME || !list_add(raw->grounded, 0))
        return fail_memory(parser->cursor.error);
    return check_name(parser, name);
}

static inline bool take_node(struct parser *parser, int32_t *node)
{
    struct word name;
    return take_name(parser, &name) && add_node(parser, name, node);
}

static inline bool check_value(struct parser *parser, const char *what, double value)
{
    return raw_net_check_value(parser->raw, what, value, parser->arena) ||
           fail_memory(parser->cursor.error);
}

static inline bool take_value(struct parser *parser, struct spef_unit unit, const char *what,
                              double *value)
{
    const char *end = spef_value(parser->cursor.next, unit, parser->corner, value);
    if (!end)
        return refuse_token(parser, "a number");
    spef_pass(&parser->cursor, end);
    return check_value(parser, what, *value);
}

/* Where the whole number at `c` ends, or NULL if the token is none. */
static inline const char *integer_end(const char *c)
{
    while (is_digit(*c))
        c++;
    return is_space(*c) ? c : NULL;
}

/* The entries of *RES or *INDUC, and those of *CAP. */
bool spef_read_branches(struct parser *parser, bool are_inductors);
bool spef_read_capacitors(struct parser *parser);

/* For each capacitor with two nodes, once all sections are read. */
bool spef_place_coupling(struct parser *parser, struct spef_coupling coupling);

#endif
