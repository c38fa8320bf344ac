/* Open addressing with linear probing. Names are hashed and compared eight bytes at a time; the
 * last eight overlap those before, so that nothing beyond a name is read. */
#include "netgen/read/names.h"

#include <stdlib.h>

enum { FEWEST_SLOTS = 16 };

static const uint64_t ODD_MULTIPLIER = 0x9e3779b97f4a7c15; /* 2^64 over the golden ratio */

/* Every byte of a name of fewer than eight. */
static inline uint64_t few_bytes(struct word name)
{
    const unsigned char *bytes = (const unsigned char *)name.text;
    if (name.length >= 4) {
        uint32_t first, last;
        memcpy(&first, bytes, 4);
        memcpy(&last, bytes + name.length - 4, 4);
        return first | (uint64_t)last << 32;
    }
    return name.length ? bytes[0] | bytes[name.length / 2] << 8 | bytes[name.length - 1] << 16 : 0;
}

static inline uint64_t mix(uint64_t hash, uint64_t bytes)
{
    hash = (hash ^ bytes) * ODD_MULTIPLIER;
    return hash ^ hash >> 32;
}

static inline uint32_t hash_of(const struct names *names, struct word name)
{
    uint64_t case_bits = names->ignores_case ? EACH_BYTE(' ') : 0;
    uint64_t hash = name.length, last;
    if (name.length < 8) {
        last = few_bytes(name);
    } else {
        size_t i = 0;
        do
            hash = mix(hash, eight_bytes(name.text + i) | case_bits);
        while ((i += 8) + 8 < name.length);
        last = eight_bytes(word_end(name) - 8);
    }
    return (uint32_t)(mix(hash, last | case_bits) * ODD_MULTIPLIER >> 32);
}

static inline bool same(const struct names *names, struct word a, struct word b)
{
    if (a.length != b.length)
        return false;
    if (names->ignores_case)
        return word_equals(a, b);
    if (a.length < 8)
        return few_bytes(a) == few_bytes(b);
    size_t i = 0;
    do
        if (eight_bytes(a.text + i) != eight_bytes(b.text + i))
            return false;
    while ((i += 8) + 8 < a.length);
    return eight_bytes(word_end(a) - 8) == eight_bytes(word_end(b) - 8);
}

/* The name's slot, or the free one where it belongs. */
static inline struct name_slot *slot_of(const struct names *names, struct word name, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        struct name_slot *slot = &names->slots.item[i & (names->slots.count - 1)];
        if (!slot->number ||
            (slot->hash == hash && same(names, names->list.item[slot->number - 1], name)))
            return slot;
    }
}

static bool clear_slots(struct names *names, size_t expected)
{
    size_t slots = FEWEST_SLOTS;
    while (slots < 2 * expected)
        slots *= 2;
    if (slots > INT32_MAX || !list_reserve(names->list, slots / 2) ||
        !list_reserve(names->slots, slots))
        return false;
    names->slots.count = slots;
    memset(names->slots.item, 0, slots * sizeof *names->slots.item);
    return true;
}

static bool grow(struct names *names)
{
    if (!clear_slots(names, names->list.count + 1))
        return false;
    for (uint32_t i = 0; i < names->list.count; i++) {
        uint32_t hash = hash_of(names, names->list.item[i]);
        *slot_of(names, names->list.item[i], hash) = (struct name_slot){hash, i + 1};
    }
    return true;
}

__attribute__((flatten)) int32_t names_find(const struct names *names, struct word name)
{
    if (!names->list.count)
        return NO_NAME;
    return (int32_t)slot_of(names, name, hash_of(names, name))->number - 1;
}

int32_t names_add(struct names *names, struct word name)
{
    if (2 * names->list.count >= names->slots.count && !grow(names))
        return NO_NAME;
    uint32_t hash = hash_of(names, name);
    struct name_slot *slot = slot_of(names, name, hash);
    if (!slot->number) {
        names->list.item[names->list.count++] = name;
        *slot = (struct name_slot){hash, (uint32_t)names->list.count};
    }
    return (int32_t)slot->number - 1;
}

bool names_reset(struct names *names, size_t expected)
{
    names->list.count = 0;
    return clear_slots(names, expected);
}

void names_free(struct names *names)
{
    free(names->list.item);
    free(names->slots.item);
    *names = (struct names){0};
}
