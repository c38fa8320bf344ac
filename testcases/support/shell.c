#include "testcases/support/shell.h"

#include "netgen/base/arena.h"
#include "netgen/base/text.h"

#include <check.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static struct arena strings;
static char directory[] = "/tmp/wirebench-test-XXXXXX";
static pid_t directory_owner;

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk)
{
    (void)info, (void)type, (void)walk;
    return remove(path);
}

static void remove_directory(void)
{
    if (getpid() == directory_owner)
        nftw(directory, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name)
{
    if (!directory_owner) {
        ck_assert_ptr_nonnull(mkdtemp(directory));
        directory_owner = getpid();
        atexit(remove_directory);
    }
    return arena_printf(&strings, "%s/%s", directory, name);
}

const char *scratch_file(const char *name, const char *content)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    fputs(content, file);
    ck_assert_int_eq(fclose(file), 0);
    return path;
}

const char *file_text(const char *path)
{
    struct text text = {0};
    struct error error;
    ck_assert_msg(text_read_file(&text, path, &error), "%s", error.message);
    const char *kept = arena_strndup(&strings, text_string(&text), text.length);
    text_free(&text);
    return kept;
}

/* Not strstr, which under ASan walks the whole text at every call. */
size_t count_of(const char *text, const char *part)
{
    size_t count = 0, length = strlen(part);
    for (const char *at = text; *at; at++) {
        if (*at == *part && strncmp(at, part, length) == 0) {
            count++;
            at += length - 1;
        }
    }
    return count;
}

struct outcome shell(const char *format, ...)
{
    const char *build = getenv("WIREBENCH_BUILD");
    const char *out = scratch_path(".out"), *err = scratch_path(".err");
    struct text command = {0};
    text_printf(&command, "T='%s'; B=$(realpath '%s'); PATH=\"$B:$PATH\"; { ", directory,
                build ? build : "build");
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&command, format, arguments);
    va_end(arguments);
    text_printf(&command, "\n} >'%s' 2>'%s' </dev/null", out, err);
    int status = system(text_string(&command));
    text_free(&command);
    return (struct outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                            file_text(out), file_text(err)};
}
