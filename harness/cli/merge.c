#include "harness/cli/command.h"

static bool join_shards(const void *context, const struct run_observer *observers, size_t count,
                        struct run_result *result, struct error *error)
{
    const struct arguments *arguments = context;
    return run_merge(&arguments->words, pairs_get(&arguments->options, "out"), observers, count,
                     result, error);
}

static enum exit_status merge(const struct arguments *arguments)
{
    if (arguments->words.count > 0 && pairs_get(&arguments->options, "out"))
        return produce_and_summarise(arguments, join_shards, arguments);
    return report_error(&(struct error){
        .message = "merge needs the shards' directories, and --out DIR for the whole"});
}

const struct command merge_command = {
    .name = "merge",
    .words = "DIR... --out DIR",
    .summary = "Join the shards of a run into one result",
    .help = "The CSV files equal those of an unsharded run, byte for byte. A shard that is "
            "missing, repeated, unfinished or of another "
            "run is named, and the exit status is 3.\n"
            "\n"
            "Examples:\n"
            "  wirebench validate chip.spef.gz --shard 0/2 --out parts/0\n"
            "  wirebench validate chip.spef.gz --shard 1/2 --out parts/1\n"
            "  wirebench merge parts/* --out run\n",
    .groups = OPTIONS_FORMAT | OPTIONS_OUT,
    .run = merge,
};
