/* One card: R, C, L, V, K or .connect. */
#include "netgen/read/deck/expansion.h"

static bool add_element(const struct reading *reading, struct element element)
{
    struct expansion *expansion = reading->expansion;
    element.declared_net = expansion->declared_net;
    element.line = expansion->line;
    return list_add(expansion->circuit->elements, element) || fail_memory(expansion->error);
}

/* A model's name, as against a number, a parameter or an expression. */
static bool is_model_name(const struct reading *reading, struct word word)
{
    return (is_letter(word.text[0]) || word.text[0] == '_') &&
           strcspn(word.text, "*/+^( \t") >= word.length &&
           !parameters_have(&reading->instance->parameters, word);
}

/* In `C1 a 0 10 fF` SPICE would see ten farads. */
static bool is_stray_unit(struct word word)
{
    static const char *const UNITS[] = {"", "f", "h", "ohm", "ohms"};
    static const char *const PREFIXES[] = {"femto", "pico", "nano",     "micro",   "milli",
                                           "kilo",  "mega", "\xc2\xb5", "\xce\xbc"};
    for (size_t i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; i++)
        if (word_starts(word, PREFIXES[i]))
            return true;
    size_t prefix =
        word_starts(word, "meg") ? 3 : strchr("afpnumkg", lower_case(word.text[0])) != NULL;
    for (size_t i = 0; prefix && i < sizeof UNITS / sizeof *UNITS; i++)
        if (word_is(word_after(word, prefix), UNITS[i]))
            return true;
    return false;
}

static bool is_value_key(struct word key, enum element_kind kind)
{
    static const char *const KEYS[][3] = {[RESISTOR] = {"r", "res", "resistance"},
                                          [INDUCTOR] = {"l", "ind", "inductance"},
                                          [CAPACITOR] = {"c", "cap", "capacitance"}};
    return word_is(key, KEYS[kind][0]) || word_is(key, KEYS[kind][1]) ||
           word_is(key, KEYS[kind][2]) || word_is(key, "value");
}

struct passive {
    struct word value, model;
    double copies, scale;
    bool has_model_keys; /* such as l= and w= */
};

/* LTspice folds further elements into one card. */
static bool check_key(const struct reading *reading, struct field field)
{
    bool is_element = word_is(field.key, "rser") || word_is(field.key, "lser") ||
                      word_is(field.key, "rpar") || word_is(field.key, "cpar");
    return !is_element || word_is(field.value, "0") ||
           refuse_card(reading->expansion->error, reading->card,
                       "write %.*s as an element of its own", QUOTE(field.key));
}

/* What follows a value is most often a model or a comment. These would be misread as one. */
static bool check_after_value(const struct reading *reading, struct word value, struct word next)
{
    struct error *error = reading->expansion->error;
    const char *rest = reading->rest;
    struct word operand = next.length > 1 ? word_after(next, 1) : take_field(&rest).value;
    double number;
    bool has_suffix = is_digit(value.text[0]) && is_letter(word_end(value)[-1]);
    if (!has_suffix && is_stray_unit(next))
        return refuse_card(error, reading->card, "write %.*s%.*s without the space", QUOTE(value),
                           QUOTE(next));
    if (word_is(value, "0") && is_digit(next.text[0]))
        return refuse_card(error, reading->card, "%.*s has more than two nodes",
                           QUOTE(reading->name));
    bool is_operator =
        strchr("*/", next.text[0]) || (strchr("+-", next.text[0]) && next.length == 1);
    bool ends_card = !take_field(&rest).value.length;
    if (is_operator && operand.length && ends_card &&
        (scaled_number(operand.text, &number) == word_end(operand) ||
         parameters_have(&reading->instance->parameters, operand)))
        return refuse_card(error, reading->card, "put an expression with spaces in {braces}");
    return true;
}

/* After the nodes: [model] [value] [model] [key=value ...] [* comment] */
static bool read_fields(struct reading *reading, enum element_kind kind, struct passive *passive)
{
    bool follows_value = false;
    for (struct field field; (field = take_field(&reading->rest)).value.length;) {
        if (follows_value && !field.key.length &&
            !check_after_value(reading, passive->value, field.value))
            return false;
        if (field.value.text[0] == '*')
            break;
        if (!check_key(reading, field))
            return false;
        bool is_bare = !field.key.length && !passive->value.length;
        bool is_model = is_bare && is_model_name(reading, field.value);
        follows_value = (is_bare && !is_model) || is_value_key(field.key, kind);
        passive->has_model_keys |= field.key.length && !word_is(field.key, "m") &&
                                   !word_is(field.key, "ic") && !word_starts(field.key, "tc");
        if (follows_value)
            passive->value = field.value;
        else if (is_model)
            passive->model = field.value;
        else if (word_is(field.key, "m") && !value_of(reading, field.value, &passive->copies))
            return false;
        if (word_is(field.key, "scale") && !value_of(reading, field.value, &passive->scale))
            return false;
    }
    return true;
}

static bool read_passive(struct reading *reading, enum element_kind kind)
{
    struct expansion *expansion = reading->expansion;
    struct element element = {.kind = kind};
    struct passive passive = {.copies = 1, .scale = 1};
    if (!take_node(reading, &element.from) || !take_node(reading, &element.to) ||
        !read_fields(reading, kind, &passive))
        return false;
    if (!passive.value.length && passive.model.length &&
        (passive.has_model_keys ||
         names_find(&expansion->cards->models, passive.model) != NO_NAME)) {
        tally_add(&expansion->devices, reading->card); /* its value lies in a model */
        return true;
    }
    if (!passive.value.length && !passive.model.length)
        return refuse_card(expansion->error, reading->card, "%.*s has no value",
                           QUOTE(reading->name));
    if (!value_of(reading, passive.value.length ? passive.value : passive.model, &element.value))
        return false;
    double copies = passive.copies * reading->instance->copies;
    element.value *= passive.scale;
    element.value = kind == CAPACITOR ? element.value * copies : element.value / copies;

    if (kind == INDUCTOR && expansion->coupled_inductors.list.count) {
        struct word name;
        if (!full_name(expansion, reading->instance, reading->card, reading->name, &name))
            return false;
        if (names_find(&expansion->coupled_inductors, name) != NO_NAME)
            element.kind = COUPLED_INDUCTOR;
    }
    return add_element(reading, element);
}

/* Only two things matter: whether it carries a signal, and whether it is zero, which is a short. */
static bool read_source(struct reading *reading)
{
    static const char *const SIGNALS[] = {"pulse", "pwl", "sin", "exp", "sffm",
                                          "am",    "ac",  "pat", "pu",  "pl"};
    struct element element = {.kind = STEADY_SOURCE};
    if (!take_node(reading, &element.from) || !take_node(reading, &element.to))
        return false;
    for (struct field field; (field = take_field(&reading->rest)).value.length;) {
        struct word word = field.key.length ? field.key : field.value;
        const char *open = memchr(word.text, '(', word.length);
        if (open)
            word = word_between(word.text, open);
        for (size_t i = 0; i < sizeof SIGNALS / sizeof *SIGNALS; i++)
            if (word_is(word, SIGNALS[i]))
                element.kind = SIGNAL_SOURCE;
        if (!check_key(reading, field))
            return false;
        double level;
        if (field.value.text[0] == '*')
            break;
        bool is_label = word_is(field.value, "dc") || word_is(field.value, "ac");
        if (!is_label && element.value == 0 &&
            (!value_of(reading, field.value, &level) || level != 0))
            element.value = 1;
    }
    if (element.value == 0)
        element.kind = STEADY_SOURCE;
    return add_element(reading, element);
}

bool element_note_coupling(struct expansion *expansion, const struct instance *instance,
                           const struct card *card)
{
    const char *rest = card->text;
    take_name(&rest);
    for (struct word name; (name = take_name(&rest)).length;) {
        if (!full_name(expansion, instance, card, name, &name))
            return false;
        name.text = arena_strndup(&expansion->circuit->arena, name.text, name.length);
        if (!name.text || names_add(&expansion->coupled_inductors, name) == NO_NAME)
            return fail_memory(expansion->error);
    }
    return true;
}

static bool read_command(struct reading *reading)
{
    if (word_is(reading->name, ".if"))
        return refuse_card(reading->expansion->error, reading->card,
                           ".if is not supported; keep only the branch that applies");
    struct element wire = {.kind = RESISTOR};
    return !word_is(reading->name, ".connect") ||
           (take_node(reading, &wire.from) && take_node(reading, &wire.to) &&
            add_element(reading, wire));
}

bool element_read(struct expansion *expansion, struct instance *instance, const struct card *card)
{
    struct reading reading = {
        .expansion = expansion, .instance = instance, .card = card, .rest = card->text};
    reading.name = take_name(&reading.rest);
    switch (lower_case(card->text[0])) {
    case 'r':
        return read_passive(&reading, RESISTOR);
    case 'c':
        return read_passive(&reading, CAPACITOR);
    case 'l':
        return read_passive(&reading, INDUCTOR);
    case 'v':
        return read_source(&reading);
    case 'k':
        return true;
    case '*':
        return annotation_read(&reading);
    case '.':
        return read_command(&reading);
    default:
        tally_add(&expansion->devices, card);
        return is_letter(card->text[0]) ||
               refuse_card(expansion->error, card,
                           "'%.*s' starts no SPICE element, and the file is not SPEF",
                           QUOTE(word_of(card->text)));
    }
}
