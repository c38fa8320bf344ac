/* Sizes are found before anything is expanded, so that a few lines which would expand to billions
 * of elements are refused at once. */
#include "netgen/read/deck/cards.h"

#include "netgen/limits.h"

#include <stdlib.h>

/* Subcircuits by the one that they are defined in, and their name. */
struct directory {
    struct names keys;
    LIST(int32_t) subcircuit;
    struct text key;
};

static struct word key_of(struct directory *directory, int32_t parent, struct word name)
{
    text_clear(&directory->key);
    text_printf(&directory->key, "%d ", parent);
    text_append(&directory->key, name.text, name.length);
    return word_of(text_string(&directory->key));
}

static bool list_subcircuits(struct cards *cards, struct directory *directory,
                             struct text *warnings)
{
    for (int32_t i = 1; (size_t)i < cards->subcircuit.count; i++) {
        struct subcircuit *subcircuit = &cards->subcircuit.item[i];
        struct word key = key_of(directory, subcircuit->parent, subcircuit->name);
        if (names_find(&directory->keys, key) != NO_NAME) {
            subcircuit->calls++; /* so that it is not taken for the design */
            text_printf(warnings, "%s:%d: subcircuit %.*s is defined again; the first one counts\n",
                        subcircuit->header.file, subcircuit->header.line, QUOTE(subcircuit->name));
            continue;
        }
        key.text = arena_strdup(&cards->arena, key.text);
        if (!key.text || names_add(&directory->keys, key) == NO_NAME ||
            !list_add(directory->subcircuit, i))
            return false;
    }
    return true;
}

/* The callee's name is the last before the parameters. */
static int32_t find_callee(const struct cards *cards, struct directory *directory, int32_t caller,
                           const char *text)
{
    struct word callee = take_name(&text), name;
    while ((name = take_port(&text)).length && name.text[0] != '*')
        callee = name;
    if (callee.length > 1 && callee.text[0] == '/') /* CDL */
        callee = word_after(callee, 1);
    for (; caller != NO_SUBCIRCUIT; caller = cards->subcircuit.item[caller].parent) {
        int32_t key = names_find(&directory->keys, key_of(directory, caller, callee));
        if (key != NO_NAME)
            return directory->subcircuit.item[key];
    }
    return NO_SUBCIRCUIT;
}

static void link_calls(struct cards *cards, struct directory *directory)
{
    for (int32_t i = 0; (size_t)i < cards->subcircuit.count; i++) {
        for (int32_t k = cards->subcircuit.item[i].first_card; k != NO_CARD;
             k = cards->card.item[k].next) {
            struct card *card = &cards->card.item[k];
            int32_t callee = lower_case(card->text[0]) == 'x'
                                 ? find_callee(cards, directory, i, card->text)
                                 : NO_SUBCIRCUIT;
            if (callee == NO_SUBCIRCUIT)
                continue;
            cards->subcircuit.item[callee].calls++;
            if (!cards->subcircuit.item[callee].is_device)
                card->callee = callee;
        }
    }
}

static bool is_on_another_card(const struct cards *cards, struct word node)
{
    for (int32_t k = cards->subcircuit.item[TOP_LEVEL].first_card; k != NO_CARD;
         k = cards->card.item[k].next) {
        const char *text = cards->card.item[k].text;
        size_t nodes = lower_case(text[0]) == 'x' ? SIZE_MAX : 2;
        struct word name;
        take_name(&text);
        for (size_t i = 0; i < nodes && (name = take_name(&text)).length; i++)
            if (word_equals(name, node))
                return true;
    }
    return false;
}

static size_t count_names(const char *text)
{
    size_t count = 0;
    while (take_port(&text).length)
        count++;
    return count;
}

/* "RC line of 10 parts" is a title; "R1 in out 1k" is not, if the deck has one of those nodes. */
static bool is_element(const struct cards *cards, struct directory *directory, const char *text)
{
    char letter = lower_case(text[0]);
    if (letter == 'x') {
        int32_t callee = find_callee(cards, directory, TOP_LEVEL, text);
        return callee != NO_SUBCIRCUIT &&
               count_names(text) == count_names(cards->subcircuit.item[callee].header.text) + 2;
    }
    struct word name = take_name(&text);
    struct word from = take_name(&text), to = take_name(&text);
    bool has_from = is_on_another_card(cards, from), has_to = is_on_another_card(cards, to);
    if (letter == 'v')
        return has_from && (has_to || word_is(to, "0") || word_is(to, "gnd"));
    struct field value = take_field(&text);
    double number = 0;
    bool has_value = value.key.length ||
                     (value.value.length && strchr("{'", value.value.text[0])) ||
                     scaled_number(value.value.text, &number) == word_end(value.value);
    bool has_more = !at_parameters(text) && take_name(&text).length;
    bool is_prose = letter != 'r' && number >= 1 && /* "Lab 2 part 3" is not three henries */
                    strcspn(name.text, "0123456789") > name.length;
    if (!strchr("rcl", letter) || !value.value.length || is_prose)
        return false;
    return (has_from && has_to) || (has_value && !has_more && (has_from || has_to));
}

static bool settle_title(struct cards *cards, struct directory *directory, struct text *warnings)
{
    struct card title = cards->title;
    if (!title.text || !is_element(cards, directory, title.text))
        return true;
    text_printf(warnings,
                "%s:1: read as an element, though SPICE takes the first line for a title\n",
                title.file);
    title.next = cards->subcircuit.item[TOP_LEVEL].first_card;
    cards->subcircuit.item[TOP_LEVEL].first_card = (int32_t)cards->card.count;
    return list_add(cards->card, title);
}

static bool refuse_depth(const struct card *card, struct error *error)
{
    return refuse_card(error, card, "subcircuits nest deeper than the limit of %d",
                       LIMIT_SUBCIRCUIT_DEPTH);
}

static bool measure(struct cards *cards, struct subcircuit *subcircuit, int depth,
                    struct error *error)
{
    if (subcircuit->is_measured)
        return true;
    subcircuit->is_being_measured = true;
    subcircuit->bytes = (double)strlen(subcircuit->header.text);
    for (int32_t k = subcircuit->first_card; k != NO_CARD; k = cards->card.item[k].next) {
        const struct card *card = &cards->card.item[k];
        subcircuit->cards++;
        subcircuit->bytes += (double)strlen(card->text);
        subcircuit->has_branches |= strchr("RrLl", card->text[0]) != NULL;
        if (card->callee == NO_SUBCIRCUIT)
            continue;
        struct subcircuit *callee = &cards->subcircuit.item[card->callee];
        if (callee->is_being_measured)
            return refuse_card(error, card, "subcircuit %.*s contains itself", QUOTE(callee->name));
        if (depth == LIMIT_SUBCIRCUIT_DEPTH)
            return refuse_depth(card, error);
        if (!measure(cards, callee, depth + 1, error))
            return false;
        subcircuit->cards += callee->cards;
        subcircuit->bytes += callee->bytes;
        subcircuit->has_branches |= callee->has_branches;
        if (subcircuit->depth <= callee->depth)
            subcircuit->depth = callee->depth + 1;
        if (subcircuit->depth > LIMIT_SUBCIRCUIT_DEPTH)
            return refuse_depth(card, error);
    }
    subcircuit->is_being_measured = false;
    subcircuit->is_measured = true;
    return true;
}

bool cards_link(struct cards *cards, struct text *warnings, struct error *error)
{
    struct directory directory = {.keys.ignores_case = true};
    bool has_memory =
        list_subcircuits(cards, &directory, warnings) && settle_title(cards, &directory, warnings);
    if (has_memory)
        link_calls(cards, &directory);
    has_memory &= !directory.key.failed;
    names_free(&directory.keys);
    free(directory.subcircuit.item);
    text_free(&directory.key);
    if (!has_memory)
        return fail_memory(error);
    for (size_t i = 0; i < cards->subcircuit.count; i++)
        if (!measure(cards, &cards->subcircuit.item[i], 0, error))
            return false;
    return true;
}
