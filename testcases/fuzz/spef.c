#include "testcases/fuzz/fuzz.h"

/* The prefix makes every input SPEF, and leaves the header to the input. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_file("*NAME_MAP\n", data, size);
    return 0;
}
