/* Writes one page of results/ from the nets of real designs. rewrite.sh runs it. */
#include "scripts/results/pages.h"

#include "harness/papers/present.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    bool is_cost = argc > 1 && strcmp(argv[1], "accuracy-cost") == 0;
    if (argc < 4 || (!is_cost && strcmp(argv[1], "sky130") != 0)) {
        fprintf(stderr, "usage: pages sky130|accuracy-cost OUT FILE...\n");
        return 2;
    }
    struct strings files = {(size_t)argc - 3, (const char **)(void *)(argv + 3)};
    struct error error;
    struct folder *folder = NULL;
    struct text page = {0};
    bool done =
        folder_open(argv[2], &folder, &error) &&
        (is_cost ? write_accuracy_cost : write_real_designs)(&files, &page, folder, &error) &&
        put_named(folder, &page, &error, "README.md");
    if (!done)
        fprintf(stderr, "results/%s: %s\n", argv[1], error.message);
    text_free(&page);
    folder_close(folder);
    return !done;
}
