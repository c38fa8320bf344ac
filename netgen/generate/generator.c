/* Reads `FAMILY:KEY=VALUE,...` against the family's table of keys. */
#include "netgen/generate/generator.h"

#include "netgen/base/spelling.h"
#include "netgen/generate/family.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct family *const FAMILIES[] = {
    &LINE_FAMILY,  &TLINE_FAMILY, &TREE_FAMILY,    &ROUTED_FAMILY,
    &HTREE_FAMILY, &BUS_FAMILY,   &COUPLED_FAMILY, NULL,
};

struct generator {
    const struct family *family;
    struct settings settings;
    struct selection selection;
};

static const struct family *family_of(const char *input)
{
    size_t length = strcspn(input, ":");
    for (const struct family *const *family = FAMILIES; *family; family++)
        if (strncmp(input, (*family)->name, length) == 0 && (*family)->name[length] == '\0')
            return *family;
    return NULL;
}

/* What follows the colon. */
static const char *keys_of(const char *input)
{
    const char *colon = strchr(input, ':');
    return colon ? colon + 1 : "";
}

bool generator_matches(const char *input)
{
    return family_of(input) != NULL;
}

void generator_suggest(const char *input, struct text *hint)
{
    char name[32];
    size_t length = strcspn(input, ":, ");
    snprintf(name, sizeof name, "%.*s", (int)length, input);
    struct spelling spelling = {.typed = name};
    for (const struct family *const *family = FAMILIES; *family; family++)
        spelling_offer(&spelling, (*family)->name);

    if (family_of(name) && input[length])
        text_printf(hint, "; did you mean '%s:%s'?", name, input + length + 1);
    else if (spelling.hint[0] && !strpbrk(name, "./"))
        text_add(hint, spelling.hint);
    else if (strchr(input, '='))
        for (const struct family *const *family = FAMILIES; *family; family++)
            text_printf(hint, "%s%s", family == FAMILIES ? "; the generators are " : ", ",
                        (*family)->name);
}

/* Refuses `spelling->typed`, with the likely spelling and all the `choices`, which it frees. */
static bool refuse_choice(const char *owner, const char *noun, const struct spelling *spelling,
                          struct text *choices, struct error *error)
{
    error_set(error, false, "%s: no %s '%.100s'%s It takes %s", owner, noun, spelling->typed,
              spelling->hint[0] ? spelling->hint : ".", text_string(choices));
    text_free(choices);
    return false;
}

static void offer(struct spelling *spelling, struct text *choices, const char *known)
{
    spelling_offer(spelling, known);
    text_printf(choices, "%s%s", choices->length ? ", " : "", known);
}

static bool find_key(const struct family *family, const char *name, size_t *index,
                     struct error *error)
{
    for (*index = 0; family->keys[*index].name; ++*index)
        if (strcmp(name, family->keys[*index].name) == 0)
            return true;
    if (strcmp(name, "rd") == 0 || strcmp(name, "ramp") == 0)
        return refuse(error, "%s: '%s' is an option, not a key; did you mean '--%s'?", family->name,
                      name, name);
    struct spelling spelling = {.typed = name};
    struct text choices = {0};
    for (const struct key *key = family->keys; key->name; key++)
        offer(&spelling, &choices, key->name);
    return refuse_choice(family->name, "key", &spelling, &choices, error);
}

static bool read_word(const struct key *key, const char *text, const char *what, double *value,
                      struct error *error)
{
    for (size_t i = 0; key->word(i); i++)
        if (strcmp(text, key->word(i)) == 0) {
            *value = (double)i;
            return true;
        }
    struct spelling spelling = {.typed = text};
    struct text choices = {0};
    for (size_t i = 0; key->word(i); i++)
        offer(&spelling, &choices, key->word(i));
    return refuse_choice(what, "choice", &spelling, &choices, error);
}

static bool read_value(const struct family *family, const struct key *key, const char *text,
                       double *value, struct error *error)
{
    char what[64];
    snprintf(what, sizeof what, "%s: %s", family->name, key->name);
    if (key->word)
        return read_word(key, text, what, value, error);
    if (strchr(text, ':'))
        return refuse(error, "%s takes one value; for a range, use 'sweep --vary %s=%.100s'", what,
                      key->name, text);
    if (!value_parse(text, key->unit, what, value, error))
        return false;
    if (*value < key->least)
        return refuse(error, "%s must be at least %s", what,
                      value_format(key->least, key->unit).text);
    if (key->most > 0 && *value > key->most)
        return refuse(error, "%s is past its limit of %s", what,
                      value_format(key->most, key->unit).text);
    return true;
}

/* Cuts `items` at its commas. */
static bool read_keys(const struct family *family, char *items, struct settings *settings,
                      struct error *error)
{
    for (size_t i = 0; family->keys[i].name; i++) {
        const struct key *key = &family->keys[i];
        if (key->preset && !read_value(family, key, key->preset, &settings->value[i], error))
            return false;
    }
    for (char *value; (value = strsep(&items, ","));) {
        value += strspn(value, " ");
        if (*value == '\0')
            continue;
        const char *name = strsep(&value, "=");
        size_t i;
        if (!value)
            return refuse(error, "%s: '%.100s' is not KEY=VALUE", family->name, name);
        if (!find_key(family, name, &i, error))
            return false;
        if (settings->is_given[i])
            return refuse(error, "%s: %s is given twice", family->name, name);
        settings->is_given[i] = true;
        if (!read_value(family, &family->keys[i], value, &settings->value[i], error))
            return false;
    }
    return true;
}

static bool settle(const struct family *family, struct settings *settings, struct error *error)
{
    struct error cause;
    return family->settle(settings, &cause) || refuse(error, "%s: %s", family->name, cause.message);
}

bool settle_range(struct settings *settings, int low, const char *name, struct error *error)
{
    double *end = &settings->value[low];
    const bool *is_given = &settings->is_given[low];
    if (end[0] > end[1] && is_given[0] && is_given[1])
        return refuse(error, "%s_min is above %s_max", name, name);
    if (end[0] > end[1])
        end[0] = end[1] = end[is_given[1]];
    if (end[0] == 0 && end[1] > 0)
        return refuse(error, "%s_min must be above 0, as values spread evenly in their logarithm",
                      name);
    return true;
}

bool generator_open(const char *input, const struct source_options *options,
                    struct generator **generator, struct error *error)
{
    struct generator opened = {.family = family_of(input), .settings = {.nets = 1, .kind = NET_RC}};
    *generator = NULL;
    if (!opened.family)
        return refuse(error, "'%s' is not a generator", input);
    char *items = strdup(keys_of(input));
    if (!items)
        return fail_memory(error);
    bool is_read = read_keys(opened.family, items, &opened.settings, error);
    free(items);
    if (!is_read || !settle(opened.family, &opened.settings, error))
        return false;
    if (!(*generator = malloc(sizeof opened)))
        return fail_memory(error);
    **generator = opened;
    if (selection_init(&(*generator)->selection, options, false))
        return true;
    generator_close(*generator);
    *generator = NULL;
    return fail_memory(error);
}

void generator_close(struct generator *generator)
{
    if (generator)
        selection_free(&generator->selection);
    free(generator);
}

const struct selection *generator_selection(const struct generator *generator)
{
    return &generator->selection;
}

size_t generator_nets(const struct generator *generator)
{
    return generator->settings.nets;
}

enum net_kind generator_kind(const struct generator *generator)
{
    return generator->settings.kind;
}

bool generator_make(const struct generator *generator, size_t index, struct arena *arena,
                    struct net *net, struct error *error)
{
    struct draft draft = {.arena = arena, .net.kind = generator->settings.kind};
    if (!generator->family->draft(&generator->settings, index, &draft) ||
        !draft_finish(&draft, &generator->selection))
        return fail_memory(error);
    *net = draft.net;
    return true;
}

bool generator_key(const char *input, const char *key, bool *is_word, enum unit *unit,
                   struct error *error)
{
    const struct family *family = family_of(input);
    size_t index;
    if (!family)
        return refuse(error, "'%s' is not a generator, so it has no key '%s'", input, key);
    if (!find_key(family, key, &index, error))
        return false;
    *is_word = family->keys[index].word != NULL;
    *unit = family->keys[index].unit;
    return true;
}

char *generator_with(const char *input, const char *key, const char *value, struct arena *arena)
{
    struct text changed = {0};
    size_t key_length = strlen(key);
    text_printf(&changed, "%.*s:", (int)strcspn(input, ":"), input);
    for (const char *item = keys_of(input); *(item += strspn(item, ", "));) {
        size_t length = strcspn(item, ",");
        if (strncmp(item, key, key_length) != 0 || item[key_length] != '=')
            text_printf(&changed, "%.*s,", (int)length, item);
        item += length;
    }
    text_printf(&changed, "%s=%s", key, value);
    char *copy = changed.failed ? NULL : arena_strdup(arena, text_string(&changed));
    text_free(&changed);
    return copy;
}

static void describe_key(const struct key *key, struct text *help)
{
    char example[32];
    snprintf(example, sizeof example, "%s=%s", key->name, key->preset ? key->preset : "");
    text_printf(help, "    %-17s %s", example, key->help);
    for (size_t i = 0; key->word && key->word(i); i++)
        text_printf(help, "%s%s", i ? "|" : "", key->word(i));
    text_add_char(help, '\n');
}

void generator_describe(struct text *help)
{
    for (const struct family *const *family = FAMILIES; *family; family++) {
        text_printf(help, "%s  %s: %s\n", family == FAMILIES ? "" : "\n", (*family)->name,
                    (*family)->summary);
        for (const struct key *key = (*family)->keys; key->name; key++)
            describe_key(key, help);
    }
}
