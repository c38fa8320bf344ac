/* IEEE 1481 SPEF, with no name map. Pin loads are part of the capacitance to ground, and coupling
 * is listed under both of its nets. The header has no date, so equal nets give equal files. */
#include "netgen/write/formats.h"

#include <string.h>

static const struct {
    const char *heading;
    int unit_exponent;
} SECTIONS[ELEMENT_KINDS] = {
    [ELEMENT_C] = {"*CAP\n", -15}, [ELEMENT_R] = {"*RES\n", 0}, [ELEMENT_L] = {"*INDUC\n", -6}};

void spef_write_header(struct writer *writer, const char *title)
{
    text_printf(
        &writer->text,
        "*SPEF \"IEEE 1481-1998\"\n*DESIGN \"%s\"\n*DATE \"\"\n*VENDOR \"wirebench\"\n"
        "*PROGRAM \"wirebench generate\"\n*VERSION \"%s\"\n"
        "*DESIGN_FLOW \"PIN_CAP INPUT_OUTPUT\"\n*DIVIDER /\n*DELIMITER :\n*BUS_DELIMITER [ ]\n"
        "*T_UNIT 1 PS\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n*L_UNIT 1 UH\n",
        title, WIREBENCH_VERSION);
}

/* What would pass for a keyword, a reference, a string or a comment is escaped. */
static void add_name(struct writer *writer, const char *name)
{
    struct text *out = &writer->text;
    text_add_char(out, ' ');
    if (!strpbrk(name, "*\"/")) {
        text_add(out, name);
        return;
    }
    size_t start = out->length;
    for (const char *at = name; *at; at++) {
        bool follows_slash = at > name && at[-1] == '/';
        if (*at == '\\' && at[1])
            text_add_char(out, *at++);
        else if ((at == name && strchr("*\"", *at)) || (follows_slash && strchr("*/", *at)))
            text_add_char(out, '\\');
        text_add_char(out, *at);
    }
    writer->changed_names += out->length - start != strlen(name);
}

/* A port's direction is as the design sees it, so an input port drives its net. */
static void add_pin(struct writer *writer, const char *name, bool is_driver)
{
    bool is_port = !pin_delimiter(name);
    text_add(&writer->text, is_port ? "*P" : "*I");
    add_name(writer, name);
    text_add(&writer->text, is_driver == is_port ? " I\n" : " O\n");
}

static void add_element(struct writer *writer, enum element_kind kind, size_t number,
                        struct element element)
{
    if (number == 1)
        text_add(&writer->text, SECTIONS[kind].heading);
    add_count(&writer->text, number);
    add_name(writer, element.from);
    if (element.to)
        add_name(writer, element.to);
    add_value(&writer->text, element.value, SECTIONS[kind].unit_exponent);
    text_add_char(&writer->text, '\n');
}

void spef_write_net(struct writer *writer, const struct elements *elements)
{
    const struct net *net = elements->net;
    text_add(&writer->text, "\n*D_NET");
    add_name(writer, net->name);
    add_value(&writer->text, elements->total_c, SECTIONS[ELEMENT_C].unit_exponent);
    text_add(&writer->text, "\n*CONN\n");
    add_pin(writer, net->driver, true);
    for (size_t i = 0; i < net->sinks; i++)
        add_pin(writer, net->sink[i].name, false);

    for (enum element_kind kind = 0; kind < ELEMENT_KINDS; kind++) {
        size_t number = 0;
        for (size_t i = 0; i < elements->count[kind]; i++)
            add_element(writer, kind, ++number, elements->of[kind][i]);
        for (size_t i = 0; kind == ELEMENT_C && i < net->couplings; i++) {
            const struct net_coupling *coupling = &net->coupling[i];
            add_element(writer, kind, ++number,
                        (struct element){elements_node_name(elements, coupling->node),
                                         coupling->far_node, coupling->c});
        }
    }
    text_add(&writer->text, "*END\n");
}
