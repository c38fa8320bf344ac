#include "harness/user/spreadsheet.h"

#include "harness/base/csv_lines.h"
#include "netgen/base/text.h"

#include <ctype.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

enum { MOST_TITLE_LINES = 100 };

struct loader {
    struct spreadsheet *sheet;
    struct arena *arena;
    struct error *error;
    long line;
};

int spreadsheet_column(const struct spreadsheet *sheet, const char *name)
{
    for (size_t i = 0; i < sheet->header.count; i++)
        if (strcmp(sheet->header.item[i], name) == 0)
            return (int)i;
    return -1;
}

/* "Delay Mine (ps)" becomes "delay_mine_ps". The last byte of a micro sign or a mu becomes u. */
static const char *column_name(const char *cell, struct arena *arena)
{
    char *name = arena_take(arena, strlen(cell) + 1, 1), *end = name;
    for (const char *at = cell; name && *at; at++) {
        if (isalnum((unsigned char)*at))
            *end++ = (char)tolower((unsigned char)*at);
        else if (*at == '\xb5' || (*at == '\xbc' && at > cell && at[-1] == '\xce'))
            *end++ = 'u';
        else if (end > name && end[-1] != '_')
            *end++ = '_';
    }
    if (name)
        end[end > name && end[-1] == '_' ? -1 : 0] = '\0';
    return name;
}

/* Stops the reading at the header, or when it is too late for one. */
static bool seek_header(void *context, const struct strings *fields, long line)
{
    struct loader *loader = context;
    struct strings names = {0};
    for (size_t i = 0; i < fields->count; i++)
        if (!strings_add(&names, loader->arena, column_name(fields->item[i], loader->arena)))
            return false;
    if (!strings_have(&names, "net") || !strings_have(&names, "sink"))
        return true;
    loader->sheet->header = names;
    loader->line = line;
    return false;
}

static bool is_header_again(struct loader *loader, const struct strings *fields)
{
    size_t net = (size_t)spreadsheet_column(loader->sheet, "net");
    size_t sink = (size_t)spreadsheet_column(loader->sheet, "sink");
    return net < fields->count && sink < fields->count &&
           strcasecmp(fields->item[net], "net") == 0 && strcasecmp(fields->item[sink], "sink") == 0;
}

static bool take_row(void *context, const struct strings *fields, long line)
{
    struct loader *loader = context;
    struct spreadsheet *sheet = loader->sheet;
    size_t filled = fields->count, columns = sheet->header.count;
    line = loader->line = sheet->header_line - 1 + line;
    while (filled > 0 && !*fields->item[filled - 1])
        filled--;
    if (filled == 0 || is_header_again(loader, fields))
        return true;
    if (filled > columns)
        return refuse_at(loader->error, sheet->path, line, "%zu cells under a header of %zu%s",
                         filled, columns,
                         sheet->delimiter == ',' ? "; quote a cell that holds a comma" : "");
    struct spreadsheet_row *row = LIST_ADD(loader->arena, sheet->row, sheet->rows);
    if (!row || !(row->cell = ARENA_NEW(loader->arena, const char *, columns)))
        return fail_memory(loader->error);
    row->line = line;
    for (size_t i = 0; i < columns; i++)
        if (!(row->cell[i] = i < filled ? arena_strdup(loader->arena, fields->item[i]) : ""))
            return fail_memory(loader->error);
    return true;
}

/* Tries each line alone, so that a title's stray quote does no harm. Returns the header's start. */
static const char *find_header(struct loader *loader, const char *text)
{
    for (long line = 1; *text && line <= MOST_TITLE_LINES; line++) {
        size_t length = strcspn(text, "\r\n");
        for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
            struct csv_reading reading = {*delimiter, false, loader, seek_header};
            csv_read_lines(text, length, &reading);
            if (loader->sheet->header.count > 0) {
                loader->sheet->delimiter = *delimiter;
                loader->sheet->header_line = line;
                return text;
            }
        }
        text += length;
        text += strncmp(text, "\r\n", 2) == 0 ? 2 : *text != '\0';
    }
    return NULL;
}

static bool make_utf8(struct text *content, const char *path, struct error *error)
{
    const char *start = text_string(content);
    if (strncmp(start, "\xff\xfe", 2) == 0 || strncmp(start, "\xfe\xff", 2) == 0) {
        struct text converted = {0};
        size_t left = content->length, room = 2 * left;
        char *from = content->bytes, *to = text_reserve(&converted, room);
        iconv_t converter = iconv_open("UTF-8", "UTF-16");
        bool is_open = (intptr_t)converter != -1;
        bool ok = to && is_open && iconv(converter, &from, &left, &to, &room) != (size_t)-1;
        if (is_open)
            iconv_close(converter);
        converted.length = 2 * content->length - room;
        text_free(content);
        *content = converted;
        if (!ok)
            return refuse_at(error, path, 0, "its UTF-16 cannot be read; save it as UTF-8");
    }
    return strlen(text_string(content)) == content->length ||
           refuse_at(error, path, 0, "this is not a text file; save it as CSV");
}

static bool read_rows(struct loader *loader, const char *text)
{
    struct spreadsheet *sheet = loader->sheet;
    const char *header = find_header(loader, text);
    if (!header)
        return refuse_at(loader->error, sheet->path, 1,
                         "no header row with the columns net and sink");
    struct csv_reading reading = {sheet->delimiter, false, loader, take_row};
    enum csv_outcome outcome = csv_read_lines(header, strlen(header), &reading);
    if (outcome == CSV_BAD_QUOTES)
        return refuse_at(loader->error, sheet->path, loader->line + 1,
                         "a quote is not closed, or stands inside a cell");
    return outcome == CSV_NO_MEMORY ? fail_memory(loader->error) : outcome == CSV_READ;
}

bool spreadsheet_read(const char *path, struct arena *arena, struct spreadsheet *sheet,
                      struct error *error)
{
    *sheet = (struct spreadsheet){.path = path};
    struct loader loader = {sheet, arena, error, 0};
    struct text content = {0};
    bool ok = text_read_file(&content, path, error) && make_utf8(&content, path, error);
    if (ok) {
        const char *text = text_string(&content);
        ok = read_rows(&loader, text + (strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0));
    }
    text_free(&content);
    return ok;
}
