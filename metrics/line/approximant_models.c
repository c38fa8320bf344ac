/* The line models that Kavicharan compares: one method, with three kinds of approximant of exp(x).
 * Order k/k of the U-transform is u(k, 3), and up to 3/3 it is the Pade approximant itself. Eudes
 * cuts the series of exp(x) short, which is Pade 4/0. */
#include "metrics/core/metric.h"
#include "metrics/line/rational.h"

struct recipe {
    wb_status (*make)(int first, int second, wb_approximant *out);
    int first, second;
};

static size_t workspace_bytes(const wb_metric *self, const wb_request *request)
{
    (void)self, (void)request;
    return sizeof(struct wb_response);
}

static wb_status prepare(const wb_metric *self, const wb_analysis *analysis, void *workspace)
{
    const struct recipe *recipe = self->context;
    wb_approximant approximant;
    wb_status status = recipe->make(recipe->first, recipe->second, &approximant);
    return status ? status : wb_line_response(analysis->request.line, &approximant, workspace);
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    wb_response_measure(wb_prepared(self, sink->analysis), stimulus, self->quantities, out);
}

static wb_status waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                          const double *times, size_t count, double *volts)
{
    wb_response_waveform(wb_prepared(self, sink->analysis), ramp, times, count, volts);
    return WB_OK;
}

#define MODEL(model, approximant, paper, ...)                                                      \
    const wb_metric wb_##model = {                                                                 \
        .name = #model,                                                                            \
        .formula = "response of the line, with exp(x) as " approximant,                            \
        .source = (paper),                                                                         \
        .applies = "distributed lines, where its poles are stable",                                \
        .quantities = WB_ALL_QUANTITIES,                                                           \
        .nets = WB_FOR_LINE,                                                                       \
        .traits = WB_OWN_RAMP,                                                                     \
        .estimate = estimate,                                                                      \
        .context = &(const struct recipe){__VA_ARGS__},                                            \
        .workspace_bytes = workspace_bytes,                                                        \
        .prepare = prepare,                                                                        \
        .waveform = waveform,                                                                      \
    }

#define ORDER(k)                                                                                   \
    MODEL(u##k##k, "its U-transform " #k "/" #k, "Kavicharan 2022, eq. 3-4", wb_u_approximant, k,  \
          3);                                                                                      \
    MODEL(pade##k##k, "its Pade approximant " #k "/" #k, "Kavicharan 2022's comparison",           \
          wb_pade_approximant, k, k)

ORDER(2);
ORDER(3);
ORDER(4);
ORDER(5);
ORDER(6);
ORDER(7);
ORDER(8);
MODEL(eudes4, "its series up to x^4", "Eudes, Ravelo and Louis 2011, as used by Kavicharan 2022",
      wb_pade_approximant, 4, 0);
