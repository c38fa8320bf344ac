/* Doubles as decimal digits and back, exactly, in any locale. */
#ifndef NETGEN_DECIMAL_H
#define NETGEN_DECIMAL_H

#include <stddef.h>
#include <stdint.h>

/* digits * 10^exponent */
struct decimal {
    uint64_t digits;
    int exponent;
};

enum { DECIMAL_TEXT_SIZE = 28, LARGEST_EXACT_POWER = 22 };

/* Those that a double holds exactly. */
extern const double power_of_ten[LARGEST_EXACT_POWER + 1];

/* The nearest double. */
double decimal_value(struct decimal decimal);

/* These take a finite value that is not negative. The first gives the fewest digits that read back
 * as `value`; the second keeps 1 to 15 significant digits, and is the same on every machine. */
struct decimal decimal_shortest(double value);
double decimal_round(double value, int significant);

/* The power of ten of the first digit. */
int decimal_magnitude(struct decimal decimal);

/* Writes `0.0125` or `1.25e-14`, and a terminator. Returns the length. */
size_t decimal_print(struct decimal decimal, char text[DECIMAL_TEXT_SIZE]);

#endif
