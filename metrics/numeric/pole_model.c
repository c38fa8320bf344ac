/* Fits a sink's poles, then measures or samples their response. */
#include "metrics/numeric/pole_model.h"

static wb_status fit(const wb_metric *self, const wb_sink *sink, struct wb_response *response)
{
    const struct wb_pole_model *model = self->context;
    response->count = 0;
    return model->fit(sink, response);
}

void wb_pole_model_estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                            wb_estimate *out)
{
    struct wb_response response;
    wb_status status = fit(self, sink, &response);
    if (status)
        wb_refuse(out, status);
    else
        wb_response_measure(&response, stimulus, self->quantities, out);
}

wb_status wb_pole_model_waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                                 const double *times, size_t count, double *volts)
{
    struct wb_response response;
    wb_status status = fit(self, sink, &response);
    if (!status)
        wb_response_waveform(&response, ramp, times, count, volts);
    return status;
}
