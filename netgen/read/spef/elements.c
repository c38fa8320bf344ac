/* The numbered entries of a net: `1 node node value`, or `1 node value` for a grounded capacitor.
 */
#include "netgen/read/spef/parser.h"

/* Within a section of elements, a keyword may be an attribute of the entry before (*SC lists its
 * sensitivities) or a remark after a lone star. Passes over one, and tells whether it did. */
static bool pass_attribute(struct spef_cursor *cursor)
{
    struct word keyword = spef_peek(cursor);
    bool is_sensitivity = word_is(keyword, "*sc");
    bool starts_section =
        keyword.length > 2 && is_letter(keyword.text[1]) && ends_line(word_end(keyword));
    if (spef_at_end(cursor) ||
        (!is_sensitivity && (starts_section || spef_is_net_section(keyword))))
        return false;
    for (struct word token = spef_take(cursor); !spef_at_keyword(cursor); token = spef_take(cursor))
        if (is_sensitivity ? integer_end(cursor->next) != NULL : ends_line(word_end(token)))
            break;
    return true;
}

static inline bool has_entry(struct spef_cursor *cursor)
{
    while (spef_at_keyword(cursor))
        if (!pass_attribute(cursor))
            return false;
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

static inline bool is_ground(const struct parser *parser, struct word name)
{
    const struct names *supplies = &parser->header->supplies;
    return word_is(name, "0") || (supplies->list.count && names_find(supplies, name) != NO_NAME);
}

/* Ground is no pin and has no capacitor, so it can only be a node that a branch brought in. */
static void check_for_ground(struct parser *parser, size_t first_node, const char *flaw)
{
    const struct names *nodes = &parser->workspace->nodes;
    for (size_t i = first_node; i < nodes->list.count; i++)
        if (is_ground(parser, nodes->list.item[i]) && !is_ground(parser, word_of(parser->net_name)))
            parser->raw->flaw = flaw;
}

bool spef_read_branches(struct parser *parser, bool are_inductors)
{
    size_t known_nodes = parser->raw->grounded.count;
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
    check_for_ground(parser, known_nodes,
                     are_inductors ? "an inductor to ground" : "a resistor to ground");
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

bool spef_read_capacitors(struct parser *parser)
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

/* The net's name and a delimiter start the name of each of its inner nodes. */
static bool is_inner_node(const struct parser *parser, struct word name)
{
    size_t length = strlen(parser->net_name);
    return name.length > length && memcmp(name.text, parser->net_name, length) == 0 &&
           strchr(":./|", name.text[length]);
}

bool spef_place_coupling(struct parser *parser, struct spef_coupling coupling)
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
        if (is_ground(parser, capacitor.far_name)) {
            parser->raw->grounded.item[node[own]] += coupling.c;
            return true;
        }
        capacitor.other = RAW_OTHER_NET;
        parser->may_have_aliases |= *capacitor.far_name.text == *parser->net_name &&
                                    is_inner_node(parser, capacitor.far_name);
    }
    return list_add(parser->raw->capacitors, capacitor) || fail_memory(parser->cursor.error);
}
