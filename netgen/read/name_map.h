/* SPEF's name map, in which *12 stands for a name. A zeroed map is empty. It keeps pointers to the
 * names, not copies. */
#ifndef NETGEN_READ_NAME_MAP_H
#define NETGEN_READ_NAME_MAP_H

#include "netgen/base/arena.h"
#include "netgen/read/names.h"

struct name_map {
    LIST(struct word) name;
    LIST(uint32_t) by_index; /* the name's place plus one, or 0 */
    struct names sparse;     /* the digits of indices too large for `by_index` */
    LIST(uint32_t) by_sparse;
};

static inline bool is_reference(struct word word)
{
    return word.length > 1 && word.text[0] == '*' && is_digit(word.text[1]);
}

static inline bool name_map_may_change(const struct name_map *map, struct word word)
{
    return map && map->name.count && (is_reference(word) || memchr(word.text, '*', word.length));
}

/* `reference` is a star and digits. False if memory ran out. */
bool name_map_add(struct name_map *map, struct word reference, struct word name);

/* The name for the reference with which `word` starts, or NULL. */
const struct word *name_map_find(const struct name_map *map, struct word word);

/* Whether every reference in `word` (*12:A, *12:*7) has a name. */
bool name_map_covers(const struct name_map *map, struct word word);

/* A copy of `word` with names in place of its references, or NULL if memory ran out. `map` may be
 * NULL. */
char *name_map_spell(const struct name_map *map, struct word word, struct arena *arena);

void name_map_free(struct name_map *map);

#endif
