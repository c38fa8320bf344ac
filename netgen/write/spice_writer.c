/* A flat SPICE netlist with no source, to be included in a deck. DSPF comments name each net, its
 * driver and its sinks.
 *
 * A coupling capacitor comes under both of its nets, but is one card. The first net writes it and
 * leaves a note under the far node's name; the second finds the note, and removes it. */
#include "netgen/write/formats.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct note {
    char *name;
    struct text partners; /* the names that are coupled to it, each between newlines */
};

static int compare_notes(const void *a, const void *b)
{
    return strcasecmp(((const struct note *)a)->name, ((const struct note *)b)->name);
}

static void free_note(void *note)
{
    free(((struct note *)note)->name);
    text_free(&((struct note *)note)->partners);
    free(note);
}

static struct note *find_note(void *const *notes, const char *name)
{
    struct note **found = tfind(&name, notes, compare_notes);
    return found ? *found : NULL;
}

/* NULL when memory runs out. */
static struct note *add_note(void **notes, const char *name)
{
    struct note *note = calloc(1, sizeof *note);
    if (note && (!(note->name = strdup(name)) || !tsearch(note, notes, compare_notes))) {
        free_note(note);
        return NULL;
    }
    return note;
}

void spice_write_header(struct writer *writer, const char *title)
{
    text_printf(&writer->text,
                "* %s\n*|DSPF 1.0\n*|PROGRAM \"wirebench generate\"\n*|VERSION \"%s\"\n"
                "*|DIVIDER /\n*|DELIMITER :\n*|GROUND_NET 0\n",
                title, WIREBENCH_VERSION);
}

/* What would mean ground or start a comment gains an underscore; what would end the name is
 * escaped.
 */
static void add_name(struct writer *writer, const char *name, size_t length)
{
    struct text *out = &writer->text;
    size_t start = out->length;
    if (name[0] == '$' || strcmp(name, "0") == 0 || strcasecmp(name, "gnd") == 0 ||
        strcasecmp(name, "gnd!") == 0)
        text_add_char(out, '_');
    for (size_t i = 0; i < length; i++) {
        if (name[i] == '\\' && i + 1 < length)
            text_add_char(out, name[i++]);
        else if (name[i] == ',' || name[i] == ';' || name[i] == '=')
            text_add_char(out, '\\');
        text_add_char(out, name[i]);
    }
    writer->changed_names += out->length - start != length;
}

static void add_word(struct writer *writer, const char *before, const char *name)
{
    text_add(&writer->text, before);
    add_name(writer, name, strlen(name));
}

static void add_pin(struct writer *writer, const char *name, bool is_driver)
{
    const char *delimiter = pin_delimiter(name);
    add_word(writer, delimiter ? "*|I (" : "*|P (", name);
    if (delimiter) {
        text_add_char(&writer->text, ' ');
        add_name(writer, name, (size_t)(delimiter - name));
        add_word(writer, " ", delimiter + 1);
    }
    text_add(&writer->text, is_driver == !delimiter ? " I 0)\n" : " O 0)\n");
}

static void add_card(struct writer *writer, enum element_kind kind, struct element element)
{
    text_add_char(&writer->text, "CRL"[kind]);
    add_count(&writer->text, ++writer->cards);
    add_word(writer, " ", element.from);
    if (element.to)
        add_word(writer, " ", element.to);
    else
        text_add(&writer->text, " 0");
    add_value(&writer->text, element.value, 0);
    text_add_char(&writer->text, '\n');
}

static bool was_written(const struct writer *writer, const struct elements *elements,
                        const struct net_coupling *coupling)
{
    size_t length = strlen(coupling->far_node);
    for (int32_t i = elements->first_label[coupling->node]; i >= 0; i = elements->next_label[i]) {
        const struct note *note = find_note(&writer->open_couplings, elements->net->label[i].name);
        for (const char *at = note ? text_string(&note->partners) : "";
             (at = strstr(at, coupling->far_node)); at++)
            if (at[-1] == '\n' && at[length] == '\n')
                return true;
    }
    return false;
}

static bool leave_note(struct writer *writer, const struct elements *elements,
                       const struct net_coupling *coupling)
{
    struct note *note = find_note(&writer->open_couplings, coupling->far_node);
    if (!note && !(note = add_note(&writer->open_couplings, coupling->far_node)))
        return false;
    for (int32_t i = elements->first_label[coupling->node]; i >= 0; i = elements->next_label[i])
        text_printf(&note->partners, "\n%s\n", elements->net->label[i].name);
    return !note->partners.failed;
}

static bool add_couplings(struct writer *writer, const struct elements *elements)
{
    const struct net *net = elements->net;
    for (size_t i = 0; i < net->couplings; i++) {
        const struct net_coupling *coupling = &net->coupling[i];
        if (was_written(writer, elements, coupling))
            continue;
        add_card(writer, ELEMENT_C,
                 (struct element){elements_node_name(elements, coupling->node), coupling->far_node,
                                  coupling->c});
        if (!leave_note(writer, elements, coupling))
            return false;
    }
    for (size_t i = 0; i < net->labels && writer->open_couplings; i++) {
        struct note *note = find_note(&writer->open_couplings, net->label[i].name);
        if (note) {
            tdelete(note, &writer->open_couplings, compare_notes);
            free_note(note);
        }
    }
    return true;
}

/* A SPEF file may repeat a net, or tell two apart by letter case. A netlist would short them. */
static bool check_net_is_new(struct writer *writer, const struct net *net, struct error *error)
{
    if (find_note(&writer->taken_names, net->name) || find_note(&writer->taken_names, net->driver))
        return refuse(error,
                      "net '%s' has the name or the driver of an earlier one, which SPICE would "
                      "join to it; write SPEF, or choose nets with --net",
                      net->name);
    return (add_note(&writer->taken_names, net->name) &&
            (find_note(&writer->taken_names, net->driver) ||
             add_note(&writer->taken_names, net->driver))) ||
           fail_memory(error);
}

bool spice_write_net(struct writer *writer, const struct elements *elements, struct error *error)
{
    const struct net *net = elements->net;
    if (net->line > 0 && !check_net_is_new(writer, net, error))
        return false;
    add_word(writer, "\n*|NET ", net->name);
    add_value(&writer->text, elements->total_c, 0);
    text_add_char(&writer->text, '\n');
    add_pin(writer, net->driver, true);
    for (size_t i = 0; i < net->sinks; i++)
        add_pin(writer, net->sink[i].name, false);

    static const enum element_kind ORDER[] = {ELEMENT_R, ELEMENT_L, ELEMENT_C};
    for (size_t k = 0; k < ELEMENT_KINDS; k++)
        for (size_t i = 0; i < elements->count[ORDER[k]]; i++)
            add_card(writer, ORDER[k], elements->of[ORDER[k]][i]);
    return add_couplings(writer, elements) || fail_memory(error);
}

void spice_write_end(struct writer *writer)
{
    text_add(&writer->text, "\n.end\n");
}

void spice_writer_free(struct writer *writer)
{
    tdestroy(writer->open_couplings, free_note);
    tdestroy(writer->taken_names, free_note);
}
