/* A line that starts with `*` or `#` is a comment, but `*|` starts a DSPF annotation. `;`, and `$`,
 * `!` or `//` after a space, start a comment to the line's end. A line goes on in the next if that
 * starts with `+` (`*+` or `*|+` for an annotation), or if it ends in a backslash of its own. */
#include "netgen/read/deck/lines.h"

#include "netgen/limits.h"
#include "netgen/read/word.h"

static bool check_length(const struct lines *lines, const struct text *text, long line,
                         struct error *error)
{
    if (text->failed)
        return fail_memory(error);
    return text->length <= MIB(LIMIT_DECK_LINE_MIB) ||
           refuse_at(error, lines->stream->name, line, "a line is longer than the limit of %d MiB",
                     LIMIT_DECK_LINE_MIB);
}

static bool read_line(struct lines *lines, struct error *error)
{
    struct stream *stream = lines->stream;
    text_clear(&lines->line);
    lines->line_number = stream->line;
    for (;;) {
        const char *end = memchr(stream->next, '\n', (size_t)(stream->end - stream->next));
        struct word part = word_between(stream->next, end ? end + 1 : stream->end);
        if (memchr(part.text, '\0', part.length))
            return refuse_zero_byte(stream->name, stream->line, error);
        text_append(&lines->line, part.text, part.length);
        stream->next += part.length;
        *lines->bytes_read += part.length;
        if (*lines->bytes_read > MIB(LIMIT_DECK_MIB) || stream->line > LIMIT_DECK_LINES)
            return refuse_at(error, stream->name, stream->line,
                             "the deck is longer than the limit of %d MiB or %d lines",
                             LIMIT_DECK_MIB, LIMIT_DECK_LINES);
        if (!check_length(lines, &lines->line, stream->line, error))
            return false;
        stream->line += end != NULL;
        if (end || stream->has_ended)
            return true;
        if (!stream_fill(stream, error))
            return false;
    }
}

static struct word trimmed(struct word text)
{
    while (text.length && is_space(text.text[0]))
        text = word_after(text, 1);
    while (text.length && is_space(word_end(text)[-1]))
        text.length--;
    return text;
}

/* At the start of a word. PSpice names nodes $N_0001, and people name them !reset. */
static bool starts_comment(const char *c)
{
    if (*c == '$')
        return strncmp(c, "$N_", 3) != 0 || !is_digit(c[3]);
    return *c == '!' ? is_space(c[1]) : c[1] == '/';
}

/* Blanks the comments in place. */
static void blank_comments(struct lines *lines)
{
    char *start = lines->line.bytes, *end = start + lines->line.length;
    for (char *c = start; c < end; c++) {
        if (lines->is_in_block_comment) {
            lines->is_in_block_comment = c[0] != '*' || c[1] != '/';
            if (!lines->is_in_block_comment)
                *c++ = ' ';
            *c = ' ';
        } else if (*c == ';' || *c == '$' || *c == '/' || *c == '!') {
            bool starts_word = c == start || is_space(c[-1]);
            bool is_escaped = c > start && c[-1] == '\\';
            if (*c == ';' ? !is_escaped : starts_word && starts_comment(c)) {
                memset(c, ' ', (size_t)(end - c));
                return;
            }
            if (starts_word && c[0] == '/' && c[1] == '*') {
                lines->is_in_block_comment = true;
                *c++ = ' ';
                *c = ' ';
            }
        }
    }
}

static bool is_annotation(struct word line)
{
    return word_starts(line, "*|");
}

/* What a line adds to the deck: nothing, for a comment. */
static struct word content_of(struct lines *lines)
{
    struct word whole = {text_string(&lines->line), lines->line.length}, line = trimmed(whole);
    if (!lines->is_in_block_comment) {
        if ((word_starts(line, "*+") || word_starts(line, "*|+")) &&
            is_annotation((struct word){lines->card.bytes, lines->card.length}))
            return word_after(line, strcspn(line.text, "+"));
        if (is_annotation(line))
            return line;
        if (word_starts(line, "*") || word_starts(line, "#"))
            return word_after(line, line.length);
    }
    blank_comments(lines);
    return trimmed(whole);
}

/* Takes a closing backslash off the card, and tells whether there was one. */
static bool take_backslash(struct text *card)
{
    size_t length = card->length;
    while (length && card->length - length < 2 && card->bytes[length - 1] == '\\')
        length--;
    if (length == card->length || !length ||
        (card->length - length == 1 && !is_space(card->bytes[length - 1])))
        return false;
    card->length = length;
    return true;
}

bool lines_next_card(struct lines *lines, struct error *error)
{
    text_clear(&lines->card);
    for (bool goes_on = false;;) {
        if (!lines->is_line_held && !read_line(lines, error))
            return false;
        if (!lines->line.length)
            return !lines->is_in_block_comment ||
                   refuse_at(error, lines->stream->name, lines->line_number,
                             "the file ends inside a comment");
        if (!lines->is_line_held)
            lines->content = content_of(lines);
        lines->is_line_held = false;
        struct word content = lines->content;
        if (!content.length)
            continue;
        if (!lines->card.length) {
            lines->card_line = lines->line_number;
        } else if (goes_on || content.text[0] == '+') {
            content = word_after(content, content.text[0] == '+');
            text_add_char(&lines->card, ' ');
        } else {
            lines->is_line_held = true;
            return true;
        }
        text_append(&lines->card, content.text, content.length);
        if (!check_length(lines, &lines->card, lines->card_line, error))
            return false;
        goes_on = take_backslash(&lines->card);
    }
}

void lines_free(struct lines *lines)
{
    text_free(&lines->card);
    text_free(&lines->line);
}
