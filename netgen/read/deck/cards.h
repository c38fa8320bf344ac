/* A deck as a list of cards: lines with their continuations joined, comments gone and included
 * files in place, sorted into the subcircuits that they define. */
#ifndef NETGEN_READ_DECK_CARDS_H
#define NETGEN_READ_DECK_CARDS_H

#include "netgen/base/arena.h"
#include "netgen/base/text.h"
#include "netgen/read/deck/field.h"
#include "netgen/read/names.h"
#include "netgen/read/stream.h"

enum { NO_CARD = -1, NO_SUBCIRCUIT = -1, TOP_LEVEL = 0 };

struct card {
    const char *text, *file;
    int32_t line;
    int32_t main_line; /* in the main file: of the card, or of the .include that brought it */
    int32_t next;      /* in its subcircuit */
    int32_t callee;    /* the subcircuit that an X card calls */
};

#define refuse_card(error, card, ...) refuse_at(error, (card)->file, (card)->line, __VA_ARGS__)

struct subcircuit {
    struct word name;
    struct card header; /* its text starts after the name */
    int32_t parent, first_card, last_card;
    bool is_device; /* a library's model of one */
    bool has_nets;  /* that *|NET declares */
    size_t calls;

    /* Once it is expanded. */
    double cards, bytes;
    int depth;
    bool has_branches, is_measured, is_being_measured;
};

struct cards {
    LIST(struct card) card;
    LIST(struct subcircuit) subcircuit; /* the first is the top level */
    struct names models, globals;
    struct card title;
    bool has_mutual_inductors;
    bool is_case_sensitive; /* DSPF with nets or pins that differ in case alone */
    bool has_repeated_nets; /* DSPF with two nets of one name */
    struct arena arena;
};

/* Reads `stream`, whose included files are sought beside `path`. Free the cards either way. */
bool cards_read(struct cards *cards, struct stream *stream, const char *path, struct text *warnings,
                struct error *error);
void cards_free(struct cards *cards);

/* Finds what each X card calls, whether the title is really an element, and how large each
 * subcircuit is once expanded. */
bool cards_link(struct cards *cards, struct text *warnings, struct error *error);

#endif
