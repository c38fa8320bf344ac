/* Expands the top level. If that has no wire, the design is whichever subcircuits nothing calls, as
 * in an extractor's output. A node inside an instance is named by its path: x1.x2.node. */
#include "netgen/read/deck/expansion.h"

#include <stdlib.h>

static bool expand(struct expansion *expansion, struct instance *instance,
                   const struct subcircuit *subcircuit);

static bool refuse_size(const struct card *card, struct error *error)
{
    return refuse_card(error, card, "the deck expands past the limit of %d elements or %d MiB",
                       LIMIT_DECK_ELEMENTS, LIMIT_DECK_MIB);
}

bool full_name(struct expansion *expansion, const struct instance *instance,
               const struct card *card, struct word name, struct word *full)
{
    if (instance->prefix_length + name.length > LIMIT_NAME_BYTES)
        return refuse_long_name(card->file, card->line, expansion->error);
    expansion->name_bytes += instance->prefix_length;
    if (expansion->name_bytes > MIB(LIMIT_DECK_MIB))
        return refuse_size(card, expansion->error);
    expansion->path.length = instance->prefix_length;
    text_append(&expansion->path, name.text, name.length);
    *full = (struct word){text_string(&expansion->path), expansion->path.length};
    return !expansion->path.failed || fail_memory(expansion->error);
}

/* `--driver gnd` makes that one a wire like any other. */
static bool is_ground_name(const struct expansion *expansion, struct word name)
{
    return word_is(name, "0") || ((word_is(name, "gnd") || word_is(name, "gnd!")) &&
                                  !chosen_has(&expansion->selection->drivers, name));
}

bool find_node(struct expansion *expansion, const struct instance *instance,
               const struct card *card, struct word name, int32_t *node)
{
    struct circuit *circuit = expansion->circuit;
    int32_t port = names_find(&instance->ports, name);
    if (port != NO_NAME && !word_is(name, "0")) {
        *node = instance->port_node.item[port];
        return true;
    }
    if (name.length > LIMIT_NAME_BYTES)
        return refuse_long_name(card->file, card->line, expansion->error);
    bool is_ground = is_ground_name(expansion, name);
    if (instance->prefix_length && !is_ground &&
        names_find(&expansion->cards->globals, name) == NO_NAME &&
        !full_name(expansion, instance, card, name, &name))
        return false;
    *node = names_find(&circuit->names, name);
    if (*node != NO_NAME)
        return true;
    name.text = arena_strndup(&circuit->arena, name.text, name.length);
    *node = name.text ? names_add(&circuit->names, name) : NO_NAME;
    return (*node != NO_NAME &&
            list_add(circuit->nodes, (struct circuit_node){.is_ground = is_ground})) ||
           fail_memory(expansion->error);
}

/* Starts the instance below `caller`. An empty `name` gives its nodes no prefix. */
static bool enter(struct expansion *expansion, struct instance *caller, const struct card *card,
                  struct word name)
{
    struct instance *instance = caller + 1;
    struct word path;
    if (!full_name(expansion, caller, card, name, &path))
        return false;
    if (name.length)
        text_add_char(&expansion->path, '.');
    instance->prefix_length = expansion->path.length;
    instance->copies = caller->copies;
    instance->is_design = false;
    return !expansion->path.failed || fail_memory(expansion->error);
}

/* Defaults come first, then the subcircuit's own .param cards, and last the caller's values. */
static bool define_parameters(struct expansion *expansion, struct instance *instance,
                              const struct subcircuit *subcircuit, struct parameters *caller)
{
    struct parameters *own = &instance->parameters;
    if (!parameters_reset(own, caller))
        return fail_memory(expansion->error);
    const char *text = subcircuit->header.text;
    while (take_port(&text).length)
        continue;
    if (!parameters_define(own, &subcircuit->header, text, own, expansion->error))
        return false;
    const struct card *cards = expansion->cards->card.item;
    for (int32_t k = subcircuit->first_card; k != NO_CARD; k = cards[k].next) {
        text = cards[k].text;
        if (*text == '.' && word_starts(take_name(&text), ".par") &&
            !parameters_define(own, &cards[k], text, own, expansion->error))
            return false;
    }
    return true;
}

/* Leaves `*text` at the call's parameters. */
static bool bind_ports(struct expansion *expansion, struct instance *caller,
                       const struct card *card, const struct subcircuit *callee, const char **text)
{
    struct instance *instance = caller + 1;
    instance->ports.ignores_case = expansion->circuit->names.ignores_case;
    instance->port_node.count = 0;
    if (!names_reset(&instance->ports, 0))
        return fail_memory(expansion->error);
    const char *ports = callee->header.text;
    for (struct word name = take_port(text);;) {
        struct word port = take_port(&ports), following = take_port(text);
        bool is_callee = !following.length || following.text[0] == '*';
        if (is_callee != !port.length)
            return refuse_card(expansion->error, card,
                               "too %s nodes for the ports of subcircuit %.*s",
                               is_callee ? "few" : "many", QUOTE(callee->name));
        if (is_callee)
            return true;
        int32_t node, number = names_add(&instance->ports, port);
        if (!find_node(expansion, caller, card, name, &node))
            return false;
        if (number == NO_NAME ||
            ((size_t)number == instance->port_node.count && !list_add(instance->port_node, node)))
            return fail_memory(expansion->error);
        name = following;
    }
}

/* `m=` is a number of copies, unless the subcircuit has a parameter of that name. */
static bool count_copies(struct expansion *expansion, struct instance *caller,
                         const struct card *card, const char *text)
{
    struct instance *instance = caller + 1;
    if (names_find(&instance->parameters.names, word_of("m")) != NO_NAME)
        return true;
    for (struct field field; (field = take_assignment(&text)).value.length;) {
        double copies = 1;
        if (word_is(field.key, "m") && !calculate(&expansion->calculator, &caller->parameters, card,
                                                  field.value, &copies, expansion->error))
            return false;
        instance->copies *= copies;
    }
    return true;
}

/* A subcircuit may declare nets unless they would come twice, or lie within its caller's. */
static bool call(struct expansion *expansion, struct instance *caller,
                 const struct subcircuit *within, const struct card *card)
{
    const struct subcircuit *callee =
        card->callee == NO_SUBCIRCUIT ? NULL : &expansion->cards->subcircuit.item[card->callee];
    if (!callee || callee->first_card == NO_CARD) { /* an empty one is a black box */
        tally_add(&expansion->unknown_calls, card);
        return true;
    }
    struct instance *instance = caller + 1;
    const char *text = card->text;
    struct word name = take_name(&text);
    int32_t outer_net = expansion->declared_net;
    instance->declares_nets = caller->declares_nets && !within->has_nets && callee->calls == 1 &&
                              !expansion->cards->has_repeated_nets;
    bool is_expanded = bind_ports(expansion, caller, card, callee, &text) &&
                       enter(expansion, caller, card, name) &&
                       define_parameters(expansion, instance, callee, &caller->parameters) &&
                       count_copies(expansion, caller, card, text) &&
                       parameters_define(&instance->parameters, card, text, &caller->parameters,
                                         expansion->error) &&
                       expand(expansion, instance, callee);
    expansion->declared_net = outer_net;
    return is_expanded;
}

static bool expand(struct expansion *expansion, struct instance *instance,
                   const struct subcircuit *subcircuit)
{
    const struct card *cards = expansion->cards->card.item;
    if (expansion->cards->has_mutual_inductors)
        for (int32_t k = subcircuit->first_card; k != NO_CARD; k = cards[k].next)
            if (lower_case(cards[k].text[0]) == 'k' &&
                !element_note_coupling(expansion, instance, &cards[k]))
                return false;
    for (int32_t k = subcircuit->first_card; k != NO_CARD; k = cards[k].next) {
        if (instance->is_design)
            expansion->line = cards[k].main_line;
        bool is_call = lower_case(cards[k].text[0]) == 'x';
        if (!(is_call ? call(expansion, instance, subcircuit, &cards[k])
                      : element_read(expansion, instance, &cards[k])))
            return false;
    }
    return true;
}

static bool expand_design(struct expansion *expansion, const struct subcircuit *design,
                          bool is_alone)
{
    struct instance *top = expansion->instance, *instance = top + 1;
    if (!enter(expansion, top, &design->header, is_alone ? word_of("") : design->name) ||
        !define_parameters(expansion, instance, design, &top->parameters))
        return false;
    if (!names_reset(&instance->ports, 0))
        return fail_memory(expansion->error);
    instance->is_design = instance->declares_nets = true;
    struct circuit *circuit = expansion->circuit;
    size_t first_node = circuit->nodes.count;
    const char *text = design->header.text;
    for (struct word port; (port = take_port(&text)).length;) {
        int32_t node;
        if (!find_node(expansion, instance, &design->header, port, &node))
            return false;
        circuit->nodes.item[node].is_port = true;
    }
    if (!is_alone)
        expansion->declared_net = NO_NET;
    if (!expand(expansion, instance, design))
        return false;
    for (size_t i = first_node; !is_alone && i < circuit->nodes.count; i++) {
        const char *name = circuit->names.list.item[i].text;
        if (strncmp(name, text_string(&expansion->path), instance->prefix_length) == 0)
            circuit->nodes.item[i].design_prefix = (uint16_t)instance->prefix_length;
        circuit->nodes.item[i].is_annotated = design->has_nets;
    }
    return true;
}

/* A design's prefix keeps its nodes apart from the others'. It is not shown where the user names a
 * node without it, nor where DSPF gives each net a name of its own. No name is looked up later. */
static void drop_design_prefixes(const struct expansion *expansion)
{
    const struct selection *selection = expansion->selection;
    struct circuit *circuit = expansion->circuit;
    for (size_t i = 0; expansion->designs.count > 1 && i < circuit->nodes.count; i++) {
        const struct circuit_node *node = &circuit->nodes.item[i];
        struct word plain = word_after(circuit->names.list.item[i], node->design_prefix);
        if ((node->is_annotated && !expansion->cards->has_repeated_nets) ||
            chosen_has(&selection->drivers, plain) || chosen_has(&selection->sinks, plain))
            circuit->names.list.item[i] = plain;
    }
}

static bool is_uncalled_design(const struct cards *cards, const struct subcircuit *subcircuit)
{
    if (subcircuit->parent != TOP_LEVEL || subcircuit->calls || subcircuit->is_device)
        return false;
    for (int32_t k = subcircuit->first_card; k != NO_CARD; k = cards->card.item[k].next)
        if (cards->card.item[k].text[0] == '*')
            return true;
    return subcircuit->has_branches;
}

static void warn_of(const struct tally *tally, const char *one, const char *several,
                    struct text *warnings)
{
    if (!tally->count)
        return;
    const char *text = tally->first->text;
    struct word name = take_name(&text);
    text_printf(warnings, "%s:%d: left out %zu %s (%.*s%s)\n", tally->first->file,
                tally->first->line, tally->count, tally->count > 1 ? several : one, QUOTE(name),
                tally->count > 1 ? ", ..." : "");
}

/* The main file's own designs come before those in the files that it includes, which are libraries.
 */
static bool choose_designs(struct expansion *expansion, struct text *warnings)
{
    const struct cards *cards = expansion->cards;
    const struct subcircuit *top = cards->subcircuit.item;
    for (int is_included = 0; is_included < 2 && !expansion->designs.count; is_included++) {
        for (size_t i = 1; i < cards->subcircuit.count; i++) {
            const struct subcircuit *each = &top[i];
            if ((each->header.file != top->header.file) != is_included ||
                !is_uncalled_design(cards, each))
                continue;
            if (!top->has_branches && !list_add(expansion->designs, i))
                return fail_memory(expansion->error);
            if (top->has_branches && !is_included)
                text_printf(warnings, "%s:%d: left out subcircuit %.*s, which nothing calls\n",
                            each->header.file, each->header.line, QUOTE(each->name));
        }
    }
    return true;
}

static bool expand_all(struct expansion *expansion, struct text *warnings)
{
    if (!choose_designs(expansion, warnings))
        return false;
    const struct subcircuit *top = expansion->cards->subcircuit.item;
    double size = top->cards, bytes = top->bytes;
    for (size_t i = 0; i < expansion->designs.count; i++) {
        size += top[expansion->designs.item[i]].cards;
        bytes += top[expansion->designs.item[i]].bytes;
    }
    if (size > LIMIT_DECK_ELEMENTS || bytes > (double)MIB(LIMIT_DECK_MIB))
        return refuse_size(&top->header, expansion->error);
    if (!define_parameters(expansion, expansion->instance, top, NULL) ||
        !expand(expansion, expansion->instance, top))
        return false;
    for (size_t i = 0; i < expansion->designs.count; i++)
        if (!expand_design(expansion, &top[expansion->designs.item[i]],
                           expansion->designs.count == 1))
            return false;
    drop_design_prefixes(expansion);
    warn_of(&expansion->inner_nets, "inner net's name, pins and pin loads",
            "inner nets' names, pins and pin loads", warnings);
    warn_of(&expansion->devices, "transistor or other device", "transistors and other devices",
            warnings);
    warn_of(&expansion->unknown_calls, "instance of an unknown subcircuit",
            "instances of unknown subcircuits", warnings);
    return true;
}

bool circuit_expand(struct circuit *circuit, const struct cards *cards,
                    const struct selection *selection, struct text *warnings, struct error *error)
{
    *circuit = (struct circuit){.names.ignores_case = selection->ignores_case};
    struct expansion expansion = {
        .circuit = circuit,
        .cards = cards,
        .selection = selection,
        .error = error,
        .instance[0] = {.copies = 1, .is_design = true, .declares_nets = true},
        .declared_net = NO_NET,
        .coupled_inductors.ignores_case = true};
    bool is_expanded = expand_all(&expansion, warnings);
    for (size_t i = 0; i < sizeof expansion.instance / sizeof *expansion.instance; i++) {
        names_free(&expansion.instance[i].ports);
        free(expansion.instance[i].port_node.item);
        parameters_free(&expansion.instance[i].parameters);
    }
    free(expansion.designs.item);
    text_free(&expansion.path);
    calculator_free(&expansion.calculator);
    names_free(&expansion.coupled_inductors);
    return is_expanded;
}

void circuit_free(struct circuit *circuit)
{
    names_free(&circuit->names);
    free(circuit->nodes.item);
    free(circuit->elements.item);
    free(circuit->nets.item);
    free(circuit->pins.item);
    arena_free(&circuit->arena);
}
