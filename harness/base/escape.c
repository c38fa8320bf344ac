#include "harness/base/escape.h"

#include <string.h>

static bool starts_like_formula(const char *name)
{
    while (*name == '\'')
        name++;
    return *name == '=' || *name == '+' || *name == '-' || *name == '@';
}

void escape_csv(struct text *out, const char *name)
{
    size_t plain = strcspn(name, ",\"\r\n");
    bool quoted = name[plain] != '\0';
    if (quoted)
        text_add_char(out, '"');
    if (starts_like_formula(name) && strcmp(name, "-") != 0) /* "-" is standard input */
        text_add_char(out, '\'');
    text_append(out, name, plain);
    for (const char *at = name + plain; *at; at++) {
        if (*at == '"')
            text_add_char(out, '"');
        text_add_char(out, *at);
    }
    if (quoted)
        text_add_char(out, '"');
}

const char *unescape_csv(const char *field)
{
    return *field == '\'' && starts_like_formula(field) ? field + 1 : field;
}

/* The length of the printable UTF-8 character at `at`, or 0. */
static size_t printable_length(const unsigned char *at)
{
    static const unsigned least_code[] = {0, 0x20, 0xa0, 0x800, 0x10000};
    if (*at < 0x80)
        return *at >= 0x20 && *at != 0x7f;
    size_t length = *at >= 0xf8 ? 0 : *at >= 0xf0 ? 4 : *at >= 0xe0 ? 3 : *at >= 0xc0 ? 2 : 0;
    unsigned code = *at & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3fU);
    }
    bool is_character =
        code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) && (code | 1) != 0xffff;
    return is_character && code >= least_code[length] ? length : 0;
}

/* Each character of `special` becomes the replacement at its position. */
static void escape_with(struct text *out, const char *name, const char *special,
                        const char *const *replacement, const char *backslash)
{
    for (const char *at = name; *at;) {
        size_t length = printable_length((const unsigned char *)at);
        const char *found = strchr(special, *at);
        if (found)
            text_add(out, replacement[found - special]);
        else if (length == 0)
            text_printf(out, "%sx%02x", backslash, (unsigned char)*at);
        else
            text_append(out, at, length);
        at += length ? length : 1;
    }
}

void escape_terminal(struct text *out, const char *name)
{
    static const char *const none[] = {""};
    escape_with(out, name, "", none, "\\");
}

void escape_xml(struct text *out, const char *name)
{
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    escape_with(out, name, "&<>\"'", entities, "\\");
}

void escape_json(struct text *out, const char *name)
{
    static const char *const escapes[] = {"\\\"", "\\\\"};
    text_add_char(out, '"');
    escape_with(out, name, "\"\\", escapes, "\\\\");
    text_add_char(out, '"');
}

void escape_shell(struct text *out, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+=.,:/@%";
    if (*word && word[strspn(word, plain)] == '\0') {
        text_add(out, word);
        return;
    }
    text_add_char(out, '\'');
    for (const char *at = word; *at; at++) {
        if (*at == '\'')
            text_add(out, "'\\''");
        else
            text_add_char(out, *at);
    }
    text_add_char(out, '\'');
}
