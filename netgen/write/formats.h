/* What each format supplies to writer.c. Running out of memory shows in `writer->text.failed`. */
#ifndef NETGEN_WRITE_FORMATS_H
#define NETGEN_WRITE_FORMATS_H

#include "netgen/write/elements.h"
#include "netgen/write/writer.h"

void spef_write_header(struct writer *writer, const char *title);
void spef_write_net(struct writer *writer, const struct elements *elements);

void spice_write_header(struct writer *writer, const char *title);
bool spice_write_net(struct writer *writer, const struct elements *elements, struct error *error);
void spice_write_end(struct writer *writer);
void spice_writer_free(struct writer *writer);

#endif
