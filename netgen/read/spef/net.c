/* One *D_NET, from its keyword to its *END.
 *
 * Nodes are told apart by their spelling in the file, so *12:3 is never expanded. Only a net that
 * then falls into pieces, or that ignores the name map for some node, is read again with its names
 * in full, in case it spells a node both ways. */
#include "netgen/read/spef/parser.h"

#include <stdlib.h>

enum { BYTES_PER_NODE = 32 }; /* a low guess, to size the table of nodes */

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
            is_read = spef_read_capacitors(parser);
        else if (word_is(keyword, "*res"))
            is_read = spef_read_branches(parser, false);
        else if (word_is(keyword, "*end"))
            return true;
        else if (word_is(keyword, "*induc"))
            is_read = spef_read_branches(parser, true);
        else if (!word_is(keyword, "*conn"))
            is_read = pass_section(parser, keyword);
    }
    return false;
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
    if (!read_sections(parser) || !spef_check_tail(parser->cursor))
        return false;
    for (size_t k = 0; k < workspace->couplings.count; k++)
        if (!spef_place_coupling(parser, workspace->couplings.item[k]))
            return false;
    raw->nodes = workspace->nodes.list.count;
    raw->node_name = workspace->nodes.list.item;
    raw->map = &parser->header->map;
    return true;
}

/* Many writers leave ports out of the map, and a port has no delimiter. */
static bool has_unmapped_node(const struct raw_net *raw)
{
    for (size_t i = 0; i < raw->nodes; i++) {
        struct word name = raw->node_name[i];
        if (*name.text != '*' && strcspn(name.text, ":./| \t\r\n") < name.length)
            return true;
    }
    return false;
}

static bool read_and_build(struct parser parser, bool is_reduced, struct net *net,
                           bool *reads_again)
{
    if (!read_raw(&parser))
        return false;
    if (is_reduced)
        parser.raw->flaw = "a reduced net (*R_NET), which has no RC network";
    *net = (struct net){.name = parser.net_name, .line = parser.cursor.first_line};
    if (!raw_net_build(parser.raw, parser.header->selection, parser.arena, net))
        return fail_memory(parser.cursor.error);
    *reads_again =
        parser.header->map.name.count && !parser.spells_names &&
        (parser.raw->is_broken || parser.may_have_aliases || has_unmapped_node(parser.raw));
    return true;
}

/* A net that is not selected is only checked for its end, which shows a file that is cut short. */
static bool pass_net(struct parser *parser)
{
    struct spef_cursor *cursor = &parser->cursor;
    for (const char *star = cursor->next;
         (star = memchr(star, '*', (size_t)(cursor->end + 2 - star))) < cursor->end; star++)
        if (is_space(star[-1]) && word_is(word_between(star, token_end(star)), "*end"))
            return true;
    return refuse_unended(parser);
}

bool spef_net_read(const struct spef_header *header, struct spef_cursor cursor,
                   struct spef_workspace *workspace, struct raw_net *raw, struct arena *arena,
                   struct net *net)
{
    bool is_reduced = word_starts(spef_take(&cursor), "*r");
    if (spef_at_keyword(&cursor) && !spef_at_starred_name(&cursor))
        return spef_refuse(&cursor, cursor.start, "the net has no name");
    struct word name = spef_take(&cursor);
    struct parser parser = {cursor,    header, header->selection->options->corner,
                            workspace, raw,    arena,
                            NULL,      false,  false};
    if (!check_name(&parser, name) || !spell(&parser, &name))
        return false;
    parser.net_name = name.text;
    net->name = NULL;
    if (!selection_takes_net(header->selection, name.text))
        return pass_net(&parser);
    if (!spef_at_keyword(&parser.cursor)) {
        double total; /* unused: the listed elements count */
        const char *end = spef_value(parser.cursor.next, header->c_unit, parser.corner, &total);
        if (!end)
            return refuse_token(&parser, "a number");
        spef_pass(&parser.cursor, end);
    }
    for (bool reads_again = true; reads_again; parser.spells_names = true)
        if (!read_and_build(parser, is_reduced, net, &reads_again))
            return false;
    return true;
}

void spef_workspace_free(struct spef_workspace *workspace)
{
    names_free(&workspace->nodes);
    free(workspace->couplings.item);
}
