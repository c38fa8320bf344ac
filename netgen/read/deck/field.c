#include "netgen/read/deck/field.h"

#include "netgen/read/number.h"

static const char *skip_spaces(const char *c)
{
    while (is_space(*c))
        c++;
    return c;
}

static const char *skip_separators(const char *c, char also)
{
    while (is_space(*c) || *c == ',' || *c == ')' || *c == also)
        c++;
    return c;
}

static const char *name_end(const char *c)
{
    for (long depth = 0; *c && !is_space(*c) && *c != '='; c++) {
        if (*c == '\\' && c[1] && !is_space(c[1]))
            c++;
        else if (*c == '(' || *c == '<' || *c == '[')
            depth++;
        else if (depth && (*c == ')' || *c == '>' || *c == ']'))
            depth--;
        else if (!depth && (*c == ')' || *c == ','))
            break;
    }
    return c;
}

struct word take_name(const char **card)
{
    const char *start = skip_separators(*card, '(');
    *card = name_end(start);
    return word_between(start, *card);
}

/* A comma before a digit stays in the value, so that 1,5k is refused and not read as 1. */
static const char *value_end(const char *c)
{
    char quote = '\0';
    for (long depth = 0; *c; c++) {
        if (quote)
            quote = (char)(*c == quote ? '\0' : quote);
        else if (*c == '\'' || *c == '"')
            quote = *c;
        else if (*c == '(' || *c == '{')
            depth++;
        else if (depth && (*c == ')' || *c == '}'))
            depth--;
        else if (!depth && (is_space(*c) || (*c == ',' && !is_digit(c[1])) || *c == ')'))
            break;
    }
    return c;
}

/* Where the key at `c` ends, or NULL if no `=` follows. */
static const char *key_end(const char *c)
{
    const char *end = c;
    while (is_letter(*end) || is_digit(*end) || *end == '_' || *end == '.' || *end == '$')
        end++;
    const char *sign = skip_spaces(end);
    return end > c && sign[0] == '=' && sign[1] != '=' ? end : NULL;
}

static const char *skip_params_word(const char *c)
{
    c = skip_separators(c, ' ');
    struct word start = {c, strnlen(c, sizeof "parameters:")};
    if (word_starts(start, "params:") || word_starts(start, "param:"))
        return skip_separators(strchr(c, ':') + 1, ' ');
    return c;
}

bool at_parameters(const char *card)
{
    const char *c = skip_separators(card, '(');
    return key_end(c) || skip_params_word(c) != c;
}

struct word take_port(const char **card)
{
    struct word name;
    do
        name = at_parameters(*card) ? (struct word){*card, 0} : take_name(card);
    while (word_is(name, "/")); /* CDL puts one before the subcircuit's name */
    return name;
}

struct field take_field(const char **card)
{
    const char *start = skip_params_word(*card), *end = key_end(start);
    struct field field = {.key = {start, 0}};
    if (end) {
        field.key = word_between(start, end);
        start = skip_spaces(skip_spaces(end) + 1);
    }
    *card = value_end(start);
    field.value = word_between(start, *card);
    return field;
}

struct field take_assignment(const char **card)
{
    struct field field = take_field(card);
    while (field.key.length && !at_parameters(*card)) {
        const char *start = skip_spaces(*card), *end = value_end(start);
        if (end == start)
            break;
        field.value = word_between(field.value.text, *card = end);
    }
    return field;
}

struct word unquoted(struct word word)
{
    bool is_quoted = word.length >= 2 && (word.text[0] == '"' || word.text[0] == '\'') &&
                     word_end(word)[-1] == word.text[0];
    return is_quoted ? (struct word){word.text + 1, word.length - 2} : word;
}

static int shift_of(struct word suffix)
{
    static const char LETTERS[] = "afpnumkxgt";
    static const int SHIFTS[] = {-18, -15, -12, -9, -6, -3, 3, 6, 9, 12};
    if (word_starts(suffix, "meg"))
        return 6;
    if (word_starts(suffix, "\xc2\xb5") || word_starts(suffix, "\xce\xbc") ||
        word_starts(suffix, "\xb5"))
        return -6; /* the micro sign and mu in UTF-8, and the micro sign in Latin-1 */
    const char *letter = strchr(LETTERS, lower_case(suffix.text[0]));
    return letter ? SHIFTS[letter - LETTERS] : 0;
}

const char *scaled_number(const char *text, double *value)
{
    const double MILLIS_PER_MIL = 0.0254;
    const char *start = number_read(text, 0, value), *end = start;
    if (!start)
        return NULL;
    while (is_letter(*end) || (*end & 0x80))
        end++;
    if (end == start)
        return end;
    struct word suffix = word_between(start, end);
    number_read(text, shift_of(suffix), value);
    if (word_is(suffix, "mil"))
        *value *= MILLIS_PER_MIL;
    return end;
}
