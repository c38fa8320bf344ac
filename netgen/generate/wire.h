/* A uniform wire, given by its totals or by its length. Families that are made of such wires start
 * their keys with WIRE_KEYS. */
#ifndef NETGEN_GENERATE_WIRE_H
#define NETGEN_GENERATE_WIRE_H

#include "netgen/generate/family.h"
#include "netgen/generate/technology.h"

/* Enough to lose nothing that a user typed, and to drop the rounding error of a product. */
enum { WIRE_DIGITS = 14 };

enum {
    WIRE_R,
    WIRE_L,
    WIRE_C,
    WIRE_LENGTH,
    WIRE_TECH,
    WIRE_R_PER_MM,
    WIRE_L_PER_MM,
    WIRE_C_PER_MM,
    WIRE_LOAD,
    WIRE_KEY_COUNT
};

#define WIRE_KEYS(length, tech, load)                                                              \
    [WIRE_R] = {"r", UNIT_OHM, NULL, .help = "total resistance; else from the length"},            \
    [WIRE_L] = {"l", UNIT_HENRY, NULL, .help = "total inductance; else from the length"},          \
    [WIRE_C] = {"c", UNIT_FARAD, NULL,                                                             \
                .help = "total capacitance to ground; else from the length"},                      \
    [WIRE_LENGTH] = {"length", UNIT_METRE, length, .help = "of the wire", 1e-9},                   \
    [WIRE_TECH] = {"tech", UNIT_NONE, tech, .help = "", .word = technology_name},                  \
    [WIRE_R_PER_MM] = {"r_per_mm", UNIT_OHM, NULL, .help = "in place of the technology's"},        \
    [WIRE_L_PER_MM] = {"l_per_mm", UNIT_HENRY, NULL, .help = "in place of the technology's"},      \
    [WIRE_C_PER_MM] = {"c_per_mm", UNIT_FARAD, NULL, .help = "in place of the technology's"},      \
    [WIRE_LOAD] = {"load", UNIT_FARAD, load, .help = "capacitance at a far end"}

/* Leaves the totals at WIRE_R, WIRE_L and WIRE_C, and sets the kind. */
bool wire_settle(struct settings *settings, struct error *error);

/* `per_mm` times the length. */
double wire_total(const struct settings *settings, double per_mm);

/* A `share` of the wire, from node `from`, as sections of series R and L. A pi section has half its
 * C at each end; the other kind has all of it at its far end. Returns the last node. */
int32_t wire_draft(const struct settings *settings, double share, size_t sections, bool is_pi,
                   int32_t from, struct draft *draft);

/* Adds the load to `node`, and makes it a sink. */
void wire_end(const struct settings *settings, int32_t node, struct draft *draft);

#endif
