#include "netgen/read/name_map.h"

#include <stdlib.h>

/* `by_index` may have this many entries, and this many more for each name. */
enum { FREE_INDICES = 1 << 20, INDICES_PER_NAME = 16 };

struct reference {
    struct word digits;
    size_t index; /* SIZE_MAX if it has too many digits */
};

static inline struct reference read_reference(struct word word)
{
    enum { MOST_DIGITS = 9 };
    size_t end = 1, index = 0;
    for (; end < word.length && is_digit(word.text[end]); end++)
        index = index * 10 + (size_t)(word.text[end] - '0');
    return (struct reference){{word.text + 1, end - 1}, end - 1 > MOST_DIGITS ? SIZE_MAX : index};
}

bool name_map_add(struct name_map *map, struct word reference, struct word name)
{
    struct reference read = read_reference(reference);
    if (!list_add(map->name, name))
        return false;
    uint32_t place = (uint32_t)map->name.count;
    if (read.index > FREE_INDICES + INDICES_PER_NAME * map->name.count)
        return names_add(&map->sparse, read.digits) != NO_NAME && list_add(map->by_sparse, place);
    while (map->by_index.count <= read.index)
        if (!list_add(map->by_index, 0))
            return false;
    map->by_index.item[read.index] = place;
    return true;
}

static inline const struct word *name_of(const struct name_map *map, struct reference reference)
{
    if (reference.index < map->by_index.count && map->by_index.item[reference.index])
        return &map->name.item[map->by_index.item[reference.index] - 1];
    int32_t sparse = names_find(&map->sparse, reference.digits);
    return sparse == NO_NAME ? NULL : &map->name.item[map->by_sparse.item[sparse] - 1];
}

const struct word *name_map_find(const struct name_map *map, struct word word)
{
    return name_of(map, read_reference(word));
}

/* A name is at most an instance or net, a delimiter and a pin. Either end may be a reference. */
struct parts {
    struct word first, middle, last;
    bool is_covered;
};

/* As in u1:*3. An index that the map lacks is taken for a part of the name. */
static struct parts resolve_pin(const struct name_map *map, struct word word)
{
    const char *star = memrchr(word.text, '*', word.length);
    struct word pin = word_between(star, word_end(word));
    bool is_index = star > word.text && strchr(":./|", star[-1]) && is_reference(pin) &&
                    read_reference(pin).digits.length == pin.length - 1;
    const struct word *last = is_index ? name_map_find(map, pin) : NULL;
    return last ? (struct parts){{"", 0}, word_between(word.text, star), *last, true}
                : (struct parts){{"", 0}, word, {"", 0}, true};
}

static inline struct parts resolve(const struct name_map *map, struct word word)
{
    struct parts parts = {{"", 0}, word, {"", 0}, true};
    if (!is_reference(word))
        return resolve_pin(map, word);
    struct reference reference = read_reference(word);
    const struct word *first = name_of(map, reference);
    if (!first)
        return (struct parts){parts.first, word, parts.last, false};
    parts.first = *first;
    parts.middle = word_after(word, 1 + reference.digits.length);
    if (parts.middle.length > 2 && is_reference(word_after(parts.middle, 1))) {
        reference = read_reference(word_after(parts.middle, 1));
        const struct word *last = name_of(map, reference);
        parts.is_covered = last && word_end(reference.digits) == word_end(word);
        if (last) {
            parts.middle.length = 1;
            parts.last = *last;
        }
    }
    return parts;
}

__attribute__((flatten)) bool name_map_covers(const struct name_map *map, struct word word)
{
    return !is_reference(word) || resolve(map, word).is_covered;
}

char *name_map_spell(const struct name_map *map, struct word word, struct arena *arena)
{
    if (!name_map_may_change(map, word))
        return arena_strndup(arena, word.text, word.length);
    struct parts parts = resolve(map, word);
    char *name =
        arena_take(arena, parts.first.length + parts.middle.length + parts.last.length + 1, 1);
    if (!name)
        return NULL;
    char *end = mempcpy(name, parts.first.text, parts.first.length);
    end = mempcpy(end, parts.middle.text, parts.middle.length);
    end = mempcpy(end, parts.last.text, parts.last.length);
    *end = '\0';
    return name;
}

void name_map_free(struct name_map *map)
{
    free(map->name.item);
    free(map->by_index.item);
    free(map->by_sparse.item);
    names_free(&map->sparse);
}
