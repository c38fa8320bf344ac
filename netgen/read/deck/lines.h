/* Joins the lines of one file into cards, and drops its comments. */
#ifndef NETGEN_READ_DECK_LINES_H
#define NETGEN_READ_DECK_LINES_H

#include "netgen/base/text.h"
#include "netgen/read/stream.h"
#include "netgen/read/word.h"

/* Set `stream` and `bytes_read`, and zero the rest. */
struct lines {
    struct stream *stream;
    size_t *bytes_read; /* by all the files of the deck */
    struct text card;   /* the result; empty at the end of the file */
    long card_line;

    struct text line;
    struct word content; /* of `line` */
    long line_number;
    bool is_line_held, is_in_block_comment;
};

bool lines_next_card(struct lines *lines, struct error *error);
void lines_free(struct lines *lines);

#endif
