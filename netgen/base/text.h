/* A growing string. A zeroed one is empty. When memory runs out `failed` is set and later additions
 * do nothing, so a writer checks once, at the end. */
#ifndef NETGEN_BASE_TEXT_H
#define NETGEN_BASE_TEXT_H

#include "netgen/base/error.h"

#include <stdarg.h>
#include <stddef.h>

struct text {
    char *bytes;
    size_t length, capacity;
    bool failed;
};

/* Room for `extra` more bytes and a terminator: where to write them, or NULL. The caller adds what
 * it wrote to `length`. */
char *text_reserve(struct text *text, size_t extra);

void text_append(struct text *text, const void *bytes, size_t length);
void text_add(struct text *text, const char *string);
void text_add_char(struct text *text, char character);
void text_printf(struct text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vprintf(struct text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Appends a whole file. */
bool text_read_file(struct text *text, const char *path, struct error *error);

/* Never NULL; valid until the next addition. */
const char *text_string(const struct text *text);
void text_clear(struct text *text);
void text_free(struct text *text);

#endif
