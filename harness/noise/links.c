/* A file may list a coupling capacitor under either of its nets, or under both. So each entry is
 * noted from both of its ends, and for each pair of nodes the two nets' lists are added up apart.
 * The larger sum stands: parallel capacitors add, and one that is listed twice counts once. */
#include "harness/noise/links.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NO_NET = -1 };

struct place {
    const char *name;
    int32_t net, node;
};

struct entry {
    int32_t net, far_net, node, far_node;
    double c;
    bool is_own; /* `net` lists it, rather than `far_net` */
};

struct linker {
    struct design_net *net;
    size_t nets, places, entries;
    struct place *place;
    struct entry *entry;
};

static int by_name_and_net(const void *first, const void *second)
{
    const struct place *a = first, *b = second;
    int order = strcmp(a->name, b->name);
    return order ? order : a->net - b->net;
}

static int by_nets_and_nodes(const void *first, const void *second)
{
    const struct entry *a = first, *b = second;
    if (a->net != b->net || a->far_net != b->far_net)
        return a->net != b->net ? a->net - b->net : a->far_net - b->far_net;
    return a->node != b->node ? a->node - b->node : a->far_node - b->far_node;
}

static void index_places(struct linker *linker)
{
    for (size_t n = 0; n < linker->nets; n++) {
        const struct net *net = &linker->net[n].net;
        for (const struct net_label *label = net->label; label < net->label + net->labels; label++)
            linker->place[linker->places++] = (struct place){label->name, (int32_t)n, label->node};
    }
    qsort(linker->place, linker->places, sizeof *linker->place, by_name_and_net);
}

/* Where several nets have a node of that name, it is the one nearest in the file. */
static struct place find_place(const struct linker *linker, const char *name, int32_t from)
{
    const struct place key = {name, from, 0};
    size_t low = 0, high = linker->places;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (by_name_and_net(&linker->place[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    struct place found = {.net = NO_NET};
    for (size_t i = low ? low - 1 : 0; i <= low && i < linker->places; i++) {
        const struct place *place = &linker->place[i];
        if (place->net != from && strcmp(place->name, name) == 0 &&
            (found.net == NO_NET || abs(place->net - from) < abs(found.net - from)))
            found = *place;
    }
    return found;
}

static void note_entries(struct linker *linker)
{
    for (int32_t n = 0; n < (int32_t)linker->nets; n++) {
        const struct net *net = &linker->net[n].net;
        for (size_t k = 0; k < net->couplings; k++) {
            const struct net_coupling *own = &net->coupling[k];
            if (own->c == 0)
                continue;
            struct place far = find_place(linker, own->far_node, n);
            linker->entry[linker->entries++] =
                (struct entry){n, far.net, own->node, far.node, own->c, true};
            if (far.net != NO_NET)
                linker->entry[linker->entries++] =
                    (struct entry){far.net, n, far.node, own->node, own->c, false};
        }
    }
    qsort(linker->entry, linker->entries, sizeof *linker->entry, by_nets_and_nodes);
}

static bool opens_neighbour(const struct linker *linker, const struct entry *entry)
{
    return entry == linker->entry || entry->net != entry[-1].net ||
           entry->far_net != entry[-1].far_net;
}

static bool merge_entries(const struct linker *linker, struct arena *arena)
{
    const struct entry *entry = linker->entry, *end = entry + linker->entries;
    size_t neighbours = 0;
    for (const struct entry *counted = entry; counted < end; counted++)
        neighbours += opens_neighbour(linker, counted);
    struct link *link = arena_take(arena, linker->entries, sizeof *link);
    struct neighbour *next = arena_take(arena, neighbours, sizeof *next);
    if (!link || !next)
        return false;

    for (; entry < end; link++) {
        const struct entry *first = entry;
        if (opens_neighbour(linker, first)) {
            struct design_net *net = &linker->net[first->net];
            if (net->neighbours++ == 0)
                net->neighbour = next;
            *next++ = (struct neighbour){
                .net = first->far_net == NO_NET ? NULL : &linker->net[first->far_net],
                .link = link};
        }
        double listed[2] = {0, 0};
        for (; entry < end && by_nets_and_nodes(first, entry) == 0; entry++)
            listed[entry->is_own] += entry->c;
        *link = (struct link){first->node, first->far_node, fmax(listed[0], listed[1])};
        next[-1].c += link->c;
        next[-1].links++;
    }
    return true;
}

bool link_nets(struct design_net *nets, size_t count, struct arena *arena)
{
    size_t labels = 0, couplings = 0;
    for (size_t n = 0; n < count; n++) {
        labels += nets[n].net.labels;
        couplings += nets[n].net.couplings;
    }
    if (labels == 0 || couplings == 0)
        return true;
    struct linker linker = {.net = nets,
                            .nets = count,
                            .place = calloc(labels, sizeof *linker.place),
                            .entry = calloc(2 * couplings, sizeof *linker.entry)};
    bool has_memory = linker.place && linker.entry;
    if (has_memory) {
        index_places(&linker);
        note_entries(&linker);
        has_memory = merge_entries(&linker, arena);
    }
    free(linker.place);
    free(linker.entry);
    return has_memory;
}
