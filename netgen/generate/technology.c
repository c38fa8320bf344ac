/* The processes' wires and vias are those of flow/platforms/PLATFORM/setRC.tcl in
 * The-OpenROAD-Project/OpenROAD-flow-scripts, at the commits below. Capacitance includes that to
 * neighbouring wires. Row heights and pin loads are round figures of our own, typical of each
 * process's cells. */
#include "netgen/generate/technology.h"

/* Ohms and femtofarads per micrometre; ohms for the via. */
#define LAYER(r, c, via_r)                                                                         \
    {                                                                                              \
        1e6 * (r), 1e-9 * (c), via_r                                                               \
    }

static const struct technology TECHNOLOGIES[] = {
    /* sky130hd at 83021aa8: met1 to met4. */
    {.name = "sky130",
     .layers = 4,
     .layer = {LAYER(0.8929, 0.172375, 9.249146), LAYER(0.8929, 0.136233, 4.5),
               LAYER(0.1567, 0.214962, 3.368786), LAYER(0.1567, 0.148128, 0.376635)},
     .long_layer = 0,
     .row_height = 2.7e-6,
     .pin_c = 2.5e-15},
    /* gf180 at 557e6fea: Metal2 to Metal5. */
    {.name = "gf180",
     .layers = 4,
     .layer = {LAYER(0.385861, 0.135357, 4.5), LAYER(0.206673, 0.146141, 4.5),
               LAYER(0.168609, 0.150688, 4.5), LAYER(0.0792778, 0.155595, 4.5)},
     .long_layer = 0,
     .row_height = 4e-6,
     .pin_c = 4e-15},
    /* ihp-sg13g2 at 6c7e24ac: Metal2 to Metal5. */
    {.name = "ihp130",
     .layers = 4,
     .layer = {LAYER(2.53519, 0.169121, 2), LAYER(1.54329, 0.182832, 2),
               LAYER(0.631424, 0.166454, 2), LAYER(0.684051, 0.0857431, 2)},
     .long_layer = 1,
     .row_height = 3.8e-6,
     .pin_c = 3e-15},
    /* nangate45 at 257f85b3: metal2 to metal7. That file has no vias; 5 ohms is our figure. */
    {.name = "nangate45",
     .layers = 6,
     .layer = {LAYER(3.69946, 0.0831598, 5), LAYER(3.59251, 0.104578, 5),
               LAYER(1.47169, 0.116865, 5), LAYER(1.4872, 0.110884, 5), LAYER(1.49718, 0.106865, 5),
               LAYER(0.216176, 0.115007, 5)},
     .long_layer = 1,
     .row_height = 1.4e-6,
     .pin_c = 1.5e-15},
    /* asap7 at 213c957c: M2 to M7. */
    {.name = "asap7",
     .layers = 6,
     .layer = {LAYER(29.7126, 0.184542, 17.2), LAYER(31.2872, 0.153955, 17.2),
               LAYER(18.0365, 0.189434, 17.2), LAYER(18.9936, 0.171593, 11.8),
               LAYER(11.8797, 0.176146, 11.8), LAYER(12.5097, 0.14703, 8.2)},
     .long_layer = 1,
     .row_height = 0.27e-6,
     .pin_c = 0.5e-15},
    /* The line of Table III in Agarwal, Sylvester and Blaauw, 2004. */
    {.name = "agarwal", .layers = 1, .layer = {LAYER(0.0015, 0.176, 0)}, .l = 0.246e-6},
    /* The line of Table I in Kavicharan et al. */
    {.name = "kavicharan", .layers = 1, .layer = {LAYER(0.008829, 0.18, 0)}, .l = 1.538e-6},
};

const struct technology *technology_at(size_t index)
{
    return &TECHNOLOGIES[index];
}

const char *technology_name(size_t index)
{
    return index < sizeof TECHNOLOGIES / sizeof *TECHNOLOGIES ? TECHNOLOGIES[index].name : NULL;
}

const char *process_name(size_t index)
{
    const char *name = technology_name(index);
    return name && technology_at(index)->row_height > 0 ? name : NULL;
}
