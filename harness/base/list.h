/* Growing arrays in an arena. Each function returns false or NULL when memory runs out. */
#ifndef HARNESS_BASE_LIST_H
#define HARNESS_BASE_LIST_H

#include "netgen/base/arena.h"

#include <stdbool.h>

/* `items` with room for one more after `count`. It must have been grown by this function alone. */
void *list_grow(struct arena *arena, void *items, size_t count, size_t size);

/* A pointer to a new zeroed last element of `items`, which `count` then includes. */
#define LIST_ADD(arena, items, count)                                                              \
    (((items) = list_grow(arena, items, count, sizeof *(items))) ? &(items)[(count)++]             \
                                                                 : ((count) = 0, NULL))

struct strings {
    size_t count;
    const char **item;
};

/* Keeps the pointer, not a copy. A NULL string counts as memory having run out. */
bool strings_add(struct strings *strings, struct arena *arena, const char *string);
bool strings_have(const struct strings *strings, const char *string);
bool strings_split(struct strings *strings, struct arena *arena, const char *text, char separator);

/* Options by their long names, in order. A flag's value is "". */
struct pair {
    const char *name, *value;
};

struct pairs {
    size_t count;
    struct pair *item;
};

bool pairs_add(struct pairs *pairs, struct arena *arena, const char *name, const char *value);

/* The last value of that name, or NULL. */
const char *pairs_get(const struct pairs *pairs, const char *name);

#endif
