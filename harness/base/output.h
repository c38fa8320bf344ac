/* A file that appears whole or not at all. It is written under another name and then renamed. */
#ifndef HARNESS_BASE_OUTPUT_H
#define HARNESS_BASE_OUTPUT_H

#include "netgen/base/text.h"

#include <errno.h>
#include <string.h>

struct output {
    int descriptor;
    const char *path;
    char *draft; /* NULL where the path is a device or a pipe, which is written directly */
};

bool output_open(struct output *output, const char *path, struct error *error);
bool output_write(struct output *output, const void *bytes, size_t length, struct error *error);

/* Call one of these two after a successful open. A failed commit discards. */
bool output_commit(struct output *output, struct error *error);
void output_discard(struct output *output);

/* All of the above for a text in memory. */
bool output_put(const char *path, const struct text *content, struct error *error);

/* Writes every byte to a descriptor. `name` stands for it in the message. */
bool write_all(int descriptor, const char *name, const void *bytes, size_t length,
               struct error *error);

/* After a failed system call: sets the error, and is false. */
#define cannot_write(path, error) fail_system(error, "cannot write %s: %s", path, strerror(errno))

/* Whether both paths lead to one file. Either may be NULL. */
bool is_one_file(const char *one, const char *other);

#endif
