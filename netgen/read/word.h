/* A stretch of the input, not copied and not terminated, and the locale-free tests on it. */
#ifndef NETGEN_READ_WORD_H
#define NETGEN_READ_WORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct word {
    const char *text;
    size_t length;
};

/* The arguments of "%.*s", cut to a length that suits a message. */
enum { LONGEST_QUOTED_WORD = 120 };
#define QUOTE(word)                                                                                \
    (int)((word).length < LONGEST_QUOTED_WORD ? (word).length : LONGEST_QUOTED_WORD), (word).text

static inline bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c | ' ' : c);
}

static inline struct word word_of(const char *string)
{
    return (struct word){string, strlen(string)};
}

static inline struct word word_between(const char *start, const char *end)
{
    return (struct word){start, (size_t)(end - start)};
}

static inline const char *word_end(struct word word)
{
    return word.text + word.length;
}

static inline struct word word_after(struct word word, size_t skipped)
{
    return (struct word){word.text + skipped, word.length - skipped};
}

/* These three ignore letter case; `lower` is in lower case. */
static inline bool word_starts(struct word word, const char *lower)
{
    for (size_t i = 0; lower[i]; i++)
        if (i == word.length || lower_case(word.text[i]) != lower[i])
            return false;
    return true;
}

static inline bool word_is(struct word word, const char *lower)
{
    return word.length == strlen(lower) && word_starts(word, lower);
}

static inline bool word_equals(struct word a, struct word b)
{
    for (size_t i = 0; i < a.length; i++)
        if (i == b.length || lower_case(a.text[i]) != lower_case(b.text[i]))
            return false;
    return a.length == b.length;
}

/* Eight bytes, the first of them lowest. */
static inline uint64_t eight_bytes(const char *bytes)
{
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    return value;
}

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

#endif
