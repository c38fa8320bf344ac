/* Parent and worker talk over a socket pair. A request is its sizes, the deck, the times and the
 * nodes; a reply is its verdict and, if that is good, the voltages. The parent never waits without
 * a time limit. */
#include "harness/golden/worker.h"

#include "netgen/base/arena.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WAIT_SLICE_MS = 50 };
static const double START_TIME_LIMIT = 30; /* s */

struct request {
    size_t deck_length, points, vectors;
};

struct reply {
    bool done;
    char text[199]; /* why not; in the first reply, ngspice's version */
};

/* ---- The channel ---- */

/* One end of an exchange. Time is counted in slices spent waiting, so a run that is suspended and
 * continued loses none. */
struct exchange {
    int channel;
    double time_left;
};

enum direction { SEND, RECEIVE };

static bool transfer(struct exchange *exchange, enum direction direction, void *bytes, size_t size)
{
    for (char *next = bytes; size > 0;) {
        ssize_t moved = direction == SEND
                            ? send(exchange->channel, next, size, MSG_DONTWAIT | MSG_NOSIGNAL)
                            : recv(exchange->channel, next, size, MSG_DONTWAIT);
        if (moved > 0) {
            next += moved;
            size -= (size_t)moved;
            continue;
        }
        if (moved == 0 || (errno != EAGAIN && errno != EINTR) || exchange->time_left <= 0)
            return false;
        struct pollfd ready = {exchange->channel, direction == SEND ? POLLOUT : POLLIN, 0};
        int slice = isinf(exchange->time_left)
                        ? -1
                        : (int)ceil(fmin(WAIT_SLICE_MS, exchange->time_left * 1e3));
        if (poll(&ready, 1, slice) == 0)
            exchange->time_left -= slice * 1e-3;
    }
    return true;
}

static bool transfer_input(struct exchange *exchange, enum direction direction,
                           const struct simulation *run)
{
    return transfer(exchange, direction, run->deck, run->deck_length) &&
           transfer(exchange, direction, run->time, run->points * sizeof *run->time) &&
           transfer(exchange, direction, run->node, run->vectors * sizeof *run->node);
}

static bool transfer_volts(struct exchange *exchange, enum direction direction,
                           const struct simulation *run)
{
    return transfer(exchange, direction, run->volts,
                    run->vectors * run->points * sizeof *run->volts);
}

/* ---- The worker's side ---- */

static bool send_reply(struct exchange *exchange, bool done, const char *text)
{
    struct reply reply = {.done = done};
    snprintf(reply.text, sizeof reply.text, "%.*s", (int)sizeof reply.text - 1, text);
    return transfer(exchange, SEND, &reply, sizeof reply);
}

static bool serve_request(struct exchange *exchange, struct arena *arena)
{
    struct request request;
    if (!transfer(exchange, RECEIVE, &request, sizeof request))
        return false;
    struct simulation run = {
        .deck = arena_take(arena, request.deck_length, 1),
        .deck_length = request.deck_length,
        .points = request.points,
        .time = arena_take(arena, request.points, sizeof(double)),
        .vectors = request.vectors,
        .node = arena_take(arena, request.vectors, sizeof(int32_t)),
        .volts = arena_take(arena, request.vectors * request.points, sizeof(double)),
    };
    if (!run.deck || !run.time || !run.node || !run.volts ||
        !transfer_input(exchange, RECEIVE, &run))
        return false;
    struct error error;
    if (!ngspice_run(&run, &error))
        return send_reply(exchange, false, error.message);
    return send_reply(exchange, true, "") && transfer_volts(exchange, SEND, &run);
}

static void close_between(int first, int last)
{
    if (first <= last && close_range((unsigned)first, (unsigned)last, 0) != 0)
        for (long file = first, limit = sysconf(_SC_OPEN_MAX); file <= last && file < limit; file++)
            close((int)file);
}

/* Another worker's channel, left open here, would hide that worker's death from the parent. */
static int keep_only(int channel)
{
    if (channel <= STDERR_FILENO)
        channel = fcntl(channel, F_DUPFD, STDERR_FILENO + 1);
    int null = open("/dev/null", O_RDWR);
    for (int file = 0; file <= STDERR_FILENO; file++)
        if (dup2(null, file) < 0)
            close(file);
    close_between(STDERR_FILENO + 1, channel - 1);
    close_between(channel + 1, INT32_MAX);
    return channel;
}

/* What the terminal sends to the whole group is the parent's to act on. */
static void reset_signals(void)
{
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, SIGQUIT);
    sigaddset(&blocked, SIGHUP);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
}

/* Signals stay blocked, and the parent's death unheeded, until the temporary directory is gone. */
static _Noreturn void serve(int channel, pid_t parent)
{
    struct exchange exchange = {keep_only(channel), INFINITY};
    char version[NGSPICE_VERSION_SIZE];
    struct error error;
    bool started = ngspice_start(version, &error);
    reset_signals();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() == parent && send_reply(&exchange, started, started ? version : error.message)) {
        struct arena arena = {0};
        while (started && serve_request(&exchange, &arena))
            arena_reset(&arena);
    }
    _exit(EXIT_SUCCESS);
}

/* ---- The parent's side ---- */

/* Returns the wait status. Reaping also adds the worker's CPU time to this process's children's. */
static int end_process(struct worker *worker)
{
    int status = 0;
    kill(worker->process, SIGKILL);
    while (waitpid(worker->process, &status, 0) < 0 && errno == EINTR)
        continue;
    close(worker->channel);
    worker->process = 0;
    return status;
}

void worker_stop(struct worker *worker)
{
    if (worker->process)
        end_process(worker);
}

static bool receive_reply(struct exchange *exchange, struct reply *reply)
{
    bool received = transfer(exchange, RECEIVE, reply, sizeof *reply);
    reply->text[sizeof reply->text - 1] = '\0';
    return received;
}

static bool fork_process(struct worker *worker, struct error *error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return fail_system(error, "cannot start ngspice: %s", strerror(errno));
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t parent = getpid(), process = fork();
    if (process == 0)
        serve(ends[1], parent);
    int cause = errno;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return fail_system(error, "cannot start ngspice: %s", strerror(cause));
    }
    worker->process = process;
    worker->channel = ends[0];
    return true;
}

bool worker_start(struct worker *worker, struct error *error)
{
    if (!fork_process(worker, error))
        return false;
    struct exchange exchange = {worker->channel, START_TIME_LIMIT};
    struct reply reply;
    bool replied = receive_reply(&exchange, &reply);
    if (!replied || !reply.done) {
        end_process(worker);
        return fail_system(error, "%s", replied ? reply.text : "ngspice did not start");
    }
    snprintf(worker->version, sizeof worker->version, "%.*s", NGSPICE_VERSION_SIZE - 1, reply.text);
    return true;
}

static bool is_stopped(pid_t process)
{
    siginfo_t news = {0};
    return waitid(P_PID, (id_t)process, &news, WSTOPPED | WNOHANG | WNOWAIT) == 0 && news.si_pid;
}

enum attempt { DONE, FAILED, INTERRUPTED };

static enum attempt attempt(struct worker *worker, const struct simulation *run,
                            struct error *error)
{
    if (!worker->process && !worker_start(worker, error))
        return INTERRUPTED;
    struct exchange exchange = {worker->channel, worker->time_limit};
    struct request request = {run->deck_length, run->points, run->vectors};
    struct reply reply;
    if (transfer(&exchange, SEND, &request, sizeof request) &&
        transfer_input(&exchange, SEND, run) && receive_reply(&exchange, &reply)) {
        if (!reply.done) {
            end_process(worker);
            error_set(error, false, "%s", reply.text);
            return FAILED;
        }
        if (transfer_volts(&exchange, RECEIVE, run))
            return DONE;
    }
    bool stopped = is_stopped(worker->process);
    int status = end_process(worker);
    if (exchange.time_left <= 0) {
        error_set(error, true, "ngspice did not finish within %g s", worker->time_limit);
        return stopped ? INTERRUPTED : FAILED;
    }
    error_set(error, true, "the ngspice worker died (%s)",
              WIFSIGNALED(status) ? sigdescr_np(WTERMSIG(status)) : "it exited");
    return INTERRUPTED;
}

bool worker_run(struct worker *worker, const struct simulation *simulation, struct error *error)
{
    enum attempt result = attempt(worker, simulation, error);
    if (result == INTERRUPTED)
        result = attempt(worker, simulation, error);
    return result == DONE;
}
