/* A growing array. A zeroed one is empty; `free(list.item)` ends it. */
#ifndef NETGEN_READ_LIST_H
#define NETGEN_READ_LIST_H

#include <stdbool.h>
#include <stddef.h>

#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *item;                                                                                \
        size_t count, capacity;                                                                    \
    }

/* Each is false when memory runs out, and leaves the list as it was. */
#define list_reserve(list, total)                                                                  \
    ((total) <= (list).capacity ||                                                                 \
     ((list).item = list_enlarge((list).item, &(list).capacity, total, sizeof *(list).item),       \
      (total) <= (list).capacity))
#define list_add(list, ...)                                                                        \
    (list_reserve(list, (list).count + 1) && ((list).item[(list).count++] = (__VA_ARGS__), true))

void *list_enlarge(void *items, size_t *capacity, size_t total, size_t size);

#endif
