#include "harness/base/list.h"

#include <string.h>

void *list_grow(struct arena *arena, void *items, size_t count, size_t size)
{
    enum { FIRST_CAPACITY = 8 };
    bool is_full = count == 0 || (count >= FIRST_CAPACITY && (count & (count - 1)) == 0);
    if (is_full) {
        void *larger = arena_take(arena, count ? 2 * count : FIRST_CAPACITY, size);
        if (!larger)
            return NULL;
        items = count ? memcpy(larger, items, count * size) : larger;
    }
    memset((char *)items + count * size, 0, size);
    return items;
}

bool strings_add(struct strings *strings, struct arena *arena, const char *string)
{
    const char **last = string ? LIST_ADD(arena, strings->item, strings->count) : NULL;
    if (last)
        *last = string;
    return last != NULL;
}

bool strings_have(const struct strings *strings, const char *string)
{
    for (size_t i = 0; i < strings->count; i++)
        if (strcmp(strings->item[i], string) == 0)
            return true;
    return false;
}

bool strings_split(struct strings *strings, struct arena *arena, const char *text, char separator)
{
    for (;;) {
        text += strspn(text, " ");
        const char *end = strchrnul(text, separator);
        size_t length = (size_t)(end - text);
        while (length > 0 && text[length - 1] == ' ')
            length--;
        if (!strings_add(strings, arena, arena_strndup(arena, text, length)))
            return false;
        if (*end == '\0')
            return true;
        text = end + 1;
    }
}

bool pairs_add(struct pairs *pairs, struct arena *arena, const char *name, const char *value)
{
    struct pair *last = name && value ? LIST_ADD(arena, pairs->item, pairs->count) : NULL;
    if (last)
        *last = (struct pair){name, value};
    return last != NULL;
}

const char *pairs_get(const struct pairs *pairs, const char *name)
{
    for (size_t i = pairs->count; i-- > 0;)
        if (strcmp(pairs->item[i].name, name) == 0)
            return pairs->item[i].value;
    return NULL;
}
