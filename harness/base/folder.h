/* The directory behind --out. It lists the files that we wrote in `.wirebench-files`, and nothing
 * else in it is ever replaced or removed. One process holds it at a time. */
#ifndef HARNESS_BASE_FOLDER_H
#define HARNESS_BASE_FOLDER_H

#include "netgen/base/text.h"

struct folder;

/* Creates the directory, and its parents, if need be. */
bool folder_open(const char *path, struct folder **folder, struct error *error);
void folder_close(struct folder *folder); /* accepts NULL */

/* Makes `name` ours, and creates the directory that it names, as in "plots/a.svg". Refuses if a
 * file of that name is someone else's. */
bool folder_claim(struct folder *folder, const char *name, struct error *error);

/* Claims `name`, and writes it whole or not at all. */
bool folder_put(struct folder *folder, const char *name, const struct text *content,
                struct error *error);

/* Removes every file of ours but the one named `spared`, which may be NULL. */
bool folder_clear(struct folder *folder, const char *spared, struct error *error);

/* Valid until the folder is closed; NULL if memory ran out. */
const char *folder_path(struct folder *folder, const char *name);

#endif
