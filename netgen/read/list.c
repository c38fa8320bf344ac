#include "netgen/read/list.h"

#include <stdlib.h>

enum { SMALLEST_CAPACITY = 16 };

void *list_enlarge(void *items, size_t *capacity, size_t total, size_t size)
{
    size_t wanted = *capacity + *capacity / 2 + SMALLEST_CAPACITY;
    if (wanted < total)
        wanted = total;
    void *grown = reallocarray(items, wanted, size);
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}
