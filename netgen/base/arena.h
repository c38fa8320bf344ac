/* Memory that is given back all at once. A zeroed arena is ready to use. */
#ifndef NETGEN_BASE_ARENA_H
#define NETGEN_BASE_ARENA_H

#include <stdarg.h>
#include <stddef.h>

struct arena {
    struct arena_block *newest;
    char *next;
    size_t left;
};

/* Each returns NULL when memory runs out. `arena_take` leaves the bytes as they are. */
void *arena_take(struct arena *arena, size_t count, size_t size);
void *arena_zeroed(struct arena *arena, size_t count, size_t size);
char *arena_strndup(struct arena *arena, const char *text, size_t length);
char *arena_strdup(struct arena *arena, const char *text);
char *arena_printf(struct arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
char *arena_vprintf(struct arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

#define ARENA_NEW(arena, type, count) ((type *)arena_zeroed(arena, count, sizeof(type)))

/* Forgets everything taken, and keeps one block for the next round. */
void arena_reset(struct arena *arena);
void arena_free(struct arena *arena);

#endif
