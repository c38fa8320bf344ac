#include "netgen/base/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *text_reserve(struct text *text, size_t extra)
{
    if (text->failed)
        return NULL;
    if (text->capacity - text->length <= extra) {
        size_t capacity = text->capacity + text->capacity / 2 + extra + 256;
        char *bytes = realloc(text->bytes, capacity);
        if (!bytes) {
            text->failed = true;
            return NULL;
        }
        text->bytes = bytes;
        text->capacity = capacity;
    }
    return text->bytes + text->length;
}

void text_append(struct text *text, const void *bytes, size_t length)
{
    char *end = length ? text_reserve(text, length) : NULL;
    if (end) {
        memcpy(end, bytes, length);
        text->length += length;
    }
}

void text_add(struct text *text, const char *string)
{
    text_append(text, string, strlen(string));
}

void text_add_char(struct text *text, char character)
{
    text_append(text, &character, 1);
}

void text_vprintf(struct text *text, const char *format, va_list arguments)
{
    size_t room = 127;
    for (char *end = text_reserve(text, room); end; end = text_reserve(text, room)) {
        va_list copy;
        va_copy(copy, arguments);
        int length = vsnprintf(end, room + 1, format, copy);
        va_end(copy);
        if (length < 0) {
            text->failed = true;
        } else if ((size_t)length <= room) {
            text->length += (size_t)length;
            return;
        } else {
            room = (size_t)length;
        }
    }
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

bool text_read_file(struct text *text, const char *path, struct error *error)
{
    enum { BLOCK = 1 << 16 };
    FILE *file = fopen(path, "rb");
    if (!file)
        return refuse_at(error, path, 0, "%s", strerror(errno));
    size_t got = BLOCK;
    while (got == BLOCK && text_reserve(text, BLOCK)) {
        got = fread(text->bytes + text->length, 1, BLOCK, file);
        text->length += got;
    }
    int cause = ferror(file) ? errno : 0;
    fclose(file);
    if (cause)
        return refuse_at(error, path, 0, "%s", strerror(cause));
    return !text->failed || fail_memory(error);
}

const char *text_string(const struct text *text)
{
    if (!text->bytes)
        return "";
    text->bytes[text->length] = '\0';
    return text->bytes;
}

void text_clear(struct text *text)
{
    text->length = 0;
    text->failed = false;
}

void text_free(struct text *text)
{
    free(text->bytes);
    *text = (struct text){0};
}
