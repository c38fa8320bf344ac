/* All that comes before the first net, in any order. Only the units, the name map, the supply nets
 * and the ports' loads matter here; every other section is passed over. */
#include "netgen/read/spef/spef.h"

#include "netgen/limits.h"

#include <math.h>
#include <stdlib.h>

bool spef_check_name(const struct spef_header *header, const struct spef_cursor *cursor,
                     struct word name)
{
    if (name.length > LIMIT_NAME_BYTES)
        return spef_refuse(cursor, name.text, LONG_NAME, LIMIT_NAME_BYTES);
    if (name.text[0] != '*' || name_map_covers(&header->map, name))
        return true;
    return spef_refuse(cursor, name.text, "'%.*s' is not in the name map", QUOTE(name));
}

struct quantity {
    const char *spellings[4];
    const char *usual; /* for messages */
};

static const struct quantity FARADS = {{"f", "farad", "farads"}, "PF or FF"};
static const struct quantity OHMS = {{"ohm", "ohms"}, "OHM or KOHM"};
static const struct quantity HENRIES = {{"h", "henry", "henries"}, "HENRY, MH or UH"};

static bool is_spelling(const struct quantity *quantity, struct word word)
{
    for (const char *const *spelling = quantity->spellings; *spelling; spelling++)
        if (word_is(word, *spelling))
            return true;
    return false;
}

/* MOHM is left out: it is milliohms to some writers and megohms to others. */
static bool find_shift(const struct quantity *quantity, struct word word, int *shift)
{
    static const char PREFIXES[] = "afpnum k"; /* from 1e-18, in steps of 1000 */
    *shift = 0;
    if (is_spelling(quantity, word))
        return true;
    const char *prefix = strchr(PREFIXES, lower_case(word.text[0]));
    if (!prefix || (quantity == &OHMS && *prefix == 'm'))
        return false;
    *shift = 3 * (int)(prefix - PREFIXES) - 18;
    return is_spelling(quantity, word_after(word, 1));
}

/* "1 FF", "1FF" or "FF". */
static bool read_unit(struct spef_cursor *cursor, struct word keyword,
                      const struct quantity *quantity, struct spef_unit *unit)
{
    struct spef_unit read = {.multiplier = 1};
    const char *end = number_read(cursor->next, 0, &read.multiplier);
    if (end)
        cursor->next = skip_spaces(end);
    if (spef_at_keyword(cursor) || !find_shift(quantity, spef_take(cursor), &read.shift) ||
        !(read.multiplier > 0 && isfinite(read.multiplier)))
        return spef_refuse(cursor, keyword.text, "%.*s needs a positive number and then %s",
                           QUOTE(keyword), quantity->usual);
    double power = round(log10(read.multiplier));
    if (pow(10, power) == read.multiplier)
        read = (struct spef_unit){read.shift + (int)power, 1};
    if (unit->multiplier > 0 && (unit->multiplier != read.multiplier || unit->shift != read.shift))
        return spef_refuse(cursor, keyword.text, "a second %.*s, which differs from the first",
                           QUOTE(keyword));
    *unit = read;
    return true;
}

static bool is_whole_reference(struct word word)
{
    size_t end = 1;
    while (end < word.length && is_digit(word.text[end]))
        end++;
    return is_reference(word) && end == word.length;
}

static bool read_name_map(struct spef_header *header, struct spef_cursor *cursor)
{
    while (!spef_at_keyword(cursor)) {
        struct word reference = spef_take(cursor);
        if (!is_whole_reference(reference))
            return spef_refuse(cursor, reference.text,
                               "expected an index such as *12 in the name map, not '%.*s'",
                               QUOTE(reference));
        if (*cursor->next == '*' && !spef_at_starred_name(cursor))
            return spef_refuse(cursor, reference.text, "%.*s has no name", QUOTE(reference));
        struct word name = spef_take(cursor);
        if (!spef_check_name(header, cursor, name))
            return false;
        const struct word *known = name_map_find(&header->map, reference);
        if (known &&
            (known->length != name.length || memcmp(known->text, name.text, name.length) != 0))
            return spef_refuse(cursor, reference.text, "%.*s already stands for '%.*s'",
                               QUOTE(reference), QUOTE(*known));
        if (!known && !name_map_add(&header->map, reference, name))
            return fail_memory(cursor->error);
    }
    return true;
}

/* Sections that use the units or the map, which may come after them. */
struct postponed {
    LIST(struct spef_cursor) supplies, ports;
};

static bool read_section(struct spef_header *header, struct spef_cursor *cursor,
                         struct postponed *postponed)
{
    struct word keyword = spef_take(cursor);
    if (word_is(keyword, "*c_unit"))
        return read_unit(cursor, keyword, &FARADS, &header->c_unit);
    if (word_is(keyword, "*r_unit"))
        return read_unit(cursor, keyword, &OHMS, &header->r_unit);
    if (word_is(keyword, "*l_unit")) {
        /* Few files need it, and a net that does will say so. */
        if (!read_unit(cursor, keyword, &HENRIES, &header->l_unit))
            header->l_unit.multiplier = 0;
        return true;
    }
    if (word_is(keyword, "*name_map"))
        return read_name_map(header, cursor);
    if (word_is(keyword, "*power_nets") || word_is(keyword, "*ground_nets"))
        return list_add(postponed->supplies, *cursor) || fail_memory(cursor->error);
    if (word_is(keyword, "*ports") || word_is(keyword, "*physical_ports"))
        return list_add(postponed->ports, *cursor) || fail_memory(cursor->error);
    if (spef_is_net_section(keyword))
        return spef_refuse(cursor, keyword.text, "%.*s is outside any net; is a *D_NET missing?",
                           QUOTE(keyword));
    return true;
}

static bool read_supplies(struct spef_header *header, struct spef_cursor cursor)
{
    while (!spef_at_keyword(&cursor)) {
        struct word listed = spef_take(&cursor);
        const char *name = name_map_spell(&header->map, listed, &header->arena);
        if (!name || names_add(&header->supplies, listed) == NO_NAME ||
            names_add(&header->supplies, word_of(name)) == NO_NAME)
            return fail_memory(cursor.error);
    }
    return true;
}

static bool add_port_load(struct spef_header *header, struct word port, double load)
{
    const char *name = name_map_spell(&header->map, port, &header->arena);
    int32_t number = name ? names_add(&header->loaded_ports, word_of(name)) : NO_NAME;
    return number != NO_NAME &&
           ((size_t)number < header->port_load.count || list_add(header->port_load, load));
}

/* A port is a name and a direction, and then attributes, which are a star and one letter. */
static bool read_port_loads(struct spef_header *header, struct spef_cursor cursor)
{
    struct word port = {"", 0}, previous = port;
    while (!spef_at_end(&cursor) && !(spef_at_keyword(&cursor) && spef_peek(&cursor).length > 2)) {
        struct word token = spef_take(&cursor);
        bool is_direction = word_is(token, "i") || word_is(token, "o") || word_is(token, "b");
        if (is_direction && !word_is(previous, "*d"))
            port = previous;
        previous = token;
        double load;
        if (!word_is(token, "*l"))
            continue;
        if (!spef_value(cursor.next, header->c_unit, header->selection->options->corner, &load))
            return spef_refuse(&cursor, token.text, "the load of port %.*s is not a number",
                               QUOTE(port));
        if (load != 0 && !add_port_load(header, port, load))
            return fail_memory(cursor.error);
    }
    return true;
}

static bool read_sections(struct spef_header *header, const struct spef_piece *piece,
                          struct postponed *postponed, struct error *error)
{
    struct spef_cursor cursor = spef_cursor_on(&header->text, piece, header->file, error);
    for (spef_skip_to_keyword(&cursor); !spef_at_end(&cursor); spef_skip_to_keyword(&cursor))
        if (!read_section(header, &cursor, postponed))
            return false;
    if (piece->is_last)
        return spef_refuse(&cursor, cursor.end, "the file has no nets (no *D_NET)");
    if (header->c_unit.multiplier == 0 || header->r_unit.multiplier == 0)
        return spef_refuse(&cursor, cursor.end, "the header has no %s, so the values mean nothing",
                           header->c_unit.multiplier == 0 ? "*C_UNIT" : "*R_UNIT");
    for (size_t i = 0; i < postponed->supplies.count; i++)
        if (!read_supplies(header, postponed->supplies.item[i]))
            return false;
    for (size_t i = 0; i < postponed->ports.count; i++)
        if (!read_port_loads(header, postponed->ports.item[i]))
            return false;
    return true;
}

bool spef_header_read(struct spef_header *header, struct stream *stream,
                      const struct selection *selection, struct error *error)
{
    *header = (struct spef_header){.file = stream->name, .selection = selection};
    struct spef_piece piece;
    struct postponed postponed = {0};
    bool is_read = spef_cut_header(stream, &header->text, &piece, error) &&
                   read_sections(header, &piece, &postponed, error);
    free(postponed.supplies.item);
    free(postponed.ports.item);
    return is_read;
}

bool spef_check_tail(struct spef_cursor cursor)
{
    for (; !spef_at_end(&cursor); spef_skip_to_keyword(&cursor)) {
        bool is_keyword = spef_at_keyword(&cursor);
        struct word token = spef_take(&cursor);
        if (word_is(token, "*spef") || word_is(token, "*name_map") || word_is(token, "*c_unit") ||
            word_is(token, "*r_unit") || word_is(token, "*l_unit"))
            return spef_refuse(&cursor, token.text,
                               "a second SPEF header starts here; give each file on its own");
        /* A keyword that is the file's last word may be the start of a net. */
        if (!is_keyword || spef_is_net_section(token) || word_end(token) == cursor.end ||
            word_starts(token, "*d_") || word_starts(token, "*r_"))
            return spef_refuse(&cursor, token.text, "expected *D_NET after *END, not '%.*s'",
                               QUOTE(token));
    }
    return true;
}

void spef_header_free(struct spef_header *header)
{
    name_map_free(&header->map);
    names_free(&header->supplies);
    names_free(&header->loaded_ports);
    free(header->port_load.item);
    text_free(&header->text);
    arena_free(&header->arena);
}
