/* SPICE and DSPF, and with them gzip, UTF-16 and the telling of one format from another. */
#include "testcases/fuzz/fuzz.h"

#include "netgen/read/word.h"

/* A deck may include itself, as "input", but nothing outside the working directory. */
static bool may_include_elsewhere(struct word text)
{
    bool includes = false, has_slash = memchr(text.text, '/', text.length) != NULL;
    for (; text.length && !includes; text = word_after(text, 1))
        includes = word_starts(text, ".inc") || word_starts(text, ".lib");
    return includes && has_slash;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!may_include_elsewhere((struct word){(const char *)data, size}))
        fuzz_file("", data, size);
    return 0;
}
