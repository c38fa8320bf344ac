/* run.json, and the parts of it that the journal and the gate's baseline share. */
#ifndef HARNESS_RUN_RECORD_JSON_H
#define HARNESS_RUN_RECORD_JSON_H

#include "harness/base/json.h"
#include "harness/run/record.h"

#define RECORD_FILE "run.json"

void record_write(struct text *out, const struct run_record *record);

/* Reads what the run was asked and whether it finished. Its counts and tallies are left at zero, to
 * be summed again from its batches. */
bool record_read(const char *path, struct arena *arena, struct run_record *record,
                 struct error *error);

/* Says in what two runs differ, their shard's number aside; adds nothing if they are one run. */
void record_difference(struct text *out, const struct run_record *one,
                       const struct run_record *other);

json_t *json_from_files(const struct run_file *files, size_t count);
bool json_to_files(const json_t *array, struct arena *arena, struct run_file **files,
                   size_t *count);

/* "counts", "remarks" and "cross_check", as members of `object`. */
void json_put_totals(json_t *object, const struct run_counts *counts, const struct tallies *tallies,
                     const struct disagreement *disagreement);
bool json_get_totals(json_t *object, struct arena *arena, struct run_counts *counts,
                     struct tallies *tallies, struct disagreement *disagreement);

json_t *json_from_layout(const struct layout *layout);
bool json_to_layout(json_t *object, struct arena *arena, struct layout *layout);

#endif
