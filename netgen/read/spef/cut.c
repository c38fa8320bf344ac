/* This is the one step that threads cannot share, so it looks at sixteen bytes at once, and stops
 * only at a mark: what may start a net, a comment or a quoted string, and a zero byte. */
#include "netgen/read/spef/cut.h"

#include "netgen/limits.h"
#include "netgen/read/spef/token.h"

typedef char lanes __attribute__((vector_size(16)));
typedef uint64_t halves __attribute__((vector_size(16)));

enum { LOOK_AHEAD = 16 }; /* more than the longest keyword that starts a net */

static bool starts_with_token(struct word text, const char *lower)
{
    size_t length = strlen(lower);
    return word_starts(text, lower) && (text.length == length || is_space(text.text[length]) ||
                                        text.text[length] == '/' || text.text[length] == '"');
}

static bool starts_net(struct word text)
{
    return starts_with_token(text, "*d_net") || starts_with_token(text, "*r_net") ||
           starts_with_token(text, "*d_pnet") || starts_with_token(text, "*r_pnet");
}

/* To SPICE every SPEF keyword is a comment, so a deck is told by a line that only a deck has. */
bool spef_recognise(struct word start)
{
    bool is_line_start = true, has_hint = false;
    for (struct word rest = start; rest.length; rest = word_after(rest, 1)) {
        if (is_space(*rest.text)) {
            is_line_start |= *rest.text == '\n';
            continue;
        }
        if (rest.text > start.text && !is_space(rest.text[-1]))
            continue;
        if (starts_with_token(rest, "*c_unit") || starts_with_token(rest, "*r_unit") ||
            starts_with_token(rest, "*name_map"))
            return true;
        if (is_line_start &&
            (word_starts(rest, "*|") || word_starts(rest, ".subckt") || word_starts(rest, ".end")))
            return false;
        has_hint |= is_line_start && (starts_with_token(rest, "*spef") || starts_net(rest));
        is_line_start = false;
    }
    return has_hint || (word_starts(start, "/*") && !memmem(start.text, start.length, "*/", 2));
}

static inline lanes lanes_at(const char *bytes)
{
    lanes loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

static inline bool is_mark(const char *c)
{
    return (c[0] == '*' && c[2] == '_') || (c[0] == '/' && (c[1] == '/' || c[1] == '*')) ||
           c[0] == '"' || !c[0];
}

/* The first mark from `c` on, or `limit`. Adds the line breaks before it to `*line`. */
static const char *find_mark(const char *c, const char *limit, long *line)
{
    long breaks = 0;
    for (; c + sizeof(lanes) <= limit; c += sizeof(lanes)) {
        lanes first = lanes_at(c), second = lanes_at(c + 1), third = lanes_at(c + 2);
        halves marks = (halves)(((first == '*') & (third == '_')) | (first == '"') | (first == 0) |
                                ((first == '/') & ((second == '/') | (second == '*'))));
        if (marks[0] | marks[1])
            break;
        halves ones = (halves)((first == '\n') & 1);
        breaks += (long)((ones[0] + ones[1]) * EACH_BYTE(1) >> 56);
    }
    for (; c < limit && !is_mark(c); c++)
        breaks += *c == '\n';
    *line += breaks;
    return c;
}

/* Afterwards `LOOK_AHEAD` bytes are there to see, or all that is left. */
static inline bool look_ahead(struct stream *stream, struct error *error)
{
    return stream->end - stream->next > LOOK_AHEAD || stream->has_ended ||
           stream_fill(stream, error);
}

static bool drop_comment(struct stream *stream, struct text *text, struct error *error)
{
    bool is_block = stream->next[1] == '*';
    long first_line = stream->line;
    text_add_char(text, ' ');
    for (stream->next += 2; look_ahead(stream, error); stream->next++) {
        const char *c = stream->next;
        while (c < stream->end - LOOK_AHEAD && *c >= ' ' && *c != '*')
            c++;
        stream->next = c;
        if (c == stream->end)
            return !is_block || refuse_at(error, stream->name, first_line,
                                          "the file ends inside the comment that starts here");
        if (!is_block && (*c == '\n' || *c == '\r' || !*c))
            return true;
        if (is_block && c[0] == '*' && c[1] == '/') {
            stream->next += 2;
            return true;
        }
        if (*c == '\n') {
            text_add_char(text, '\n');
            stream->line++;
        }
    }
    return false;
}

/* A string that is never closed ends with its line. */
static bool copy_quoted(struct stream *stream, struct text *text, struct error *error)
{
    text_add_char(text, *stream->next++);
    for (size_t length = 0; look_ahead(stream, error); length++) {
        char c = *stream->next;
        if (stream->next == stream->end || c == '\n' || !c)
            return true;
        if (length > LIMIT_NAME_BYTES)
            return refuse_long_name(stream->name, stream->line, error);
        text_add_char(text, (char)(is_space(c) ? '_' : c));
        stream->next++;
        if (c == '"')
            return true;
        if (c == '\\' && *stream->next == '"')
            text_add_char(text, *stream->next++);
    }
    return false;
}

static bool ends_in_escape(struct word before)
{
    size_t count = 0;
    while (count < before.length && before.text[before.length - 1 - count] == '\\')
        count++;
    return count % 2;
}

/* Passes the mark at which the stream stands. `before` is the piece so far. */
static bool pass_mark(struct stream *stream, struct word before, bool starts_token,
                      struct text *text, struct error *error)
{
    const char *c = stream->next;
    if (!*c)
        return refuse_zero_byte(stream->name, stream->line, error);
    if (*c == '"' && starts_token)
        return copy_quoted(stream, text, error);
    bool is_mapped_pin =
        c[1] == '*' && is_digit(c[2]) && !starts_token && is_digit(word_end(before)[-1]);
    if (*c == '/' && !is_mapped_pin && !ends_in_escape(before))
        return drop_comment(stream, text, error);
    text_add_char(text, *stream->next++);
    return true;
}

static bool cut(struct stream *stream, bool is_header, struct text *text, struct spef_piece *piece,
                struct error *error)
{
    *piece = (struct spef_piece){.start = text->length, .line = stream->line};
    int most_mib = is_header ? LIMIT_SPEF_HEADER_MIB : LIMIT_SPEF_NET_MIB;
    if (!is_header)
        text_add_char(text, *stream->next++);
    while (!text->failed) {
        if (!look_ahead(stream, error))
            return false;
        const char *limit = stream->has_ended ? stream->end : stream->end - LOOK_AHEAD;
        const char *mark = find_mark(stream->next, limit, &stream->line);
        text_append(text, stream->next, (size_t)(mark - stream->next));
        stream->next = mark;
        struct word before = {text_string(text) + piece->start, text->length - piece->start};
        if (before.length > MIB(most_mib))
            return refuse_at(error, stream->name, piece->line,
                             "%s is longer than the limit of %d MiB",
                             is_header ? "the header" : "this net", most_mib);
        piece->is_last = mark == stream->end;
        if (piece->is_last)
            break;
        if (mark == limit || text->failed)
            continue;
        bool starts_token = !before.length || is_space(word_end(before)[-1]);
        if (starts_token && starts_net(word_between(mark, stream->end)))
            break;
        if (!pass_mark(stream, before, starts_token, text, error))
            return false;
    }
    piece->end = text->length;
    text_append(text, SPEF_END_MARK, sizeof SPEF_END_MARK - 1);
    return !text->failed || fail_memory(error);
}

bool spef_cut_header(struct stream *stream, struct text *text, struct spef_piece *piece,
                     struct error *error)
{
    return cut(stream, true, text, piece, error);
}

bool spef_cut_net(struct stream *stream, struct text *text, struct spef_piece *piece,
                  struct error *error)
{
    return cut(stream, false, text, piece, error);
}
