/* Writes nets as SPEF or SPICE, one at a time, so that they read back as the same nets. */
#ifndef NETGEN_WRITE_WRITER_H
#define NETGEN_WRITE_WRITER_H

#include "netgen/base/arena.h"
#include "netgen/base/text.h"
#include "netgen/net.h"

enum file_format { FILE_SPEF, FILE_SPICE };

/* Neither format has a distributed line that can be read back, so one is written as a ladder. */
enum { WRITTEN_LINE_SECTIONS = 200 };

/* Set `format`, and zero the rest. The caller may write `text` out and clear it at any time. */
struct writer {
    enum file_format format;
    struct text text;
    size_t changed_names; /* how often the format could not spell a name as it was */

    struct arena scratch;
    size_t cards;         /* SPICE: numbers the elements */
    void *open_couplings; /* SPICE: those written for which the far net is yet to come */
    void *taken_names;    /* SPICE: of the nets and drivers that came from a file */
};

void writer_begin(struct writer *writer, const char *title);

/* `net` comes from a source with `keep_detail` and a coupling factor of 0, and is not skipped. */
bool writer_add(struct writer *writer, const struct net *net, struct error *error);

bool writer_end(struct writer *writer, struct error *error);
void writer_free(struct writer *writer);

#endif
