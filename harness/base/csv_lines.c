#include "harness/base/csv_lines.h"

#include <csv.h>

struct reader {
    const struct csv_reading *reading;
    struct arena arena;
    struct strings fields;
    long line;
    enum csv_outcome outcome;
};

static void take_field(void *field, size_t length, void *context)
{
    struct reader *reader = context;
    const char *copy = arena_strndup(&reader->arena, field ? field : "", length);
    if (!strings_add(&reader->fields, &reader->arena, copy))
        reader->outcome = CSV_NO_MEMORY;
}

static void take_record(int terminator, void *context)
{
    (void)terminator;
    struct reader *reader = context;
    if (reader->outcome == CSV_READ &&
        !reader->reading->record(reader->reading->context, &reader->fields, reader->line))
        reader->outcome = CSV_STOPPED;
    reader->fields = (struct strings){0};
    arena_reset(&reader->arena);
}

static int is_never_space(unsigned char character)
{
    (void)character;
    return 0;
}

static int is_blank(unsigned char character)
{
    return character == ' ';
}

/* The length of the first line, with its LF, CRLF or CR. */
static size_t line_length(const char *text, size_t length)
{
    size_t end = 0;
    while (end < length && text[end] != '\n' && text[end] != '\r')
        end++;
    if (end + 1 < length && text[end] == '\r' && text[end + 1] == '\n')
        end++;
    return end < length ? end + 1 : length;
}

enum csv_outcome csv_read_lines(const char *text, size_t length, const struct csv_reading *reading)
{
    struct csv_parser parser;
    if (csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI) != 0)
        return CSV_NO_MEMORY;
    csv_set_delim(&parser, (unsigned char)reading->delimiter);
    csv_set_space_func(&parser, reading->is_ours ? is_never_space : is_blank);
    struct reader reader = {.reading = reading};
    /* libcsv counts no lines, so it is fed one at a time. */
    for (size_t done = 0, piece; done < length && reader.outcome == CSV_READ; done += piece) {
        piece = line_length(text + done, length - done);
        reader.line++;
        if (csv_parse(&parser, text + done, piece, take_field, take_record, &reader) != piece)
            reader.outcome = csv_error(&parser) == CSV_EPARSE ? CSV_BAD_QUOTES : CSV_NO_MEMORY;
    }
    if (reader.outcome == CSV_READ && csv_fini(&parser, take_field, take_record, &reader) != 0)
        reader.outcome = CSV_BAD_QUOTES;
    csv_free(&parser);
    arena_free(&reader.arena);
    return reader.outcome;
}
