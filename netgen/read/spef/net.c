/* One *D_NET, from its keyword to its *END.
 *
 * Nodes are told apart by their spelling in the file, so *12:3 is never expanded. Only a net that
 * then falls into pieces is read again with its names in full, in case it spells a node both ways.
 */
#include "netgen/read/spef/spef.h"

#include "netgen/limits.h"

#include <stdlib.h>

enum { BYTES_PER_NODE = 32 }; /* a low guess, to size the table of nodes */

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
};

static bool refuse_unended(const struct parser *parser)
{
    return spef_refuse(&parser->cursor, parser->cursor.end, "net %.*s is cut short: it has no *END",
                       QUOTE(word_of(parser->net_name)));
}

static __attribute__((cold)) bool refuse_token(const struct parser *parser, const char *expected)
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

static bool spell(const struct parser *parser, struct word *name)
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
    if (spef_at_keyword(&parser->cursor))
        return refuse_token(parser, "a node");
    *name = spef_peek(&parser->cursor);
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

/* Whether another entry follows. Passes over *SC, the sensitivities of the entry before. */
static inline bool has_entry(struct spef_cursor *cursor)
{
    while (spef_at_keyword(cursor)) {
        if (!word_is(spef_peek(cursor), "*sc"))
            return false;
        do
            spef_take(cursor);
        while (!spef_at_keyword(cursor) && !integer_end(cursor->next));
    }
    return true;
}

static inline bool take_entry_number(struct parser *parser)
{
    const char *end = integer_end(parser->cursor.next);
    if (!end)
        return refuse_token(parser, "an entry's number or a keyword");
    spef_pass(&parser->cursor, end);
    return true;
}

static bool read_branches(struct parser *parser, bool are_inductors)
{
    struct spef_unit unit = are_inductors ? parser->header->l_unit : parser->header->r_unit;
    const char *what = are_inductors ? "inductance" : "resistance";
    while (has_entry(&parser->cursor)) {
        if (unit.multiplier == 0)
            return spef_refuse(&parser->cursor, parser->cursor.next,
                               "an inductor, but the header has no usable *L_UNIT");
        int32_t from, to;
        double value;
        if (!take_entry_number(parser) || !take_node(parser, &from) || !take_node(parser, &to) ||
            !take_value(parser, unit, what, &value))
            return false;
        struct branch branch = {from, to, are_inductors ? 0 : value, are_inductors ? value : 0};
        if (!list_add(parser->raw->branches, branch))
            return fail_memory(parser->cursor.error);
    }
    return true;
}

/* Whether the token after the cursor's is a value that ends an entry. That is so if the cursor's
 * token is a capacitor's second node, even one with a name like `0`, and not if it is its value. */
static bool precedes_value(const struct parser *parser)
{
    struct spef_cursor ahead = parser->cursor;
    spef_take(&ahead);
    double value;
    const char *start = ahead.next, *end = spef_any_value(start, 0, CORNER_TYP, &value);
    if (!end)
        return false;
    spef_pass(&ahead, end);
    return !integer_end(start) || spef_at_keyword(&ahead) || integer_end(ahead.next);
}

static bool read_coupling(struct parser *parser, struct word first)
{
    struct spef_coupling coupling = {.end = {first}};
    struct word second = spef_peek(&parser->cursor);
    if (spef_at_keyword(&parser->cursor) ||
        (ends_line(word_end(second)) && !precedes_value(parser)))
        return refuse_token(parser, "a number");
    spef_pass(&parser->cursor, word_end(second));
    coupling.end[1] = second;
    return take_value(parser, parser->header->c_unit, "capacitance", &coupling.c) &&
           (list_add(parser->workspace->couplings, coupling) || fail_memory(parser->cursor.error));
}

static bool read_capacitors(struct parser *parser)
{
    struct spef_cursor *cursor = &parser->cursor;
    while (has_entry(cursor)) {
        struct word name;
        if (!take_entry_number(parser) || !take_name(parser, &name))
            return false;
        double c;
        const char *end = *cursor->next == '*' ? NULL
                                               : spef_value(cursor->next, parser->header->c_unit,
                                                            parser->corner, &c);
        if (!end || (!ends_line(end) && !memchr(cursor->next, '.', (size_t)(end - cursor->next)) &&
                     precedes_value(parser))) {
            if (!read_coupling(parser, name))
                return false;
            continue;
        }
        spef_pass(cursor, end);
        int32_t node;
        if (!add_node(parser, name, &node) || !check_value(parser, "capacitance", c))
            return false;
        parser->raw->grounded.item[node] += c;
    }
    return true;
}

static bool place_coupling(struct parser *parser, struct spef_coupling coupling)
{
    int32_t node[2];
    for (size_t i = 0; i < 2; i++) {
        if (parser->spells_names && !spell(parser, &coupling.end[i]))
            return false;
        node[i] = names_find(&parser->workspace->nodes, coupling.end[i]);
        if (node[i] == NO_NAME && !parser->spells_names && !check_name(parser, coupling.end[i]))
            return false;
    }
    size_t own = node[0] == NO_NAME, far = !own;
    struct raw_capacitor capacitor = {node[own], node[far], coupling.c, coupling.end[far]};
    if (node[own] == NO_NAME) {
        parser->raw->stray_capacitors += coupling.c > 0;
        return true;
    }
    if (node[far] == NO_NAME) {
        const struct names *supplies = &parser->header->supplies;
        if (word_is(capacitor.far_name, "0") ||
            (supplies->list.count && names_find(supplies, capacitor.far_name) != NO_NAME)) {
            parser->raw->grounded.item[node[own]] += coupling.c;
            return true;
        }
        capacitor.other = RAW_OTHER_NET;
    }
    return list_add(parser->raw->capacitors, capacitor) || fail_memory(parser->cursor.error);
}

static bool find_port_load(struct parser *parser, struct word name, double *load)
{
    if (!spell(parser, &name))
        return false;
    int32_t port = names_find(&parser->header->loaded_ports, name);
    *load = port == NO_NAME ? 0 : parser->header->port_load.item[port];
    return check_value(parser, "pin load", *load);
}

/* An input port drives its net, as an instance's output pin does. */
static bool read_pin(struct parser *parser, bool is_port)
{
    struct word name;
    struct raw_pin pin = {0};
    if (!take_name(parser, &name) || !add_node(parser, name, &pin.node))
        return false;
    struct word direction = spef_take(&parser->cursor);
    bool is_input = word_is(direction, "i") || word_is(direction, "input");
    if (is_input || word_is(direction, "o") || word_is(direction, "output"))
        pin.role = is_input == is_port ? PIN_DRIVER : PIN_SINK;
    else if (word_is(direction, "b") || word_is(direction, "inout"))
        pin.role = PIN_BOTH_WAYS;
    else if (direction.text >= parser->cursor.end)
        return refuse_unended(parser);
    else
        return spef_refuse(&parser->cursor, name.text, "pin %.*s has no direction (I, O or B)",
                           QUOTE(name));
    if (is_port && parser->header->port_load.count && !find_port_load(parser, name, &pin.load))
        return false;
    return list_add(parser->raw->pins, pin) || fail_memory(parser->cursor.error);
}

static bool read_load(struct parser *parser, struct word keyword)
{
    struct raw_net *raw = parser->raw;
    if (!raw->pins.count)
        return spef_refuse(&parser->cursor, keyword.text, "*L belongs to no pin");
    return take_value(parser, parser->header->c_unit, "pin load",
                      &raw->pins.item[raw->pins.count - 1].load);
}

/* Pins and their attributes are a star and one letter. */
static bool read_connection(struct parser *parser, struct word keyword)
{
    char letter = lower_case(keyword.text[1]);
    if (letter == 'i' || letter == 'p')
        return read_pin(parser, letter == 'p');
    if (letter == 'l')
        return read_load(parser, keyword);
    spef_skip_to_keyword(&parser->cursor);
    return true;
}

/* What we do not use is passed over, but a section that may hold elements is not dropped unseen. */
static bool pass_section(struct parser *parser, struct word keyword)
{
    struct raw_net *raw = parser->raw;
    bool has_entries = !spef_at_keyword(&parser->cursor) && integer_end(parser->cursor.next) &&
                       ends_line(word_end(keyword));
    spef_skip_to_keyword(&parser->cursor);
    if (!has_entries || raw->warning)
        return true;
    raw->warning =
        arena_printf(parser->arena, "passed over the unknown section %.*s", QUOTE(keyword));
    return raw->warning || fail_memory(parser->cursor.error);
}

static bool read_sections(struct parser *parser)
{
    struct spef_cursor *cursor = &parser->cursor;
    for (bool is_read = true; is_read;) {
        if (spef_at_end(cursor) || !spef_at_keyword(cursor))
            return refuse_token(parser, "a keyword such as *I or *CAP");
        struct word keyword = spef_take(cursor);
        if (keyword.length == 2)
            is_read = read_connection(parser, keyword);
        else if (word_is(keyword, "*cap"))
            is_read = read_capacitors(parser);
        else if (word_is(keyword, "*res"))
            is_read = read_branches(parser, false);
        else if (word_is(keyword, "*end"))
            return true;
        else if (word_is(keyword, "*induc"))
            is_read = read_branches(parser, true);
        else if (!word_is(keyword, "*conn"))
            is_read = pass_section(parser, keyword);
    }
    return false;
}

static bool check_tail(const struct spef_cursor *cursor)
{
    struct word token = spef_peek(cursor);
    if (spef_at_end(cursor))
        return true;
    if (word_is(token, "*spef"))
        return spef_refuse(cursor, token.text,
                           "a second SPEF file starts here; give each on its own");
    return spef_refuse(cursor, token.text, "expected *D_NET after *END, not '%.*s'", QUOTE(token));
}

static bool read_raw(struct parser *parser)
{
    struct spef_workspace *workspace = parser->workspace;
    struct raw_net *raw = parser->raw;
    raw_net_clear(raw);
    workspace->couplings.count = 0;
    size_t bytes = (size_t)(parser->cursor.end - parser->cursor.start);
    if (!names_reset(&workspace->nodes, (bytes < MIB(1) ? bytes : MIB(1)) / BYTES_PER_NODE))
        return fail_memory(parser->cursor.error);
    if (!read_sections(parser) || !check_tail(&parser->cursor))
        return false;
    for (size_t k = 0; k < workspace->couplings.count; k++)
        if (!place_coupling(parser, workspace->couplings.item[k]))
            return false;
    raw->nodes = workspace->nodes.list.count;
    raw->node_name = workspace->nodes.list.item;
    raw->map = &parser->header->map;
    return true;
}

static bool read_and_build(struct parser parser, bool is_reduced, struct net *net)
{
    if (!read_raw(&parser))
        return false;
    if (is_reduced)
        parser.raw->flaw = "a reduced net (*R_NET), which has no RC network";
    *net = (struct net){.name = parser.net_name, .line = parser.cursor.first_line};
    return raw_net_build(parser.raw, parser.header->selection, parser.arena, net) ||
           fail_memory(parser.cursor.error);
}

bool spef_net_read(const struct spef_header *header, struct spef_cursor cursor,
                   struct spef_workspace *workspace, struct raw_net *raw, struct arena *arena,
                   struct net *net)
{
    bool is_reduced = word_starts(spef_take(&cursor), "*r");
    if (spef_at_keyword(&cursor))
        return spef_refuse(&cursor, cursor.start, "the net has no name");
    struct word name = spef_take(&cursor);
    struct parser parser = {
        cursor, header, header->selection->options->corner, workspace, raw, arena, NULL, false};
    if (!check_name(&parser, name) || !spell(&parser, &name))
        return false;
    parser.net_name = name.text;
    net->name = NULL;
    if (!selection_takes_net(header->selection, name.text))
        return true;
    if (!spef_at_keyword(&parser.cursor)) {
        double total; /* unused: the listed elements count */
        const char *end = spef_value(parser.cursor.next, header->c_unit, parser.corner, &total);
        if (!end)
            return refuse_token(&parser, "a number");
        spef_pass(&parser.cursor, end);
    }
    if (!read_and_build(parser, is_reduced, net))
        return false;
    parser.spells_names = raw->is_broken && header->map.name.count;
    return !parser.spells_names || read_and_build(parser, is_reduced, net);
}

void spef_workspace_free(struct spef_workspace *workspace)
{
    names_free(&workspace->nodes);
    free(workspace->couplings.item);
}
