/* Generator texts. Only small nets are made: large ones take long and show nothing more. */
#include "testcases/fuzz/fuzz.h"

#include "netgen/generate/generator.h"

#include <string.h>

static bool asks_for_little(const char *text)
{
    static const struct {
        const char *key;
        double most;
    } SIZES[] = {
        {"nodes=", 200}, {"segments=", 200}, {"levels=", 4}, {"wires=", 8}, {"sinks=", 30}};
    for (size_t i = 0; i < sizeof SIZES / sizeof *SIZES; i++) {
        const char *key = strstr(text, SIZES[i].key);
        if (!key)
            continue;
        key += strlen(SIZES[i].key);
        char typed[32] = "";
        size_t length = strcspn(key, ",");
        double size = 0;
        struct error error;
        memcpy(typed, key, length < sizeof typed ? length : 0);
        if (!value_parse(typed, UNIT_COUNT, "size", &size, &error) || size > SIZES[i].most)
            return false;
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    const char *text = arena_strndup(&arena, (const char *)data, size);
    const struct source_options options = {.coupling_factor = 1};
    struct generator *generator = NULL;
    struct error error;
    if (text && !generator_matches(text)) {
        struct text hint = {0};
        generator_suggest(text, &hint);
        text_free(&hint);
    } else if (text && generator_open(text, &options, &generator, &error)) {
        generator_close(generator);
        if (asks_for_little(text))
            fuzz_source(text, size, 1);
    }
    arena_free(&arena);
    return 0;
}
