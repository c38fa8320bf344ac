/* Generated nets, named by a text such as `tree:nets=100,nodes=50,seed=1`. */
#ifndef NETGEN_GENERATE_GENERATOR_H
#define NETGEN_GENERATE_GENERATOR_H

#include "netgen/base/arena.h"
#include "netgen/base/text.h"
#include "netgen/source.h"
#include "netgen/value.h"

struct generator;

/* Whether `input` is a generator's name, alone or followed by a colon. */
bool generator_matches(const char *input);

/* For an input that is neither a file nor a generator: a likely spelling, if it resembles one. */
void generator_suggest(const char *input, struct text *hint);

/* Checks every key and value. `options` must outlive the generator. */
bool generator_open(const char *input, const struct source_options *options,
                    struct generator **generator, struct error *error);
void generator_close(struct generator *generator);

/* Says which of the chosen drivers and sinks have been met. */
const struct selection *generator_selection(const struct generator *generator);

size_t generator_nets(const struct generator *generator);
enum net_kind generator_kind(const struct generator *generator);

/* Net `index`, built in `arena`, with every option but `net_glob` applied. It depends on nothing
 * but the input text, the options and the index, so threads may call this at once. A net that has
 * none of the listed `sinks` is left with no name. */
bool generator_make(const struct generator *generator, size_t index, struct arena *arena,
                    struct net *net, struct error *error);

/* What a key of `input`'s generator takes: a word (tech=NAME), or a value in `unit`. */
bool generator_key(const char *input, const char *key, bool *is_word, enum unit *unit,
                   struct error *error);

/* `input` with `key` set to `value`, in place of any value that it had; NULL if memory ran out. */
char *generator_with(const char *input, const char *key, const char *value, struct arena *arena);

/* The generators, their keys and defaults, for --help. */
void generator_describe(struct text *help);

#endif
