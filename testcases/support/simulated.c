#include "testcases/support/simulated.h"

#include "testcases/support/analysed.h"
#include "testcases/support/suite.h"

struct golden *ngspice;

void open_ngspice(void)
{
    struct error error;
    ck_assert_msg(golden_open(&(struct golden_options){0}, &ngspice, &error), "%s", error.message);
}

void close_ngspice(void)
{
    golden_close(ngspice);
    ngspice = NULL;
}

struct golden_subject every_sink(const struct random_circuit *net)
{
    return (struct golden_subject){
        .circuit = &net->circuit, .probes = net->sinks, .probe = net->sink};
}

struct golden_subject one_node(const wb_circuit *circuit, const int32_t *node)
{
    return (struct golden_subject){.circuit = circuit, .probes = 1, .probe = node};
}

struct golden_subject far_end(const wb_line *line)
{
    return (struct golden_subject){.line = line, .probes = 1};
}

void assert_simulated(const struct golden_outcome *outcome)
{
    ck_assert_msg(outcome->done, "%s", outcome->reason);
    ck_assert(outcome->used_ngspice);
}

struct oracle_timing simulated(struct golden_subject subject, double ramp)
{
    struct golden_point point;
    subject.probes = 1;
    struct golden_job job = {subject, 1, &ramp, STEP.levels, .point = &point};
    golden_measure(ngspice, &job, 1);
    assert_simulated(&job.outcome);
    return (struct oracle_timing){point.value[WB_DELAY], point.value[WB_SLEW],
                                  point.value[WB_PEAK]};
}
