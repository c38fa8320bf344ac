/* The papers, in the order in which `reproduce` takes them. */
#include "harness/papers/paper.h"

const struct paper *paper_at(size_t index)
{
    static const struct paper *const papers[] = {&agarwal_paper, &kar_paper, &kavicharan_paper,
                                                 &pamunuwa_paper, &beta_paper};
    return index < sizeof papers / sizeof(const void *) ? papers[index] : NULL;
}
