/* The fields of a card, which is a terminated string. */
#ifndef NETGEN_READ_DECK_FIELD_H
#define NETGEN_READ_DECK_FIELD_H

#include "netgen/read/word.h"

/* `key=value`, or a value alone, whose key is empty. */
struct field {
    struct word key, value;
};

/* Each moves `*card` past what it returns, which is empty at the end. A name may stand in
 * parentheses and may hold them; a value may hold spaces within brackets or quotes. */
struct word take_name(const char **card);
struct field take_field(const char **card);

/* A name on a .subckt or X card; empty where the parameters start. */
struct word take_port(const char **card);

/* A field of `.param`, where a value goes on to the next `key=`. */
struct field take_assignment(const char **card);

/* Whether the next field has a key, or is the word `params:` that goes before such fields. */
bool at_parameters(const char *card);

struct word unquoted(struct word word);

/* Reads a number, its scale suffix, and the unit that SPICE ignores: 1.5, 2meg, 4fF. Returns where
 * they end, or NULL if there is no number. */
const char *scaled_number(const char *text, double *value);

#endif
