#include "testcases/fuzz/fuzz.h"

#include "testcases/support/soundness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NETS_A_BATCH = 3 };

static const struct source_options OPTIONS[] = {
    {.coupling_factor = 1},
    {.keep_detail = true, .corner = CORNER_MAX, .pin_load = 1e-15},
    {.coupling_factor = 1, .driver = "in,p:Z,gnd", .keep_detail = true},
    {.coupling_factor = 2, .driver = "in", .sinks = "out,q:A,n1", .corner = CORNER_MIN},
    {.coupling_factor = 1, .sinks = "all", .net_glob = "*?"},
};

void require(bool holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", what);
    abort();
}

static bool read_batches(struct source *source, struct source_batch *batch, size_t most_batches,
                         struct error *error)
{
    for (size_t cut = 1, batches = 0; cut && batches < most_batches; batches++) {
        struct net *nets;
        size_t count;
        if (!source_cut(source, NETS_A_BATCH, batch, &cut, error) ||
            !source_batch_read(batch, &nets, &count, error))
            return false;
        for (size_t i = 0; i < count; i++)
            require(!broken_promise(&nets[i]), broken_promise(&nets[i]));
        require(source_progress(source) <= 1, "progress is a share");
    }
    const char *warnings = source_warnings(source);
    require(!*warnings || warnings[strlen(warnings) - 1] == '\n', "warnings are whole lines");
    return true;
}

void fuzz_source(const char *input, size_t choice, size_t most_batches)
{
    const struct source_options *options = &OPTIONS[choice % (sizeof OPTIONS / sizeof *OPTIONS)];
    struct error error = {.message = ""};
    struct source *source = NULL;
    struct source_batch *batch = source_batch_new();
    bool is_read = source_open(input, input, options, &source, &error) &&
                   read_batches(source, batch, most_batches, &error);
    require(is_read || (*error.message && !error.is_system), "a refusal blames the input");
    source_batch_free(batch);
    source_close(source);
}

void fuzz_file(const char *prefix, const uint8_t *data, size_t size)
{
    remove("input"); /* some file systems flush a file that is truncated and rewritten */
    FILE *file = fopen("input", "wb");
    require(file && fputs(prefix, file) >= 0 && fwrite(data, 1, size, file) == size &&
                fclose(file) == 0,
            "the working directory can be written");
    fuzz_source("input", size, SIZE_MAX);
}
