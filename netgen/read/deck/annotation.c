/* DSPF's annotations, which to SPICE are comments. They name the nets, their pins and ground. */
#include "netgen/read/deck/expansion.h"

static bool declare_net(struct reading *reading)
{
    struct expansion *expansion = reading->expansion;
    struct circuit *circuit = expansion->circuit;
    struct word name = take_name(&reading->rest);
    if (!name.length)
        return refuse_card(expansion->error, reading->card, "*|NET has no name");
    if (name.length > LIMIT_NAME_BYTES)
        return refuse_long_name(reading->card->file, reading->card->line, expansion->error);
    if (expansion->cards->has_repeated_nets &&
        !full_name(expansion, reading->instance, reading->card, name, &name))
        return false;
    struct declared_net net = {arena_strndup(&circuit->arena, name.text, name.length),
                               expansion->line};
    expansion->declared_net = (int32_t)circuit->nets.count;
    return (net.name && list_add(circuit->nets, net)) || fail_memory(expansion->error);
}

/* *|P (node direction load x y), and *|I (node instance pin direction load x y). */
static bool declare_pin(struct reading *reading, bool is_port)
{
    struct expansion *expansion = reading->expansion;
    struct declared_pin pin = {.pin.role = PIN_BOTH_WAYS, .net = expansion->declared_net};
    if (pin.net == NO_NET)
        return refuse_card(expansion->error, reading->card, "a pin comes before any *|NET");
    if (!take_node(reading, &pin.pin.node))
        return false;
    for (int skipped = 0; !is_port && skipped < 2; skipped++)
        take_name(&reading->rest);
    struct word direction = take_name(&reading->rest);
    if (!direction.length || !is_letter(direction.text[0]))
        return refuse_card(expansion->error, reading->card, "the pin has no direction (I, O or B)");
    bool is_input = word_is(direction, "i") || word_is(direction, "input");
    if (is_input || word_is(direction, "o") || word_is(direction, "output"))
        pin.pin.role = is_input == is_port ? PIN_DRIVER : PIN_SINK;
    bool has_load = !strchr(")$/;", reading->rest[strspn(reading->rest, " \t,")]);
    if (has_load && !value_of(reading, take_field(&reading->rest).value, &pin.pin.load))
        return false;
    return list_add(expansion->circuit->pins, pin) || fail_memory(expansion->error);
}

/* One annotation may list several pins, each in its parentheses. */
static bool declare_pins(struct reading *reading, bool is_port)
{
    for (const char *close; declare_pin(reading, is_port);) {
        close = strchr(reading->rest, ')');
        if (!close || close[1 + strspn(close + 1, " \t")] != '(')
            return true;
        reading->rest = close + 1;
    }
    return false;
}

bool annotation_read(struct reading *reading)
{
    const char *keyword = reading->card->text + 2;
    reading->rest = keyword + strcspn(keyword, " \t(");
    reading->name = word_between(reading->card->text, reading->rest);
    if (word_is(reading->name, "*|ground_net")) {
        for (struct word name; (name = take_name(&reading->rest)).length;) {
            int32_t node;
            if (!find_node(reading->expansion, reading->instance, reading->card, unquoted(name),
                           &node))
                return false;
            reading->expansion->circuit->nodes.item[node].is_ground = true;
        }
    }
    bool is_net = word_is(reading->name, "*|net");
    if (!reading->instance->declares_nets) {
        if (is_net)
            tally_add(&reading->expansion->inner_nets, reading->card);
        return true;
    }
    if (is_net)
        return declare_net(reading);
    if (word_is(reading->name, "*|p") || word_is(reading->name, "*|i"))
        return declare_pins(reading, word_is(reading->name, "*|p"));
    return true;
}
