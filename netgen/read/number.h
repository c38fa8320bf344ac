/* Decimal numbers, correctly rounded, whatever the locale. */
#ifndef NETGEN_READ_NUMBER_H
#define NETGEN_READ_NUMBER_H

/* Reads a number such as -1.5e-3 from `text`, which must go on to a byte that is no part of it.
 * `*value` is that number times 10^`shift`, rounded once, so 1.5 fF and 0.0015 pF are one double.
 * Returns where the number ends, or NULL if there is none. */
const char *number_read(const char *text, int shift, double *value);

#endif
