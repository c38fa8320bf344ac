/* What the libFuzzer targets share. Beyond what the sanitizers catch, a target aborts if a refusal
 * has no message, or a net breaks a promise of netgen/net.h. */
#ifndef TESTCASES_FUZZ_FUZZ_H
#define TESTCASES_FUZZ_FUZZ_H

#include "netgen/source.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void require(bool holds, const char *what);

/* Reads the first `most_batches` of `input`, with options that `choice` picks. */
void fuzz_source(const char *input, size_t choice, size_t most_batches);

/* The same for a file in the working directory that holds `prefix` and then `data`. */
void fuzz_file(const char *prefix, const uint8_t *data, size_t size);

#endif
