#include "harness/base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DRAFT_SUFFIX ".partial"

bool is_one_file(const char *one, const char *other)
{
    struct stat first, second;
    return one && other && stat(one, &first) == 0 && stat(other, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool write_all(int descriptor, const char *name, const void *bytes, size_t length,
               struct error *error)
{
    for (const char *at = bytes; length > 0;) {
        ssize_t written = write(descriptor, at, length);
        if (written < 0 && errno == EINTR)
            continue;
        if (written < 0)
            return cannot_write(name, error);
        at += written;
        length -= (size_t)written;
    }
    return true;
}

bool output_open(struct output *output, const char *path, struct error *error)
{
    *output = (struct output){.path = path};
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        output->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return output->descriptor >= 0 || cannot_write(path, error);
    }
    /* Beside a link's target, so that the link stays one. */
    char *target = realpath(path, NULL);
    int length =
        asprintf(&output->draft, "%s.%ld" DRAFT_SUFFIX, target ? target : path, (long)getpid());
    free(target);
    if (length < 0)
        return fail_memory(error);
    output->descriptor = open(output->draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC,
                              exists ? old.st_mode & 0777 : 0666);
    if (output->descriptor >= 0)
        return true;
    (void)cannot_write(path, error);
    free(output->draft);
    return false;
}

bool output_write(struct output *output, const void *bytes, size_t length, struct error *error)
{
    return write_all(output->descriptor, output->path, bytes, length, error);
}

bool output_commit(struct output *output, struct error *error)
{
    bool ok = true;
    if (output->draft) {
        char *target = realpath(output->path, NULL);
        ok = (fsync(output->descriptor) == 0 &&
              rename(output->draft, target ? target : output->path) == 0) ||
             cannot_write(output->path, error);
        free(target);
    }
    output_discard(output);
    return ok;
}

void output_discard(struct output *output)
{
    close(output->descriptor);
    if (output->draft)
        unlink(output->draft);
    free(output->draft);
    *output = (struct output){.descriptor = -1};
}

bool output_put(const char *path, const struct text *content, struct error *error)
{
    struct output output;
    if (content->failed)
        return fail_memory(error);
    if (!output_open(&output, path, error))
        return false;
    if (output_write(&output, content->bytes, content->length, error))
        return output_commit(&output, error);
    output_discard(&output);
    return false;
}
