#include "netgen/glob.h"

#include "netgen/read/word.h"

/* A backslash stands for itself, and failing that it escapes, for those who expect it to. */
static bool matches(const char *glob, const char *name, bool ignores_case)
{
    const char *after_star = NULL, *retry = NULL;
    while (*name) {
        if (*glob == '*') {
            after_star = ++glob;
            retry = name;
        } else if (*glob == '?' || *glob == *name ||
                   (ignores_case && lower_case(*glob) == lower_case(*name))) {
            glob++;
            name++;
        } else if (*glob == '\\' && glob[1] == *name) {
            glob += 2;
            name++;
        } else if (after_star) {
            glob = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return !glob[strspn(glob, "*")];
}

bool name_matches(const char *glob, const char *name)
{
    return matches(glob, name, false);
}

bool name_matches_any_case(const char *glob, const char *name)
{
    return matches(glob, name, true);
}
