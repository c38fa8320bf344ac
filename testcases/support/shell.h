/* Scratch files and the built program, for tests that act as a user. Nothing here needs freeing. */
#ifndef TESTCASES_SUPPORT_SHELL_H
#define TESTCASES_SUPPORT_SHELL_H

#include <stddef.h>

struct outcome {
    int status;
    const char *out, *err;
};

/* The path of `name` in this test's own directory, which is removed when the test passes. */
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *content);

/* A file's text; fails the test if it cannot be read. */
const char *file_text(const char *path);
size_t count_of(const char *text, const char *part);

/* Runs a shell command with the built `wirebench` on its PATH and $T naming the scratch directory.
 */
struct outcome shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define assert_has(text, part)                                                                     \
    ck_assert_msg(count_of(text, part) > 0, "no \"%s\" in: %.1500s", part, text)
#define assert_status(ended, expected)                                                             \
    do {                                                                                           \
        struct outcome outcome_ = (ended);                                                         \
        ck_assert_msg(outcome_.status == (expected), "exit %d, not %d: %.900s%.900s",              \
                      outcome_.status, expected, outcome_.err, outcome_.out);                      \
    } while (0)

#endif
