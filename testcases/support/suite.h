/* What every suite includes. Suites run from the top of the tree. */
#ifndef TESTCASES_SUPPORT_SUITE_H
#define TESTCASES_SUPPORT_SUITE_H

#include <check.h>
#include <math.h>

/* Each suite defines this, and adds its tests to `tests`. */
void add_tests(TCase *tests);

/* Fails the test unless `actual` is within `tolerance` of `expected`, relatively. */
#define assert_close(actual, expected, tolerance)                                                  \
    do {                                                                                           \
        double actual_ = (actual), expected_ = (expected);                                         \
        ck_assert_msg(fabs(actual_ - expected_) <= fabs(expected_) * (tolerance),                  \
                      "%s is %.12g, not %.12g", #actual, actual_, expected_);                      \
    } while (0)

#endif
