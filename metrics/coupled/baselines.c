/* The two first-moment estimates that Pamunuwa's paper sets out to better. An aggressor's m1 is the
 * sum of R C over its coupling to the victim, which is also its share of the victim's Elmore delay.
 * Devgan's bound (ICCAD 1997) is the voltage at which an endless ramp would hold the sink. */
#include "metrics/coupled/superpose.h"

#include <math.h>

wb_status wb_switch_factor_delay(const wb_crosstalk *crosstalk, double *delay)
{
    if (!wb_crosstalk_is_valid(crosstalk) || crosstalk->drive[0].swing == 0 || !delay)
        return WB_BAD_ARGUMENT;
    double elmore = 0;
    for (size_t s = 0; s < crosstalk->sources; s++)
        elmore -= crosstalk->transfer[s].m1 * crosstalk->drive[s].swing / crosstalk->drive[0].swing;
    /* It is a sum of R C, so anything below zero is rounding. */
    *delay = fmax(elmore, 0);
    return WB_OK;
}

wb_status wb_devgan_peak(const wb_crosstalk *crosstalk, double *peak)
{
    if (!wb_crosstalk_is_valid(crosstalk) || !peak)
        return WB_BAD_ARGUMENT;
    double rising = 0, falling = 0;
    for (size_t s = 1; s < crosstalk->sources; s++) {
        const wb_drive *drive = &crosstalk->drive[s];
        if (drive->swing == 0)
            continue;
        if (drive->ramp == 0)
            return WB_NEEDS_RAMP;
        *(drive->swing > 0 ? &rising : &falling) +=
            crosstalk->transfer[s].m1 * fabs(drive->swing) / drive->ramp;
    }
    *peak = fmax(rising, falling);
    return WB_OK;
}
