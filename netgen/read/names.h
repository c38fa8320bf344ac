/* Numbers the distinct names in the order they come. A zeroed table is empty. It keeps pointers to
 * the names, not copies. */
#ifndef NETGEN_READ_NAMES_H
#define NETGEN_READ_NAMES_H

#include "netgen/read/list.h"
#include "netgen/read/word.h"

enum { NO_NAME = -1 };

struct name_slot {
    uint32_t hash;
    uint32_t number; /* plus one; 0 in a free slot */
};

struct names {
    LIST(struct word) list;
    LIST(struct name_slot) slots; /* a power of two, at most half of them taken */
    bool ignores_case;
};

/* The name's number, or NO_NAME: for `names_add`, that means that memory ran out. */
int32_t names_find(const struct names *names, struct word name);
int32_t names_add(struct names *names, struct word name);

/* Empties the table, in a time that depends on `expected`, not on what it held. */
bool names_reset(struct names *names, size_t expected);
void names_free(struct names *names);

#endif
