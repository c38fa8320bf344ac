#include "netgen/read/selection.h"

#include "netgen/glob.h"

#include <stdlib.h>

/* Splits at each comma that is not escaped, and trims the spaces around a name. */
static bool choose(struct chosen_nodes *chosen, const char *list)
{
    while (list && *list) {
        list += strspn(list, ", \t");
        const char *start = list;
        while (*list && *list != ',')
            list += *list == '\\' && list[1] ? 2 : 1;
        struct word name = word_between(start, list);
        while (name.length && is_space(name.text[name.length - 1]))
            name.length--;
        if (name.length && names_add(&chosen->names, name) == NO_NAME)
            return false;
    }
    chosen->is_found = calloc(chosen->names.list.count + 1, sizeof *chosen->is_found);
    return chosen->is_found != NULL;
}

bool selection_init(struct selection *selection, const struct source_options *options,
                    bool ignores_case)
{
    *selection = (struct selection){
        .options = options,
        .drivers = {.option = "--driver", .names.ignores_case = ignores_case},
        .sinks = {.option = "--sinks", .names.ignores_case = ignores_case},
        .takes_all_sinks = options->sinks && strcmp(options->sinks, "all") == 0,
        .ignores_case = ignores_case,
    };
    return choose(&selection->drivers, options->driver) &&
           choose(&selection->sinks, selection->takes_all_sinks ? NULL : options->sinks);
}

void selection_free(struct selection *selection)
{
    names_free(&selection->drivers.names);
    names_free(&selection->sinks.names);
    free(selection->drivers.is_found);
    free(selection->sinks.is_found);
    *selection = (struct selection){0};
}

bool selection_takes_net(const struct selection *selection, const char *name)
{
    const char *glob = selection->options->net_glob;
    return !glob || (selection->ignores_case ? name_matches_any_case : name_matches)(glob, name);
}

bool chosen_has(const struct chosen_nodes *chosen, struct word name)
{
    int32_t number = names_find(&chosen->names, name);
    if (number != NO_NAME)
        atomic_store_explicit(&chosen->is_found[number], true, memory_order_relaxed);
    return number != NO_NAME;
}
