#include "harness/report/screen.h"

#include "harness/base/escape.h"

#include <ctype.h>
#include <string.h>

enum { NARROWEST = 40, USUAL = 80, WIDEST = 120, LONGEST_JOINED = 18 };

static const char *const style_code[] = {"", "\033[1m", "\033[1;32m", "\033[31m", "\033[2m"};

size_t screen_width(const struct terminal *terminal)
{
    size_t width = terminal->width ? terminal->width : USUAL;
    return width < NARROWEST ? NARROWEST : width > WIDEST ? WIDEST : width;
}

/* Of valid UTF-8. Lead bytes 0xe3 to 0xed open the East Asian scripts, which are twice as wide. */
static size_t columns_of(const char *bytes, size_t length)
{
    size_t columns = 0;
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        columns += (byte & 0xc0) == 0x80 ? 0 : byte >= 0xe3 && byte <= 0xed ? 2 : 1;
    }
    return columns;
}

size_t screen_columns(const char *plain)
{
    struct text shown = {0};
    escape_terminal(&shown, plain);
    size_t columns = columns_of(shown.bytes, shown.length);
    text_free(&shown);
    return columns;
}

static void begin_style(struct text *out, const struct terminal *terminal, enum style style)
{
    if (terminal->colour)
        text_add(out, style_code[style]);
}

static void end_style(struct text *out, const struct terminal *terminal, enum style style)
{
    if (terminal->colour && style != STYLE_PLAIN)
        text_add(out, "\033[0m");
}

void screen_styled(struct text *out, const struct terminal *terminal, enum style style,
                   const char *plain)
{
    begin_style(out, terminal, style);
    escape_terminal(out, plain);
    end_style(out, terminal, style);
}

void screen_repeat(struct text *out, const char *piece, size_t times)
{
    for (size_t i = 0; i < times; i++)
        text_add(out, piece);
}

void screen_end_line(struct text *out)
{
    while (out->length > 0 && out->bytes[out->length - 1] == ' ')
        out->length--;
    text_add_char(out, '\n');
}

/* A word, with what must stay on its line: both sides of "=", and a number's unit. */
static size_t unbroken_length(const char *word)
{
    size_t length = strcspn(word, " ");
    while (length > 0 && length < LONGEST_JOINED && word[length] == ' ') {
        const char *next = word + length + 1;
        bool is_unit = isdigit((unsigned char)word[length - 1]) && strcspn(next, " ^,;.") <= 2;
        if (!is_unit && *next != '=' && word[length - 1] != '=')
            break;
        length += 1 + strcspn(next, " ");
    }
    return length;
}

void screen_wrapped(struct text *out, const struct terminal *terminal, enum style style,
                    size_t start, size_t indent, const char *plain)
{
    struct text shown = {0};
    escape_terminal(&shown, plain);
    begin_style(out, terminal, style);
    size_t column = start;
    for (const char *at = text_string(&shown); *at;) {
        size_t gap = strspn(at, " "), word = unbroken_length(at + gap);
        size_t columns = columns_of(at + gap, word);
        if (column > indent && gap > 0 && column + gap + columns > screen_width(terminal)) {
            text_add_char(out, '\n');
            screen_repeat(out, " ", indent);
            column = indent;
            at += gap;
            gap = 0;
        }
        text_append(out, at, gap + word);
        column += gap + columns;
        at += gap + word;
    }
    end_style(out, terminal, style);
    out->failed |= shown.failed;
    text_free(&shown);
}

void screen_paragraph(struct text *out, const struct terminal *terminal, enum style style,
                      const char *format, ...)
{
    struct text plain = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&plain, format, arguments);
    va_end(arguments);
    screen_wrapped(out, terminal, style, 0, strspn(text_string(&plain), " "), text_string(&plain));
    screen_end_line(out);
    out->failed |= plain.failed;
    text_free(&plain);
}
