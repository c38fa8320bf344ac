/* What is asked of a subject's step responses, and the answering. */
#ifndef HARNESS_GOLDEN_MEASURE_H
#define HARNESS_GOLDEN_MEASURE_H

#include "harness/golden/golden.h"
#include "harness/golden/response.h"

struct waveform_job {
    double ramp;
    const double *times;
    size_t count;
    double *volts;
};

/* Exactly one of the three jobs is set. */
struct task {
    const struct golden_subject *subject;
    size_t sources; /* those whose responses are needed */
    struct golden_job *job;
    struct golden_crosstalk_job *crosstalk;
    const struct waveform_job *waveform;
    struct golden_outcome *outcome;
};

/* Where the answers lean hardest on the responses. A solver may try again, more finely. */
struct reliance {
    double earliest; /* s: the shortest time after a source's corner at which an answer fell */
    double
        flattest; /* V: the least slope * time at a crossing; an error in volts is divided by it */
};

/* Answers the task from responses[source * probes + probe_index]. False if a level is never
 * reached. `reliance` may be NULL. */
bool task_measure(const struct task *task, const struct response *responses,
                  struct reliance *reliance);

double task_shortest_ramp(const struct task *task);

/* Each sets the outcome. */
void task_succeed(const struct task *task);
void task_fail(const struct task *task, const char *reason);

#endif
