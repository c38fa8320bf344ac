/* The bytes of a file or of standard input, with gzip undone. */
#ifndef NETGEN_READ_BYTES_H
#define NETGEN_READ_BYTES_H

#include "netgen/base/error.h"

#include <stddef.h>

struct bytes;

/* `path` may be "-". Messages give the cause alone, without the file's name. */
bool bytes_open(const char *path, struct bytes **bytes, struct error *error);
void bytes_close(struct bytes *bytes);

/* `*got` is less than `wanted` only at the end, and after a failure. */
bool bytes_read(struct bytes *bytes, char *into, size_t wanted, size_t *got, struct error *error);

/* The share read so far, or -1 where the size is unknown. */
double bytes_progress(const struct bytes *bytes);

#endif
