/* Finds the word that a user most likely meant: offer each known word, then ask for the hint. */
#ifndef NETGEN_BASE_SPELLING_H
#define NETGEN_BASE_SPELLING_H

#include <stddef.h>

struct spelling {
    const char *typed; /* set this and zero the rest */
    size_t distance;
    char hint[160]; /* "; did you mean 'd2m'?", or empty where nothing offered was close */
};

void spelling_offer(struct spelling *spelling, const char *known);

#endif
