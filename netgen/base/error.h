/* Functions that can fail return false and leave a message for the user in a `struct error`. */
#ifndef NETGEN_BASE_ERROR_H
#define NETGEN_BASE_ERROR_H

#include <stdbool.h>

struct error {
    char message[1024];
    bool is_system; /* the machine failed (memory, disk, a process), not the user's input */
};

void error_set(struct error *error, bool is_system, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* "FILE:LINE: cause", or "FILE: cause" where line is 0. */
void error_set_at(struct error *error, const char *file, long line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Each sets the error and is false, for `return refuse(...)`. */
#define refuse(error, ...) (error_set(error, false, __VA_ARGS__), false)
#define refuse_at(error, file, line, ...) (error_set_at(error, file, line, __VA_ARGS__), false)
#define fail_system(error, ...) (error_set(error, true, __VA_ARGS__), false)
#define fail_memory(error) fail_system(error, "out of memory")

#endif
