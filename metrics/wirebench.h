/* libwirebench: interconnect delay, slew and noise metrics on plain arrays.
 *
 * Units    SI throughout: ohm, farad, henry, second, volt. The input swings from 0 to 1 V.
 * Failure  Functions return a status. None prints or exits.
 * Threads  There is no global state. Calls may run at once if they write to different memory.
 * Memory   The caller owns every array and workspace. Evaluating a tree allocates nothing. */
#ifndef WIREBENCH_H
#define WIREBENCH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define WB_API __attribute__((visibility("default")))
#else
#define WB_API
#endif

/* Changes when a structure below changes its layout. */
#define WB_ABI_VERSION 1

/* ---- Status ---- */

#define WB_STATUSES(X)                                                                             \
    X(WB_OK, "ok")                                                                                 \
    X(WB_BAD_ARGUMENT, "an argument is out of range")                                              \
    X(WB_SMALL_WORKSPACE, "the workspace is too small")                                            \
    X(WB_NO_MEMORY, "out of memory")                                                               \
    X(WB_NEEDS_SOLVER, "the circuit needs a loop solver, and none was given")                      \
    X(WB_SINGULAR, "the circuit's equations have no single solution")                              \
    X(WB_NOT_ANALYSED, "the analysis lacks something that this metric needs")                      \
    X(WB_NO_QUANTITY, "the metric does not give this quantity")                                    \
    X(WB_UNDERDAMPED, "underdamped: 4 m2 - 3 m1^2 is negative")                                    \
    X(WB_OTHER_THRESHOLD, "its constants hold for other thresholds only")                          \
    X(WB_UNSTABLE, "the model has an unstable pole")                                               \
    X(WB_UNDEFINED, "the formula is undefined for these moments")                                  \
    X(WB_ONLY_LINE, "it applies to a distributed line only")                                       \
    X(WB_ONLY_RC, "it applies to lumped nets without inductance only")                             \
    X(WB_ONLY_TREE, "it applies to trees only, and this net has loops or floating capacitors")     \
    X(WB_NEEDS_INDUCTANCE, "it needs inductance")                                                  \
    X(WB_NEEDS_RAMP, "it needs a ramp input")                                                      \
    X(WB_ONLY_STEP, "it gives this for a step input only")                                         \
    X(WB_ONLY_LUMPED, "it applies to lumped nets only")                                            \
    X(WB_NOT_CONVERGED, "its iteration did not converge")

#define WB_STATUS_NAME(name, message) name,
typedef enum wb_status { WB_STATUSES(WB_STATUS_NAME) WB_STATUS_COUNT } wb_status;

/* A constant phrase; never NULL. */
WB_API const char *wb_status_message(wb_status status);

/* ---- Circuits ---- */

#define WB_SOURCE (-1)

/* A forest of RLC trees, with any loops and floating capacitors. Values are finite and >= 0.
 * parent[i] < i, or WB_SOURCE: r[i] is then the driver's resistance, between node i and an ideal
 * source of its own. Node 0's source switches; the others stay at 0 V. */
typedef struct wb_circuit {
    size_t nodes;
    const int32_t *parent;
    const double *r; /* to the parent */
    const double *l; /* in series with r; NULL for none */
    const double *c; /* to ground */

    size_t loops; /* further branches, each within one tree */
    const int32_t *loop_from, *loop_to;
    const double *loop_r, *loop_l; /* loop_l may be NULL */

    size_t couplings; /* capacitors between two nodes, each listed once */
    const int32_t *coupling_from, *coupling_to;
    const double *coupling_c;
} wb_circuit;

/* Source, driver resistance, a uniform distributed line with these totals, and a load. All are
 * finite and >= 0. */
typedef struct wb_line {
    double rd, r, l, c, load;
} wb_line;

/* Measurement levels: 0 < low < mid < high < 1. Delay runs from the source's crossing of `mid` to
 * the sink's first; slew from the sink's first crossing of `low` to its first of `high`. */
typedef struct wb_levels {
    double low, mid, high;
} wb_levels;

typedef struct wb_stimulus {
    double ramp; /* 0-100% rise time; 0 is a step */
    wb_levels levels;
} wb_stimulus;

/* ---- Metrics ---- */

/* The peak is the largest voltage, and 1 where there is no overshoot. */
typedef enum wb_quantity { WB_DELAY, WB_SLEW, WB_PEAK, WB_QUANTITIES } wb_quantity;
#define WB_GIVES(quantity) (1u << (quantity))

enum { WB_BEFORE_FLIGHT = 1 }; /* cautions: the delay ends before a line's time of flight */

typedef struct wb_estimate {
    double value[WB_QUANTITIES]; /* finite where the status is WB_OK, and NaN elsewhere */
    wb_status status[WB_QUANTITIES];
    unsigned cautions;
} wb_estimate;

/* What a metric needs; m1 and m2 are always found. Bits. */
enum {
    WB_NEEDS_M2 = 1 << 0,
    WB_NEEDS_M3 = 1 << 1,
    WB_NEEDS_M4 = 1 << 2,
    WB_NEEDS_PI = 1 << 3 /* the net's pi model */
};

/* The nets that a metric applies to. Bits; none means all. */
enum { WB_FOR_RC = 1, WB_FOR_RLC = 2, WB_FOR_LINE = 4 };

/* Traits. Bits. */
enum {
    WB_OWN_RAMP = 1, /* it handles ramps itself; otherwise it is given steps, and PERI follows */
    WB_MONOTONE = 2, /* it does not apply where the net has inductance and is underdamped */
    WB_WHOLE_NET = 4 /* with floating capacitors, it is asked even where m1 = m2 = 0 */
};

/* What is known of one sink. H(s) = 1 + m[1] s + m[2] s^2 + ..., so m[1] < 0. */
typedef struct wb_sink {
    double m[5];    /* m[3] and m[4] may be NaN unless they were needed */
    double rd;      /* the driver's resistance */
    double c_total; /* all the capacitance that the driver charges */
    int32_t node;   /* 1 on a line */
    size_t index;   /* among the analysis's sinks */
    const struct wb_analysis *analysis;
} wb_sink;

/* Agarwal's test: the net has inductance, and the two poles that match m1 and m2 are complex. */
WB_API int wb_is_underdamped(const wb_sink *sink);

struct wb_request;

typedef struct wb_metric {
    const char *name;
    const char *formula, *source, *applies; /* for people */
    unsigned quantities;                    /* WB_GIVES bits */
    unsigned needs, nets, traits;
    /* Sets the value of each quantity that it gives. Their statuses arrive as WB_OK; it changes one
     * to say why there is no value. A value that is not finite counts as WB_UNDEFINED. */
    void (*estimate)(const struct wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out);
    const void *context; /* the metric's own */

    /* The rest may be NULL. */

    /* Work done once a net, during wb_analyse, after the moments. `prepare` gets that many bytes,
     * aligned for any type and not cleared, and wb_prepared finds them again. WB_NO_MEMORY fails
     * the analysis; any other failure becomes this metric's status at every sink. */
    size_t (*workspace_bytes)(const struct wb_metric *self, const struct wb_request *request);
    wb_status (*prepare)(const struct wb_metric *self, const struct wb_analysis *analysis,
                         void *workspace);
    /* In place of `estimate`: all of an analysis's sinks at once, those on the source included. */
    void (*batch)(const struct wb_metric *self, const wb_sink *sinks, size_t count,
                  const wb_stimulus *stimulus, wb_estimate *out);
    /* See wb_waveform. */
    wb_status (*waveform)(const struct wb_metric *self, const wb_sink *sink, double ramp,
                          const double *times, size_t count, double *volts);
} wb_metric;

/* The built-in metrics, in the order of their columns. Each is a constant, such as `wb_d2m`, and
 * naming it links only what that metric needs. */
#define WB_METRICS(X)                                                                              \
    X(elmore)                                                                                      \
    X(scaled_elmore)                                                                               \
    X(bakoglu)                                                                                     \
    X(d2m)                                                                                         \
    X(s2m)                                                                                         \
    X(scaled_s2m)                                                                                  \
    X(wbd)                                                                                         \
    X(wbs)                                                                                         \
    X(weibull)                                                                                     \
    X(lognormal)                                                                                   \
    X(gamma)                                                                                       \
    X(inverse_gamma)                                                                               \
    X(beta)                                                                                        \
    X(beta_mode)                                                                                   \
    X(primo)                                                                                       \
    X(h_gamma)                                                                                     \
    X(kahng_muddu)                                                                                 \
    X(opentimer)                                                                                   \
    X(opensta_port)                                                                                \
    X(two_pole)                                                                                    \
    X(ecm)                                                                                         \
    X(pamunuwa)                                                                                    \
    X(krylov)                                                                                      \
    X(equivalent_elmore)                                                                           \
    X(ismail_friedman)                                                                             \
    X(sakurai)                                                                                     \
    X(first_wave)                                                                                  \
    X(eudes4)                                                                                      \
    X(u22)                                                                                         \
    X(u33)                                                                                         \
    X(u44)                                                                                         \
    X(u55)                                                                                         \
    X(u66)                                                                                         \
    X(u77)                                                                                         \
    X(u88)                                                                                         \
    X(pade22)                                                                                      \
    X(pade33)                                                                                      \
    X(pade44)                                                                                      \
    X(pade55)                                                                                      \
    X(pade66)                                                                                      \
    X(pade77)                                                                                      \
    X(pade88)

#define WB_DECLARE_METRIC(name) WB_API extern const wb_metric wb_##name;
WB_METRICS(WB_DECLARE_METRIC)

/* The same as a table. Calling these links every metric, and with them GSL. */
WB_API size_t wb_metric_count(void);
WB_API const wb_metric *wb_metric_at(size_t index);       /* NULL past the end */
WB_API const wb_metric *wb_metric_find(const char *name); /* NULL if there is none */

/* A plug-in for `wirebench --plugin` defines `const wb_plugin wirebench_plugin`. */
typedef struct wb_plugin {
    int abi_version; /* WB_ABI_VERSION */
    size_t count;
    const wb_metric *metrics;
} wb_plugin;

/* ---- Analyse once, evaluate often ---- */

/* For circuits with loops, and for `krylov` with floating capacitors. Naming it links CXSparse, and
 * using it allocates; all is freed before wb_analyse returns. */
typedef struct wb_loop_solver wb_loop_solver;
WB_API extern const wb_loop_solver wb_sparse_solver;

typedef struct wb_request {
    const wb_circuit *circuit; /* exactly one of these two */
    const wb_line *line;       /* its one sink is the far end; `sinks` and `sink` are not read */
    size_t sinks;
    const int32_t *sink;             /* nodes of node 0's tree, in any order; they may repeat */
    const wb_metric *const *metrics; /* those that will be evaluated */
    size_t metric_count;
    unsigned needs;               /* anything wanted beyond what they need */
    wb_levels levels;             /* zeros mean 10, 50 and 90% */
    const wb_loop_solver *solver; /* may be NULL for a tree */
} wb_request;

typedef struct wb_pi {
    double c_near, r, c_far;
} wb_pi;

/* Lives in the workspace, which may not move. It refers to the arrays that the request and its
 * circuit point to, and is valid until they or the workspace change. The functions that take one
 * only read it, so threads may share it. There is nothing to free. */
typedef struct wb_analysis wb_analysis;

/* Enough for this request, at any alignment. It is linear in the nodes and sinks, and 0 if the
 * request is malformed. A larger workspace will do, so one can serve many nets in turn. */
WB_API size_t wb_workspace_bytes(const wb_request *request);

/* Finds the moments, and does each metric's work for the net. *analysis is NULL after a failure:
 * WB_BAD_ARGUMENT (an index, value or level out of range), WB_SMALL_WORKSPACE, or, with loops,
 * WB_NEEDS_SOLVER, WB_NO_MEMORY or WB_SINGULAR (loops that rounding leaves without a solution). */
WB_API wb_status wb_analyse(const wb_request *request, void *workspace, size_t bytes,
                            const wb_analysis **analysis);

/* These three cannot fail. The first gives one wb_sink for each sink of the request. */
WB_API const wb_sink *wb_sinks(const wb_analysis *analysis);
/* The request as it was analysed, with its levels filled in. */
WB_API const wb_request *wb_analysis_request(const wb_analysis *analysis);
/* What the metric's `prepare` wrote; NULL if it failed, or the request did not list the metric. */
WB_API const void *wb_prepared(const wb_metric *metric, const wb_analysis *analysis);

/* The load that the driver sees, without the driver's resistance or any inductance. Fails with
 * WB_NOT_ANALYSED unless WB_NEEDS_PI was asked for. */
WB_API wb_status wb_pi_model(const wb_analysis *analysis, wb_pi *pi);

/* Every sink at every ramp, each finite and >= 0: out[ramp_index * sinks + sink_index].
 * A metric that does not apply is no failure: each estimate carries the reason. A sink on the
 * source has no delay, and the input's slew. Fails with WB_BAD_ARGUMENT, or with WB_NOT_ANALYSED if
 * the metric needed to be listed in the request. */
WB_API wb_status wb_evaluate(const wb_metric *metric, const wb_analysis *analysis,
                             const double *ramps, size_t ramp_count, wb_estimate *out);

/* The model's voltage at `count` finite times, counted from the start of the input; `sink` is an
 * index among the request's. Fails with WB_BAD_ARGUMENT, WB_NO_QUANTITY where the metric implies no
 * waveform, WB_ONLY_STEP where it reaches ramps by PERI, or the reason why it does not apply. */
WB_API wb_status wb_waveform(const wb_metric *metric, const wb_analysis *analysis, size_t sink,
                             double ramp, const double *times, size_t count, double *volts);

/* ---- Plain arrays ---- */

/* m_p of node i, for p = 0 to `order`, in moments[p * nodes + i]. `scratch` holds `nodes` values,
 * and may be NULL where circuit->l is. Fails with WB_BAD_ARGUMENT or, given loops,
 * WB_NEEDS_SOLVER. Time is linear in the circuit's size. */
WB_API wb_status wb_tree_moments(const wb_circuit *circuit, size_t order, double *moments,
                                 double *scratch);

/* Step input; 50% delay and 10-90% slew, from rows of those moments or any selection from them.
 * The moments are an RC net's: m1 <= 0 <= m2. A sink on the source gets 0. These cannot fail, and
 * the result may not overlap the moments. */
WB_API void wb_elmore_delays(size_t count, const double *m1, double *delay);
WB_API void wb_d2m_delays(size_t count, const double *m1, const double *m2, double *delay);
WB_API void wb_scaled_s2m_slews(size_t count, const double *m1, const double *m2, double *slew);
/* Both, for less than the two calls cost. */
WB_API void wb_d2m_and_scaled_s2m(size_t count, const double *m1, const double *m2, double *delay,
                                  double *slew);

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

/* ---- The line models' approximants ---- */

#define WB_GREATEST_DEGREE 12

/* exp(x) = P(x)/Q(x). With w = x^2, that gives cosh x = c(w)/d(w) and sinh(x)/x = h(w)/d(w).
 * Coefficients run from the constant, which is 1, upwards; those past the degree are 0. */
typedef struct wb_approximant {
    int p_degree, q_degree;
    double p[WB_GREATEST_DEGREE + 1], q[WB_GREATEST_DEGREE + 1];
    double c[WB_GREATEST_DEGREE + 1], h[WB_GREATEST_DEGREE + 1], d[WB_GREATEST_DEGREE + 1];
} wb_approximant;

/* Degrees from 0 to WB_GREATEST_DEGREE, or WB_BAD_ARGUMENT. `eudes4` is 4/0. */
WB_API wb_status wb_pade_approximant(int p_degree, int q_degree, wb_approximant *out);

/* The U-transform u(k, n), for 2 <= k <= 10 and 1 <= n <= 13 - k, or WB_BAD_ARGUMENT. The metrics
 * `u22` to `u88` are u(k, 3). */
WB_API wb_status wb_u_approximant(int k, int n, wb_approximant *out);

#ifdef __cplusplus
}
#endif

#endif
