/* zlib's gzread tells gzip from plain text by content, and reads a large request straight into the
 * caller's memory. */
#include "netgen/read/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { ZLIB_BUFFER = 1 << 14 };

struct bytes {
    gzFile file;
    off_t size; /* 0 where unknown */
};

bool bytes_open(const char *path, struct bytes **bytes, struct error *error)
{
    int descriptor = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                            : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return refuse(error, "%s", strerror(errno));
    struct stat status = {0};
    if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        close(descriptor);
        return refuse(error, "is a directory, not a file");
    }
    struct bytes *opened = malloc(sizeof *opened);
    gzFile file = opened ? gzdopen(descriptor, "r") : NULL;
    if (!file) {
        free(opened);
        close(descriptor);
        return fail_memory(error);
    }
    gzbuffer(file, ZLIB_BUFFER);
    *opened = (struct bytes){file, S_ISREG(status.st_mode) ? status.st_size : 0};
    *bytes = opened;
    return true;
}

void bytes_close(struct bytes *bytes)
{
    if (bytes)
        gzclose(bytes->file);
    free(bytes);
}

bool bytes_read(struct bytes *bytes, char *into, size_t wanted, size_t *got, struct error *error)
{
    *got = gzfread(into, 1, wanted, bytes->file);
    int status = Z_OK;
    gzerror(bytes->file, &status);
    switch (status) {
    case Z_OK:
        return true;
    case Z_MEM_ERROR:
        return fail_memory(error);
    case Z_ERRNO:
        return refuse(error, "cannot be read: %s", strerror(errno));
    case Z_BUF_ERROR:
        return refuse(error, "the gzip stream is cut short");
    default:
        return refuse(error, "the gzip stream is damaged");
    }
}

double bytes_progress(const struct bytes *bytes)
{
    return bytes->size ? fmin(1, (double)gzoffset(bytes->file) / (double)bytes->size) : -1;
}
