/* Divides a workspace into arrays. With no base it only counts, so that one function can both size
 * a workspace and lay it out. */
#ifndef METRICS_CORE_SPACE_H
#define METRICS_CORE_SPACE_H

#include <stdalign.h>
#include <stddef.h>

#define WB_ALIGNMENT alignof(max_align_t)

struct wb_space {
    char *base; /* aligned, or NULL */
    size_t used;
};

static inline void *wb_take(struct wb_space *space, size_t count, size_t size)
{
    void *start = space->base ? space->base + space->used : NULL;
    space->used += (count * size + WB_ALIGNMENT - 1) / WB_ALIGNMENT * WB_ALIGNMENT;
    return start;
}

#endif
