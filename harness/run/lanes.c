#include "harness/run/lanes.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

struct slot {
    bool is_ready, ok;
    struct error error;
};

struct crew {
    const struct lanes_job *job;
    struct slot *slot;

    pthread_mutex_t cutting; /* guards the next two */
    size_t cuts;
    bool at_end;

    pthread_mutex_t lock; /* guards the rest, and each slot's `is_ready` */
    pthread_cond_t slot_freed;
    size_t commits;
    bool is_committing;
    const struct error *failure;
};

struct lane {
    struct crew *crew;
    size_t index;
    pthread_t thread;
};

static bool wait_for_slot(struct crew *crew)
{
    pthread_mutex_lock(&crew->lock);
    while (!crew->failure && crew->cuts - crew->commits == crew->job->slots)
        pthread_cond_wait(&crew->slot_freed, &crew->lock);
    bool go_on = !crew->failure;
    pthread_mutex_unlock(&crew->lock);
    return go_on;
}

/* A cut that fails still takes a slot, so that its error comes in its turn. */
static bool cut_next(struct crew *crew, size_t lane, size_t *index)
{
    const struct lanes_job *job = crew->job;
    pthread_mutex_lock(&crew->cutting);
    bool found = !crew->at_end && wait_for_slot(crew);
    if (found) {
        *index = crew->cuts % job->slots;
        struct slot *slot = &crew->slot[*index];
        slot->ok = job->cut(job->context, lane, *index, &found, &slot->error);
        crew->at_end = !slot->ok || !found;
        found |= !slot->ok;
        crew->cuts += found;
    }
    pthread_mutex_unlock(&crew->cutting);
    return found;
}

/* Whichever lane finds the next item ready commits it, and any that follow. */
static void hand_in(struct crew *crew, struct slot *finished)
{
    const struct lanes_job *job = crew->job;
    pthread_mutex_lock(&crew->lock);
    finished->is_ready = true;
    while (!crew->is_committing && !crew->failure) {
        size_t index = crew->commits % job->slots;
        struct slot *slot = &crew->slot[index];
        if (!slot->is_ready)
            break;
        crew->is_committing = true;
        pthread_mutex_unlock(&crew->lock);
        bool ok = slot->ok && job->commit(job->context, index, &slot->error);
        pthread_mutex_lock(&crew->lock);
        crew->is_committing = slot->is_ready = false;
        crew->commits++;
        if (!ok)
            crew->failure = &slot->error;
        pthread_cond_signal(&crew->slot_freed);
    }
    pthread_mutex_unlock(&crew->lock);
}

static void *run_lane(void *argument)
{
    const struct lane *lane = argument;
    const struct lanes_job *job = lane->crew->job;
    for (size_t index = 0; cut_next(lane->crew, lane->index, &index);) {
        struct slot *slot = &lane->crew->slot[index];
        slot->ok = slot->ok && job->work(job->context, lane->index, index, &slot->error);
        hand_in(lane->crew, slot);
    }
    return NULL;
}

static void run_crew(struct crew *crew, struct lane *lanes)
{
    /* Where the system gives fewer threads, the work is the same, only slower. */
    size_t started = 1;
    for (; started < crew->job->lanes; started++) {
        lanes[started] = (struct lane){.crew = crew, .index = started};
        if (pthread_create(&lanes[started].thread, NULL, run_lane, &lanes[started]) != 0)
            break;
    }
    lanes[0] = (struct lane){.crew = crew};
    run_lane(&lanes[0]);
    while (--started > 0)
        pthread_join(lanes[started].thread, NULL);
}

bool lanes_run(const struct lanes_job *job, struct error *error)
{
    struct crew crew = {
        .job = job,
        .slot = calloc(job->slots, sizeof *crew.slot),
        .cutting = PTHREAD_MUTEX_INITIALIZER,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .slot_freed = PTHREAD_COND_INITIALIZER,
    };
    struct lane *lanes = calloc(job->lanes, sizeof *lanes);
    bool ok = (crew.slot && lanes) || fail_memory(error);
    if (ok)
        run_crew(&crew, lanes);
    if (crew.failure) {
        *error = *crew.failure;
        ok = false;
    }
    free(lanes);
    free(crew.slot);
    return ok;
}

size_t lanes_allowed(void)
{
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (size_t)count : 1;
}
