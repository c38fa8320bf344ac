/* Cuts SPEF into pieces without parsing it: first the header, then a net a piece. */
#ifndef NETGEN_READ_SPEF_CUT_H
#define NETGEN_READ_SPEF_CUT_H

#include "netgen/base/text.h"
#include "netgen/read/stream.h"
#include "netgen/read/word.h"

/* A piece has lost its comments and kept its line breaks, and a quoted string in it has no spaces.
 * So its tokens are just what lies between white space. */
struct spef_piece {
    size_t start, end; /* in the text that it was cut into */
    long line;
    bool is_last;
};

/* Whether a file that starts like this is SPEF. */
bool spef_recognise(struct word start);

/* Each appends a piece to `text`, with the end mark that token.h relies on. */
bool spef_cut_header(struct stream *stream, struct text *text, struct spef_piece *piece,
                     struct error *error);
bool spef_cut_net(struct stream *stream, struct text *text, struct spef_piece *piece,
                  struct error *error);

#endif
