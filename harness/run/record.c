#include "harness/run/record.h"

#include <string.h>

bool tallies_add(struct tallies *tallies, struct arena *arena, const char *subject,
                 const char *remark, size_t count)
{
    for (size_t i = 0; i < tallies->count; i++) {
        struct tally *tally = &tallies->item[i];
        if (strcmp(tally->subject, subject) == 0 && strcmp(tally->remark, remark) == 0) {
            tally->count += count;
            return true;
        }
    }
    struct tally fresh = {arena_strdup(arena, subject), arena_strdup(arena, remark), count};
    struct tally *last =
        fresh.subject && fresh.remark ? LIST_ADD(arena, tallies->item, tallies->count) : NULL;
    if (last)
        *last = fresh;
    return last != NULL;
}

void counts_add(struct run_counts *total, const struct run_counts *part)
{
    total->nets += part->nets;
    total->sinks += part->sinks;
    total->skipped += part->skipped;
    total->failed += part->failed;
    total->passed_over += part->passed_over;
    total->by_ngspice += part->by_ngspice;
    total->warned += part->warned;
}
