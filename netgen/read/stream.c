#include "netgen/read/stream.h"

#include "netgen/read/word.h"

#include <errno.h>
#include <stdlib.h>

/* Two bytes of UTF-16 give at most three of UTF-8. */
enum { WINDOW = 1 << 17, ROOM = 2 * WINDOW };

/* Puts the file's name, and the line that reading reached, before the cause. */
static bool fail_at_end(const struct stream *stream, struct error *error)
{
    long line = stream->line;
    for (const char *c = stream->next; c < stream->end; c++)
        line += *c == '\n';
    return !error->is_system && refuse_at(error, stream->name, line, "%s", error->message);
}

static bool convert_wide(struct stream *stream, struct error *error)
{
    size_t length = (size_t)(stream->end - stream->window), room = ROOM - length;
    char *from = stream->wide, *to = stream->window + length;
    bool is_valid = iconv(stream->to_utf8, &from, &stream->wide_length, &to, &room) != (size_t)-1 ||
                    (errno == EINVAL && !stream->has_ended);
    memmove(stream->wide, from, stream->wide_length);
    stream->end = to;
    return is_valid || refuse(error, "broken UTF-16 text; save the file as UTF-8");
}

static bool read_more(struct stream *stream, struct error *error)
{
    size_t kept = stream->wide ? stream->wide_length : (size_t)(stream->end - stream->window), got;
    char *into = (stream->wide ? stream->wide : stream->window) + kept;
    bool is_read = bytes_read(stream->bytes, into, WINDOW, &got, error);
    stream->has_ended = got < WINDOW;
    if (!stream->wide) {
        stream->end += got;
        return is_read;
    }
    stream->wide_length += got;
    return is_read && convert_wide(stream, error);
}

static bool finish_window(struct stream *stream, struct error *error)
{
    size_t length = (size_t)(stream->end - stream->window);
    if (stream->has_ended && stream->end > stream->next && stream->end[-1] == '\x1a')
        stream->end = stream->window + --length; /* the end mark of DOS */
    memset(stream->window + length, ' ', STREAM_PADDING);
    if (stream->has_lone_returns)
        for (size_t i = 0; i < length; i++)
            if (stream->window[i] == '\r' && stream->window[i + 1] != '\n')
                stream->window[i] = '\n';

    /* Readers check each name. This only stops an endless one before it fills the memory. */
    const char *c = stream->next;
    while (c < stream->end && *c && !is_space(*c))
        c++;
    return c - stream->next < WINDOW / 4 || refuse_long_name(stream->name, stream->line, error);
}

bool stream_fill(struct stream *stream, struct error *error)
{
    size_t kept = (size_t)(stream->end - stream->next);
    stream->share_before_window = bytes_progress(stream->bytes);
    stream->next = memmove(stream->window, stream->next, kept);
    stream->end = stream->next + kept;
    return read_more(stream, error) ? finish_window(stream, error) : fail_at_end(stream, error);
}

double stream_progress(const struct stream *stream)
{
    double before = stream->share_before_window, after = bytes_progress(stream->bytes);
    double passed = (double)(stream->next - stream->window);
    double length = (double)(stream->end - stream->window);
    return after < 0 || length == 0 ? after : before + (after - before) * passed / length;
}

/* Told by its byte-order mark, or else by the zero half of each of two ASCII characters. */
static const char *wide_encoding(struct word start)
{
    const char *c = start.text;
    if (start.length < 4)
        return NULL;
    if (word_starts(start, "\xff\xfe") || (c[0] && !c[1] && c[2] && !c[3]))
        return "UTF-16LE";
    if (word_starts(start, "\xfe\xff") || (!c[0] && c[1] && !c[2] && c[3]))
        return "UTF-16BE";
    return NULL;
}

static bool start_wide(struct stream *stream, const char *encoding, struct error *error)
{
    stream->to_utf8 = iconv_open("UTF-8", encoding);
    if ((intptr_t)stream->to_utf8 == -1)
        return refuse(error, "UTF-16 text; save the file as UTF-8");
    stream->wide = malloc(ROOM);
    if (!stream->wide) {
        iconv_close(stream->to_utf8);
        return fail_memory(error);
    }
    stream->wide_length = (size_t)(stream->end - stream->window);
    memcpy(stream->wide, stream->window, stream->wide_length);
    stream->end = stream->window;
    return convert_wide(stream, error);
}

static const char *other_packing(struct word start)
{
    static const struct {
        const char *magic, *name;
    } PACKINGS[] = {{"\xfd\x37zXZ", "xz"},
                    {"\x28\xb5\x2f\xfd", "zstd"},
                    {"PK\3\4", "zip"},
                    {"BZh91AY", "bzip2"},
                    {"\x1f\x8b\x08", "gzip twice"}};
    for (size_t i = 0; i < sizeof PACKINGS / sizeof *PACKINGS; i++) {
        size_t length = strlen(PACKINGS[i].magic);
        if (start.length >= length && memcmp(start.text, PACKINGS[i].magic, length) == 0)
            return PACKINGS[i].name;
    }
    return NULL;
}

bool stream_open(struct stream *stream, const char *path, const char *name, struct error *error)
{
    *stream = (struct stream){.name = name, .window = malloc(ROOM + STREAM_PADDING)};
    stream->next = stream->end = stream->window;
    if (!stream->window)
        return fail_memory(error);
    if (!bytes_open(path, &stream->bytes, error))
        return fail_at_end(stream, error);
    stream->line = 1;
    if (!read_more(stream, error))
        return fail_at_end(stream, error);

    struct word start = word_between(stream->next, stream->end);
    const char *packing = other_packing(start), *encoding = wide_encoding(start);
    if (packing)
        return refuse_at(error, name, 0, "packed with %s; unpack it first", packing);
    if (encoding && !start_wide(stream, encoding, error))
        return fail_at_end(stream, error);

    start = word_between(stream->next, stream->end);
    if (word_starts(start, "\xef\xbb\xbf"))
        stream->next += 3;
    const char *first_return = memchr(start.text, '\r', start.length);
    stream->has_lone_returns = first_return && first_return + 1 < stream->end &&
                               first_return[1] != '\n' && first_return[1] != '\r';
    return finish_window(stream, error);
}

void stream_close(struct stream *stream)
{
    if (stream->wide)
        iconv_close(stream->to_utf8);
    free(stream->wide);
    free(stream->window);
    bytes_close(stream->bytes);
    *stream = (struct stream){0};
}
