/* A window that moves over a text file. Whatever the file's own form (gzip, a byte-order mark,
 * UTF-16, lone carriage returns), the window shows UTF-8 whose lines end in '\n'. */
#ifndef NETGEN_READ_STREAM_H
#define NETGEN_READ_STREAM_H

#include "netgen/limits.h"
#include "netgen/read/bytes.h"

#include <iconv.h>

/* How many bytes past `end` may be read. They are spaces. */
enum { STREAM_PADDING = 64 };

struct stream {
    const char *name;
    const char *next, *end; /* what is unread; the reader moves `next` */
    long line;              /* of `next`; the reader keeps it */
    bool has_ended;         /* nothing follows `end` */

    struct bytes *bytes;
    char *window;
    double share_before_window;
    bool has_lone_returns;
    char *wide; /* UTF-16 that awaits `to_utf8`; NULL in any other file */
    size_t wide_length;
    iconv_t to_utf8;
};

/* Fills the window for the first time. Close the stream even if this fails. */
bool stream_open(struct stream *stream, const char *path, const char *name, struct error *error);
void stream_close(struct stream *stream);

/* Keeps what is unread, which must be a few bytes at most, and adds to it. */
bool stream_fill(struct stream *stream, struct error *error);

/* The share of the file that lies before `next`, or -1 where its size is unknown. */
double stream_progress(const struct stream *stream);

/* The refusals that every format shares. */
#define refuse_long_name(file, line, error)                                                        \
    refuse_at(error, file, line, LONG_NAME, LIMIT_NAME_BYTES)
#define LONG_NAME "a name is longer than the limit of %d bytes"
#define refuse_zero_byte(file, line, error)                                                        \
    refuse_at(error, file, line, "a zero byte: the file is damaged, or is not text")

#endif
