#ifndef METRICS_COUPLED_COUPLED_H
#define METRICS_COUPLED_COUPLED_H

#include "metrics/wirebench.h"

/* ---- Coupled RC trees, and changes to them (Pamunuwa, Elassaad and Tenhunen 2003) ----
 *
 * Each tree of a circuit has its own source. Sources are numbered in the order of their trees'
 * roots: 0 drives the victim, and the others its aggressors. One tree alone is a valid circuit.
 * Nothing here allocates or needs more than -lm. */

/* The stored sums of a circuit. It lives in the workspace, and keeps no pointer to the circuit.
 * For one thread at a time: reading transfer functions writes to it too. */
typedef struct wb_coupled wb_coupled;

/* Time and memory are linear in the circuit's size for each source. Fails with WB_BAD_ARGUMENT,
 * WB_SMALL_WORKSPACE, WB_ONLY_TREE (loops) or WB_ONLY_RC (inductance). */
WB_API size_t wb_coupled_bytes(const wb_circuit *circuit);
WB_API wb_status wb_coupled_analyse(const wb_circuit *circuit, void *workspace, size_t bytes,
                                    wb_coupled **coupled);

/* A new value, finite and >= 0, for r[index], c[index] or coupling_c[index]. */
typedef enum wb_element { WB_RESISTOR, WB_CAPACITOR, WB_COUPLING } wb_element;
typedef struct wb_change {
    wb_element element;
    size_t index;
    double value;
} wb_change;

/* Applies any number of changes, in order, and leaves the same bits as a fresh analysis would. It
 * visits the paths from the changes to their sources, and makes one pass over each aggressor that
 * they touch. On WB_BAD_ARGUMENT nothing has changed. */
WB_API wb_status wb_coupled_update(wb_coupled *coupled, const wb_change *changes, size_t count);

/* Which of the paper's stability conditions failed, and so how the poles were repaired. */
typedef enum wb_stability {
    WB_CASE_STABLE,
    WB_CASE_ONE_POLE,    /* victim: the second pole is at infinity, as in a single RC */
    WB_CASE_B,           /* victim: the poles were complex, so one pole stands in */
    WB_CASE_A,           /* aggressor: a pole was unstable */
    WB_CASE_A_NO_WINDOW, /* the same, where no pole sum gives complex poles */
    WB_CASE_B_LOW,       /* aggressor: the poles were complex, and their sum was lowered */
    WB_CASE_B_HIGH,      /* or raised */
    WB_CASE_SILENT,      /* aggressor: m1 = 0, and the model has no pulse */
    WB_CASE_COUNT
} wb_stability;

/* Such as "B-low"; never NULL. */
WB_API const char *wb_stability_name(wb_stability stability);

/* From one source to one sink: H(s) = (gain + s zero) / ((1 + s slow) (1 + s fast)). */
typedef struct wb_transfer {
    double m1, m2;           /* the circuit's exact moments; m1 <= 0 for the victim, else >= 0 */
    double gain;             /* 1 for the victim's source, 0 for an aggressor's */
    double zero, slow, fast; /* time constants, >= 0 */
    wb_stability stability;
} wb_transfer;

/* out[sink_index * sources + source], for nodes of the victim. It visits only the paths from them
 * to the source. Fails with WB_BAD_ARGUMENT, or WB_UNSTABLE where the paper's repairs fail (m2 < 0,
 * which takes capacitors within the victim); the moments are then still filled in. */
WB_API wb_status wb_coupled_transfers(wb_coupled *coupled, const int32_t *sink, size_t sinks,
                                      wb_transfer *out);

/* What one source does. */
typedef struct wb_drive {
    double swing; /* V: 1 rises, -1 falls, 0 is quiet */
    double start; /* >= 0 */
    double ramp;  /* >= 0 */
} wb_drive;

/* One sink, with a transfer function and a drive for each source. Its voltage is the sum of their
 * responses, counted from its value at rest. The functions that take one only read it, and fail
 * with WB_BAD_ARGUMENT. */
typedef struct wb_crosstalk {
    size_t sources;
    const wb_transfer *transfer;
    const wb_drive *drive;
} wb_crosstalk;

/* The largest excursion (signed), its time, and the first and last times at a quarter of it. */
typedef struct wb_pulse {
    double peak, peak_time, quarter_rise, quarter_fall;
} wb_pulse;

/* The victim must be quiet. All four are 0 where there is no pulse. */
WB_API wb_status wb_crosstalk_pulse(const wb_crosstalk *crosstalk, wb_pulse *pulse);

/* The first time at `level`, which is not 0; WB_UNDEFINED if the sink never gets there. */
WB_API wb_status wb_crosstalk_crossing(const wb_crosstalk *crosstalk, double level, double *time);

WB_API wb_status wb_crosstalk_waveform(const wb_crosstalk *crosstalk, const double *times,
                                       size_t count, double *volts);

/* The switching victim's Elmore delay with each aggressor's coupling grounded 0, 1 or 2 times, as
 * that aggressor moves with the victim, stays, or moves against it. Times and ramps are not read.
 */
WB_API wb_status wb_switch_factor_delay(const wb_crosstalk *crosstalk, double *delay);

/* Devgan's bound on the size of the peak: the sum of m1 swing / ramp over the aggressors that rise,
 * or over those that fall if that is more. WB_NEEDS_RAMP if one of them steps. */
WB_API wb_status wb_devgan_peak(const wb_crosstalk *crosstalk, double *peak);

#endif
