#include "netgen/write/elements.h"

#include "netgen/decimal.h"
#include "netgen/write/writer.h"

#include <string.h>

const char *elements_node_name(const struct elements *elements, int32_t node)
{
    return elements->net->label[elements->first_label[node]].name;
}

static void add(struct elements *elements, enum element_kind kind, const char *from, const char *to,
                double value)
{
    elements->of[kind][elements->count[kind]++] = (struct element){from, to, value};
    if (kind == ELEMENT_C)
        elements->total_c += value;
}

static bool add_branch(struct elements *elements, const char *from, const char *to, double r,
                       double l, struct arena *arena)
{
    const char *middle = l == 0 ? to : from;
    if (r > 0 && l > 0)
        middle = arena_printf(arena, "%s:rl%zu", elements->net->name, elements->count[ELEMENT_L]);
    if (r > 0)
        add(elements, ELEMENT_R, from, middle, r);
    if (l > 0)
        add(elements, ELEMENT_L, middle, to, l);
    return middle != NULL;
}

static bool add_line(struct elements *elements, struct arena *arena)
{
    const struct net *net = elements->net;
    const char *from = elements_node_name(elements, 0);
    double r = decimal_round(net->r[1] / WRITTEN_LINE_SECTIONS, 14);
    double l = decimal_round(net->l[1] / WRITTEN_LINE_SECTIONS, 14);
    double c = decimal_round(net->line_c / WRITTEN_LINE_SECTIONS, 14);
    add(elements, ELEMENT_C, from, NULL, c / 2);
    for (int i = 1; i <= WRITTEN_LINE_SECTIONS; i++) {
        bool is_last = i == WRITTEN_LINE_SECTIONS;
        const char *to =
            is_last ? elements_node_name(elements, 1) : arena_printf(arena, "%s:%d", net->name, i);
        if (!to || !add_branch(elements, from, to, r, l, arena))
            return false;
        add(elements, ELEMENT_C, to, NULL, is_last ? c / 2 : c);
        from = to;
    }
    return true;
}

static bool add_branches(struct elements *elements, struct arena *arena)
{
    const struct net *net = elements->net;
    for (int32_t i = 1; i < (int32_t)net->nodes; i++)
        if (!add_branch(elements, elements_node_name(elements, net->parent[i]),
                        elements_node_name(elements, i), net->r[i], net->l ? net->l[i] : 0, arena))
            return false;
    for (size_t i = 0; i < net->loops; i++)
        if (!add_branch(elements, elements_node_name(elements, net->loop_from[i]),
                        elements_node_name(elements, net->loop_to[i]), net->loop_r[i],
                        net->loop_l ? net->loop_l[i] : 0, arena))
            return false;
    return true;
}

static bool make_room(struct elements *elements, struct arena *arena)
{
    const struct net *net = elements->net;
    size_t most = net->labels + net->loops + net->bridges +
                  (net->kind == NET_DISTRIBUTED ? WRITTEN_LINE_SECTIONS + 1 : 0);
    for (int kind = 0; kind < ELEMENT_KINDS; kind++)
        if (!(elements->of[kind] = arena_take(arena, most, sizeof(struct element))))
            return false;
    elements->first_label = arena_take(arena, net->nodes, sizeof(int32_t));
    elements->next_label = arena_take(arena, net->labels, sizeof(int32_t));
    return elements->first_label && elements->next_label;
}

bool elements_list(const struct net *net, struct arena *arena, struct elements *elements)
{
    *elements = (struct elements){.net = net};
    if (!make_room(elements, arena))
        return false;
    for (size_t node = 0; node < net->nodes; node++)
        elements->first_label[node] = -1;
    for (int32_t i = (int32_t)net->labels; i-- > 0;) {
        elements->next_label[i] = elements->first_label[net->label[i].node];
        elements->first_label[net->label[i].node] = i;
    }

    if (!(net->kind == NET_DISTRIBUTED ? add_line(elements, arena) : add_branches(elements, arena)))
        return false;
    for (int32_t node = 0; node < (int32_t)net->nodes; node++) {
        const char *name = elements_node_name(elements, node);
        if (net->c[node] > 0)
            add(elements, ELEMENT_C, name, NULL, net->c[node]);
        for (int32_t i = elements->first_label[node]; (i = elements->next_label[i]) >= 0;)
            add(elements, ELEMENT_R, name, net->label[i].name, 0);
    }
    for (size_t i = 0; i < net->bridges; i++)
        add(elements, ELEMENT_C, elements_node_name(elements, net->bridge_from[i]),
            elements_node_name(elements, net->bridge_to[i]), net->bridge_c[i]);
    for (size_t i = 0; i < net->couplings; i++)
        elements->total_c += net->coupling[i].c;
    elements->total_c = decimal_round(elements->total_c, 7);
    return true;
}

const char *pin_delimiter(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon && colon > name && colon[-1] != '\\' && colon[1] ? colon : NULL;
}

void add_value(struct text *out, double value, int unit_exponent)
{
    struct decimal decimal = decimal_shortest(value);
    decimal.exponent -= unit_exponent;
    char digits[1 + DECIMAL_TEXT_SIZE] = " ";
    text_append(out, digits, 1 + decimal_print(decimal, digits + 1));
}

void add_count(struct text *out, size_t count)
{
    char digits[DECIMAL_TEXT_SIZE];
    text_append(out, digits, decimal_print((struct decimal){count, 0}, digits));
}
