/* The dot commands that shape a deck are obeyed here. Those that run a simulator are dropped. */
#include "netgen/read/deck/cards.h"

#include "netgen/limits.h"
#include "netgen/read/deck/lines.h"

#include <stdlib.h>
#include <sys/stat.h>

/* The same names, with letter case ignored and with it kept. */
struct spellings {
    struct names folded, exact;
};

struct reader {
    struct cards *cards;
    struct text *warnings;
    struct error *error;
    struct spellings nets, pins;
    size_t bytes_read, includes;
    int32_t subcircuit; /* the one that is open */
    int subcircuit_depth;
};

struct file {
    const char *path;
    struct word section; /* of a library: the only one to read. Empty for a whole file */
    int depth;
    int32_t main_line;
    bool is_library, is_in_section, has_ended;
    const char *passing_until; /* the command that ends a block of no interest */
    struct card passed_block;
};

static bool read_file(struct reader *reader, struct file *file, struct stream *stream);

static bool add_card(struct reader *reader, const struct card *card)
{
    struct cards *cards = reader->cards;
    int32_t number = (int32_t)cards->card.count;
    if (number == LIMIT_DECK_ELEMENTS)
        return refuse_card(reader->error, card, "more elements than the limit of %d",
                           LIMIT_DECK_ELEMENTS);
    if (!list_add(cards->card, *card))
        return fail_memory(reader->error);
    struct subcircuit *subcircuit = &cards->subcircuit.item[reader->subcircuit];
    if (subcircuit->last_card == NO_CARD)
        subcircuit->first_card = number;
    else
        cards->card.item[subcircuit->last_card].next = number;
    subcircuit->last_card = number;
    return true;
}

static bool open_subcircuit(struct reader *reader, struct card header)
{
    struct word name = take_name(&header.text);
    if (!name.length)
        return refuse_card(reader->error, &header, ".subckt has no name");
    if (++reader->subcircuit_depth > LIMIT_SUBCIRCUIT_DEPTH)
        return refuse_card(reader->error, &header, "subcircuits nest deeper than the limit of %d",
                           LIMIT_SUBCIRCUIT_DEPTH);
    struct subcircuit opened = {.name = name,
                                .header = header,
                                .parent = reader->subcircuit,
                                .first_card = NO_CARD,
                                .last_card = NO_CARD};
    reader->subcircuit = (int32_t)reader->cards->subcircuit.count;
    return list_add(reader->cards->subcircuit, opened) || fail_memory(reader->error);
}

/* Some DSPF has .ENDS and no .SUBCKT. */
static void close_subcircuit(struct reader *reader)
{
    if (reader->subcircuit == TOP_LEVEL)
        return;
    reader->subcircuit = reader->cards->subcircuit.item[reader->subcircuit].parent;
    reader->subcircuit_depth--;
}

static bool is_regular_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Looks beside the including file, then from the working directory, and then, since extractors
 * write absolute paths and decks get moved, for the bare name beside the including file. */
static bool find_included(struct arena *arena, const char *from, struct word name,
                          const char **path)
{
    const char *slash = strrchr(from, '/');
    int folder = slash ? (int)(slash + 1 - from) : 0;
    const char *written = arena_strndup(arena, name.text, name.length);
    if (!written)
        return false;
    const char *tries[] = {*written == '/' ? written
                                           : arena_printf(arena, "./%.*s%s", folder, from, written),
                           arena_printf(arena, "./%s", written),
                           arena_printf(arena, "./%.*s%s", folder, from, basename(written))};
    *path = NULL;
    for (size_t i = 0; i < sizeof tries / sizeof *tries && !*path; i++) {
        if (!tries[i])
            return false;
        const char *tried =
            tries[i][0] == '.' && strcmp(tries[i], "./-") != 0 ? tries[i] + 2 : tries[i];
        if (is_regular_file(tried))
            *path = tried;
    }
    return true;
}

static bool include(struct reader *reader, const struct file *from, const struct card *card,
                    bool is_library)
{
    const char *rest = card->text;
    struct word name = unquoted(take_field(&rest).value);
    struct file file = {.depth = from->depth + 1,
                        .main_line = card->main_line,
                        .is_library = is_library || from->is_library};
    if (is_library)
        file.section = unquoted(take_name(&rest));
    if (file.depth > LIMIT_INCLUDE_DEPTH || ++reader->includes > LIMIT_INCLUDES)
        return refuse_card(reader->error, card,
                           "past the limit of %d included files, %d deep; does one include itself?",
                           LIMIT_INCLUDES, LIMIT_INCLUDE_DEPTH);
    if (!find_included(&reader->cards->arena, from->path, name, &file.path))
        return fail_memory(reader->error);
    if (!file.path) {
        text_printf(reader->warnings, "%s:%d: cannot find %.*s; going on without it\n", card->file,
                    card->line, QUOTE(name));
        return true;
    }
    struct stream stream;
    bool is_read = stream_open(&stream, file.path, file.path, reader->error) &&
                   read_file(reader, &file, &stream);
    stream_close(&stream);
    return is_read;
}

static bool add_names(struct reader *reader, struct names *names, const char *rest, size_t most)
{
    struct word name;
    for (size_t i = 0; i < most && (name = take_name(&rest)).length; i++)
        if (names_add(names, name) == NO_NAME)
            return fail_memory(reader->error);
    return true;
}

/* `.lib file section` and `.lib file.ext` read a file; `.lib section` starts a definition. */
static bool is_section_start(const char *rest)
{
    struct word first = take_field(&rest).value;
    return !take_name(&rest).length && !memchr(first.text, '.', first.length) &&
           !memchr(first.text, '/', first.length);
}

static const char *block_end(struct word command, const char *rest)
{
    if (word_is(command, ".control"))
        return ".endc";
    if (word_is(command, ".data"))
        return ".enddata";
    return word_is(command, ".lib") && is_section_start(rest) ? ".endl" : NULL;
}

static bool obey(struct reader *reader, struct file *file, const struct card *card)
{
    struct cards *cards = reader->cards;
    struct card rest = *card;
    struct word command = take_name(&rest.text);
    file->passing_until = block_end(command, rest.text);
    file->passed_block = *card;
    if (file->passing_until)
        return true;
    if (word_is(command, ".subckt") || word_is(command, ".macro"))
        return open_subcircuit(reader, rest);
    if (word_starts(command, ".inc") || word_is(command, ".lib"))
        return include(reader, file, &rest, word_is(command, ".lib"));
    if (word_starts(command, ".par") || word_is(command, ".connect") || word_is(command, ".if"))
        return add_card(reader, card);
    if (word_is(command, ".global"))
        return add_names(reader, &cards->globals, rest.text, SIZE_MAX);
    if (word_is(command, ".model")) {
        cards->subcircuit.item[reader->subcircuit].is_device |= file->depth > 0;
        return add_names(reader, &cards->models, rest.text, 1);
    }
    if (word_is(command, ".ends") || word_is(command, ".eom"))
        close_subcircuit(reader);
    if (word_is(command, ".alter"))
        text_printf(reader->warnings, "%s:%d: .alter and what follows it are left out\n",
                    card->file, card->line);
    file->has_ended = word_is(command, ".alter") || (word_is(command, ".end") && !file->depth);
    return true;
}

static bool add_spelling(struct reader *reader, struct spellings *known, const char *rest)
{
    if (!add_names(reader, &known->folded, rest, 1) || !add_names(reader, &known->exact, rest, 1))
        return false;
    reader->cards->is_case_sensitive |= known->folded.list.count < known->exact.list.count;
    return true;
}

static bool add_annotation(struct reader *reader, const struct card *card)
{
    const char *rest = card->text;
    struct word keyword = take_name(&rest);
    if (word_is(keyword, "*|i") && !add_spelling(reader, &reader->pins, rest))
        return false;
    if (word_is(keyword, "*|net")) {
        size_t known = reader->nets.exact.list.count;
        if (!add_spelling(reader, &reader->nets, rest))
            return false;
        reader->cards->has_repeated_nets |= reader->nets.exact.list.count == known;
        reader->cards->subcircuit.item[reader->subcircuit].has_nets = true;
    }
    return add_card(reader, card);
}

static bool add_element(struct reader *reader, const struct file *file, const struct card *card)
{
    struct cards *cards = reader->cards;
    const char *rest = card->text;
    struct word name = take_name(&rest);
    if (word_is(name, "simulator"))
        return !strcasestr(rest, "spectre") ||
               refuse_card(reader->error, card,
                           "Spectre's own syntax is not read; write SPICE or DSPF");
    char letter = lower_case(card->text[0]);
    cards->has_mutual_inductors |= letter == 'k';
    cards->subcircuit.item[reader->subcircuit].is_device |=
        file->is_library && !strchr("rclvxk", letter);
    return add_card(reader, card);
}

/* Whether a card lies outside the wanted section of a library, or inside a block to pass over. */
static bool is_passed_over(struct file *file, const char *text)
{
    if (!file->passing_until && !file->section.length)
        return false;
    struct word command = take_name(&text);
    if (file->passing_until) {
        if (word_is(command, file->passing_until))
            file->passing_until = NULL;
        return true;
    }
    if (file->is_in_section) {
        file->has_ended = word_is(command, ".endl");
        return file->has_ended;
    }
    file->is_in_section = word_is(command, ".lib") && is_section_start(text) &&
                          word_equals(unquoted(take_name(&text)), file->section);
    return true;
}

static bool take_card(struct reader *reader, struct file *file, const struct lines *lines)
{
    struct word text = {text_string(&lines->card), lines->card.length};
    bool is_subnode = word_starts(text, "*|s"); /* which only gives its place */
    if (is_subnode || is_passed_over(file, text.text))
        return true;
    struct card card = {.text = arena_strndup(&reader->cards->arena, text.text, text.length),
                        .file = lines->stream->name,
                        .line = (int32_t)lines->card_line,
                        .main_line = file->depth ? file->main_line : (int32_t)lines->card_line,
                        .next = NO_CARD,
                        .callee = NO_SUBCIRCUIT};
    if (!card.text)
        return fail_memory(reader->error);
    if (text.text[0] == '.')
        return obey(reader, file, &card);
    if (text.text[0] == '*')
        return add_annotation(reader, &card);
    if (!file->depth && !reader->cards->title.text && card.line == 1) {
        reader->cards->title = card;
        return true;
    }
    return add_element(reader, file, &card);
}

static bool read_file(struct reader *reader, struct file *file, struct stream *stream)
{
    struct lines lines = {.stream = stream, .bytes_read = &reader->bytes_read};
    bool is_read = true;
    while (is_read && (is_read = lines_next_card(&lines, reader->error)) && lines.card.length) {
        if (!file->has_ended) {
            is_read = take_card(reader, file, &lines);
        } else {
            if (!file->depth && strchr("RrCcLlXx", lines.card.bytes[0]))
                text_printf(reader->warnings,
                            "%s:%ld: this is past the deck's end, and is left out\n", stream->name,
                            lines.card_line);
            break;
        }
    }
    lines_free(&lines);
    if (is_read && file->passing_until)
        return refuse_card(reader->error, &file->passed_block,
                           "the file ends before the %s that closes this", file->passing_until);
    return is_read;
}

bool cards_read(struct cards *cards, struct stream *stream, const char *path, struct text *warnings,
                struct error *error)
{
    *cards = (struct cards){.models.ignores_case = true, .globals.ignores_case = true};
    struct subcircuit top = {.name = word_of(""),
                             .header = {.text = "", .file = stream->name},
                             .parent = NO_SUBCIRCUIT,
                             .first_card = NO_CARD,
                             .last_card = NO_CARD};
    if (!list_add(cards->subcircuit, top))
        return fail_memory(error);
    struct reader reader = {.cards = cards,
                            .warnings = warnings,
                            .error = error,
                            .nets.folded.ignores_case = true,
                            .pins.folded.ignores_case = true};
    struct file file = {.path = path};
    bool is_read = read_file(&reader, &file, stream);
    names_free(&reader.nets.folded);
    names_free(&reader.nets.exact);
    names_free(&reader.pins.folded);
    names_free(&reader.pins.exact);
    if (!is_read || reader.subcircuit == TOP_LEVEL)
        return is_read;
    const struct subcircuit *open = &cards->subcircuit.item[reader.subcircuit];
    return refuse_card(error, &open->header, "subcircuit %.*s is cut short: it has no .ends",
                       QUOTE(open->name));
}

void cards_free(struct cards *cards)
{
    free(cards->card.item);
    free(cards->subcircuit.item);
    names_free(&cards->models);
    names_free(&cards->globals);
    arena_free(&cards->arena);
}
