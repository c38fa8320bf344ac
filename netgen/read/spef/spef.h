/* SPEF (IEEE 1481): the header is parsed once, and then any thread may parse any net. */
#ifndef NETGEN_READ_SPEF_SPEF_H
#define NETGEN_READ_SPEF_SPEF_H

#include "netgen/read/raw_net.h"
#include "netgen/read/spef/token.h"

struct spef_header {
    const char *file;
    const struct selection *selection;
    struct spef_unit c_unit, r_unit, l_unit;
    struct name_map map;
    struct names supplies; /* power and ground nets: a capacitor to one is not coupling */
    struct names loaded_ports;
    LIST(double) port_load;
    struct text text; /* which the names point into */
    struct arena arena;
};

/* Leaves the stream at the first net. Free the header even if this fails. */
bool spef_header_read(struct spef_header *header, struct stream *stream,
                      const struct selection *selection, struct error *error);
void spef_header_free(struct spef_header *header);

/* Refuses a name that is too long, or holds a reference that the map lacks. */
bool spef_check_name(const struct spef_header *header, const struct spef_cursor *cursor,
                     struct word name);

/* Checks what follows a net's *END: nothing, or sections that can be passed over. */
bool spef_check_tail(struct spef_cursor cursor);

/* One thread's working memory. A zeroed one is ready to use. */
struct spef_workspace {
    struct names nodes;
    LIST(struct spef_coupling) couplings;
};

void spef_workspace_free(struct spef_workspace *workspace);

/* Parses and builds the net at `cursor`. `net->name` is NULL if the net is not selected. */
bool spef_net_read(const struct spef_header *header, struct spef_cursor cursor,
                   struct spef_workspace *workspace, struct raw_net *raw, struct arena *arena,
                   struct net *net);

#endif
