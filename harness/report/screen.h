/* Text on a terminal: its width, its styles, and paragraphs that fit. */
#ifndef HARNESS_REPORT_SCREEN_H
#define HARNESS_REPORT_SCREEN_H

#include "netgen/base/text.h"

struct terminal {
    size_t width; /* columns */
    bool colour;  /* whether ANSI styles may be used */
};

enum style { STYLE_PLAIN, STYLE_STRONG, STYLE_GOOD, STYLE_BAD, STYLE_FAINT };

/* The columns that may be filled: the terminal's, within what is comfortable to read. */
size_t screen_width(const struct terminal *terminal);

/* The columns that `plain` takes once it is escaped. */
size_t screen_columns(const char *plain);

/* Each appends, and escapes the text that it is given. */
void screen_styled(struct text *out, const struct terminal *terminal, enum style style,
                   const char *plain);
void screen_repeat(struct text *out, const char *piece, size_t times);
void screen_end_line(struct text *out); /* drops trailing spaces */

/* Breaks lines at spaces. The cursor stands at column `start`; later lines begin at `indent`. */
void screen_wrapped(struct text *out, const struct terminal *terminal, enum style style,
                    size_t start, size_t indent, const char *plain);

/* A whole paragraph, with its line end. Spaces that open it indent all of it. */
void screen_paragraph(struct text *out, const struct terminal *terminal, enum style style,
                      const char *format, ...) __attribute__((format(printf, 4, 5)));

#endif
