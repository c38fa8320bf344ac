/* A clock H-tree. Each level is one H: two arms across, and two arms up and down from the end of
 * each, all half as long as the H is wide. The next level is half the size, so `levels` levels
 * reach 4^levels leaves, every one at the same distance from the driver. */
#include "netgen/generate/wire.h"

enum { LEVELS = WIRE_KEY_COUNT, SEGMENTS };

static size_t leaves_of(const struct settings *settings)
{
    return (size_t)1 << (2 * setting_count(settings, LEVELS));
}

static size_t nodes_of(const struct settings *settings)
{
    return 1 + (2 * leaves_of(settings) - 2) * setting_count(settings, SEGMENTS);
}

static bool settle(struct settings *settings, struct error *error)
{
    if (nodes_of(settings) > MOST_NODES)
        return refuse(error, "%zu nodes are past the limit of %d; lower levels or segments",
                      nodes_of(settings), MOST_NODES);
    return wire_settle(settings, error);
}

/* Arms are numbered as in a heap: arm a ends at node a * segments and starts where (a - 1)/2 ends.
 */
static bool draft_htree(const struct settings *settings, size_t index, struct draft *draft)
{
    (void)index;
    size_t leaves = leaves_of(settings), segments = setting_count(settings, SEGMENTS);
    if (!draft_begin(draft, "htree", nodes_of(settings), leaves))
        return false;
    double share = 0.5;
    size_t last_of_level = 6;
    for (size_t arm = 1; arm <= 2 * leaves - 2; arm++) {
        int32_t from = (int32_t)((arm - 1) / 2 * segments);
        int32_t end = wire_draft(settings, share, segments, true, from, draft);
        if (arm >= leaves - 1)
            wire_end(settings, end, draft);
        if (arm == last_of_level) {
            share /= 2;
            last_of_level = 4 * last_of_level + 6;
        }
    }
    return true;
}

const struct family HTREE_FAMILY = {
    .name = "htree",
    .summary = "a clock tree; the wire is the first H's bar, and the leaves are sinks",
    .keys = {WIRE_KEYS("500um", "sky130", "5f"),
             [LEVELS] = {"levels", UNIT_COUNT, "3", .help = "nested Hs, for 4^levels leaves", 1,
                         10},
             [SEGMENTS] = {"segments", UNIT_COUNT, "2", .help = "pi sections in each arm", 1,
                           1000}},
    .settle = settle,
    .draft = draft_htree,
};
