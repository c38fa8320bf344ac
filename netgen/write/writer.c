#include "netgen/write/writer.h"

#include "netgen/write/formats.h"

#include <ctype.h>
#include <stdio.h>

void writer_begin(struct writer *writer, const char *title)
{
    char line[200];
    snprintf(line, sizeof line, "%s", title);
    for (char *at = line; *at; at++)
        if (iscntrl((unsigned char)*at) || *at == '"' || *at == '\\')
            *at = '_';
    if (writer->format == FILE_SPEF)
        spef_write_header(writer, line);
    else
        spice_write_header(writer, line);
}

bool writer_add(struct writer *writer, const struct net *net, struct error *error)
{
    struct elements elements;
    arena_reset(&writer->scratch);
    if (!elements_list(net, &writer->scratch, &elements))
        return fail_memory(error);
    if (writer->format == FILE_SPEF)
        spef_write_net(writer, &elements);
    else if (!spice_write_net(writer, &elements, error))
        return false;
    return !writer->text.failed || fail_memory(error);
}

bool writer_end(struct writer *writer, struct error *error)
{
    if (writer->format == FILE_SPICE)
        spice_write_end(writer);
    return !writer->text.failed || fail_memory(error);
}

void writer_free(struct writer *writer)
{
    spice_writer_free(writer);
    arena_free(&writer->scratch);
    text_free(&writer->text);
}
