/* Standard output, standard error and signals. */
#include "harness/cli/command.h"

#include "harness/base/escape.h"
#include "harness/base/output.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { UNKNOWN_WIDTH = 100 };

/* A message may quote a user's file, so all but its line breaks is escaped. */
static void print_message(const char *kind, char *message)
{
    struct text out = {0};
    text_printf(&out, "%swirebench: %s", isatty(STDERR_FILENO) ? "\r\033[K" : "", kind);
    for (char *line = strsep(&message, "\n"); line; line = strsep(&message, "\n")) {
        escape_terminal(&out, line);
        text_add_char(&out, '\n');
    }
    fputs(out.failed ? "wirebench: out of memory\n" : text_string(&out), stderr);
    text_free(&out);
}

enum exit_status report_error(const struct error *error)
{
    struct error copy = *error;
    print_message("", copy.message);
    return error->is_system ? STATUS_INCOMPLETE : STATUS_BAD_INPUT;
}

static __attribute__((format(printf, 2, 0))) void
print_formatted(const char *kind, const char *format, va_list arguments)
{
    char message[4096];
    vsnprintf(message, sizeof message, format, arguments);
    print_message(kind, message);
}

void print_note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_formatted("", format, arguments);
    va_end(arguments);
}

void print_warning(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_formatted("warning: ", format, arguments);
    va_end(arguments);
}

bool print_text(const struct text *text, struct error *error)
{
    if (text->failed)
        return fail_memory(error);
    if (fflush(stdout) != 0)
        return cannot_write("standard output", error);
    return write_all(STDOUT_FILENO, "standard output", text->bytes, text->length, error);
}

struct terminal standard_output_terminal(void)
{
    const char *columns = getenv("COLUMNS"), *kind = getenv("TERM"), *plain = getenv("NO_COLOR");
    struct winsize window = {0};
    bool is_terminal = ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0;
    size_t width = window.ws_col ? window.ws_col : columns ? strtoul(columns, NULL, 10) : 0;
    return (struct terminal){
        .width = width ? width : UNKNOWN_WIDTH,
        .colour = is_terminal && !(plain && *plain) && !(kind && strcmp(kind, "dumb") == 0),
    };
}

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number)
{
    interrupted = number;
}

/* A second signal ends the program at once. */
void catch_interrupts(void)
{
    const struct sigaction once = {.sa_handler = note_interrupt,
                                   .sa_flags = SA_RESETHAND | SA_RESTART};
    sigaction(SIGINT, &once, NULL);
    sigaction(SIGTERM, &once, NULL);
}

bool was_interrupted(void)
{
    return interrupted != 0;
}
