/* Values, lists and ranges as typed in options. What is accepted must print and read back. */
#include "testcases/fuzz/fuzz.h"

#include "netgen/value.h"

#include <math.h>

static void try_unit(const char *text, enum unit unit, struct arena *arena)
{
    struct error error;
    struct value_list list;
    if (value_parse_list(text, unit, "list", arena, &list, &error))
        for (size_t i = 0; i < list.count; i++)
            require(list.value[i] >= 0 && isfinite(list.value[i]),
                    "values are finite and not negative");
    double value, again;
    if (value_parse(text, unit, "value", &value, &error))
        require(value_parse(value_format(value, unit).text, unit, "value", &again, &error) &&
                    again == value,
                "a printed value reads back");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    const char *text = arena_strndup(&arena, (const char *)data, size);
    for (enum unit unit = UNIT_NONE; text && unit <= UNIT_METRE; unit++)
        try_unit(text, unit, &arena);
    arena_free(&arena);
    return 0;
}
