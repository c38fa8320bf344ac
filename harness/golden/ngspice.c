/* ngspice returns 0 for most failures, so a run counts only if it complained of nothing, took
 * exactly the steps that it was given, and left finite voltages. */
#include "harness/golden/ngspice.h"

#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include <ngspice/sharedspice.h>

static const double TIME_TOLERANCE = 1e-12; /* relative */

/* What the callbacks share; like the library, there is one in a process. */
static struct {
    const struct simulation *simulation;
    size_t next_point;
    char complaint[160];
    char version[NGSPICE_VERSION_SIZE];
} spice;

static int on_message(char *message, int id, void *user)
{
    (void)id, (void)user;
    static const char ERROR_STREAM[] = "stderr ", NAME[] = "ngspice-";
    if (strncmp(message, ERROR_STREAM, strlen(ERROR_STREAM)) == 0) {
        if (!spice.complaint[0])
            snprintf(spice.complaint, sizeof spice.complaint, "%s", message + strlen(ERROR_STREAM));
    } else if (!spice.version[0] && strstr(message, NAME)) {
        sscanf(strstr(message, NAME) + strlen(NAME), "%15[0-9.+]", spice.version);
    }
    return 0;
}

/* The library is unusable once it has asked to exit. */
static int on_exit_request(int status, NG_BOOL unload, NG_BOOL quit, int id, void *user)
{
    (void)status, (void)unload, (void)quit, (void)id, (void)user;
    _exit(EXIT_FAILURE);
}

static int on_step(double now, double *step, double last_step, int redo, int id, int location,
                   void *user)
{
    (void)last_step, (void)redo, (void)id, (void)user;
    const struct simulation *simulation = spice.simulation;
    if (location != 0 || !simulation) /* 0: a step is about to be taken */
        return 0;
    if (spice.next_point < simulation->points)
        *step = simulation->time[spice.next_point++] - now;
    else
        *step = now; /* ngspice cuts this short at the deck's stop time */
    return 0;
}

static void command(const char *text)
{
    char line[32];
    snprintf(line, sizeof line, "%s", text);
    ngSpice_Command(line);
}

/* ---- Starting ---- */

static const char *const START_UP_FILES[] = {".spiceinit", "spinit"};
enum { START_UP_FILE_COUNT = sizeof START_UP_FILES / sizeof *START_UP_FILES };

static bool write_start_up_files(void)
{
    for (size_t i = 0; i < START_UP_FILE_COUNT; i++) {
        int file = open(START_UP_FILES[i], O_WRONLY | O_CREAT | O_EXCL, 0600);
        if (file < 0)
            return false;
        bool written = write(file, "*\n", 2) == 2;
        if (close(file) != 0 || !written)
            return false;
    }
    return true;
}

static void leave_private_directory(const char *name)
{
    for (size_t i = 0; i < START_UP_FILE_COUNT; i++)
        unlink(START_UP_FILES[i]);
    if (chdir("..") == 0)
        rmdir(name);
}

/* ngspice executes the first start-up files that it finds, so it is given blank ones. */
static bool initialise_under(const char *parent)
{
    char name[] = "wirebench-XXXXXX";
    if (!parent || chdir(parent) != 0 || !mkdtemp(name))
        return false;
    if (chdir(name) != 0) {
        rmdir(name);
        return false;
    }
    bool ready = write_start_up_files() && clearenv() == 0 && setenv("SPICE_SCRIPTS", ".", 1) == 0;
    if (ready) {
        ngSpice_Init(on_message, NULL, on_exit_request, NULL, NULL, NULL, NULL);
        ngSpice_Init_Sync(NULL, NULL, on_step, NULL, NULL);
    }
    leave_private_directory(name);
    return ready;
}

bool ngspice_start(char version[NGSPICE_VERSION_SIZE], struct error *error)
{
    setlocale(LC_ALL, "C");
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (!initialise_under(getenv("TMPDIR")) && !initialise_under("/tmp") &&
        !initialise_under("/dev/shm") && !initialise_under("/var/tmp"))
        return fail_system(error, "ngspice needs a temporary directory to start in; set TMPDIR");
    if (chdir("/") != 0)
        return fail_system(error, "ngspice cannot leave its temporary directory");
    if (!spice.version[0])
        command("version -s");
    command("set no_mem_check");
    memcpy(version, spice.version, NGSPICE_VERSION_SIZE);
    return true;
}

/* ---- Running ---- */

/* The deck as a NULL-ended array of lines, to be freed. */
static char **split_lines(char *deck, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += deck[i] == '\n';
    char **lines = calloc(count + 1, sizeof *lines);
    char *line = deck;
    for (size_t i = 0; lines && i < count; i++) {
        lines[i] = line;
        line = rawmemchr(line, '\n');
        *line++ = '\0';
    }
    return lines;
}

static const double *find_vector(char *name, size_t points)
{
    const vector_info *vector = ngGet_Vec_Info(name);
    return vector && vector->v_length >= (long)points ? vector->v_realdata : NULL;
}

static bool collect(struct simulation *simulation, struct error *error)
{
    size_t points = simulation->points;
    char name[16] = "time";
    const double *time = find_vector(name, points);
    if (!time)
        return refuse(error, "ngspice stopped early");
    for (size_t k = 0; k < points; k++)
        if (!(fabs(time[k] - simulation->time[k]) <= TIME_TOLERANCE * time[k]))
            return refuse(error, "ngspice left its time grid");

    for (size_t v = 0; v < simulation->vectors; v++) {
        double *volts = simulation->volts + v * points;
        if (simulation->node[v] == 0) {
            memset(volts, 0, points * sizeof *volts);
            continue;
        }
        snprintf(name, sizeof name, "n%d", (int)simulation->node[v]);
        const double *found = find_vector(name, points);
        if (!found)
            return refuse(error, "ngspice left out a node");
        for (size_t k = 0; k < points; k++) {
            if (!isfinite(found[k]))
                return refuse(error, "ngspice gave a voltage that is not finite");
            volts[k] = found[k];
        }
    }
    return true;
}

bool ngspice_run(struct simulation *simulation, struct error *error)
{
    char **lines = split_lines(simulation->deck, simulation->deck_length);
    if (!lines)
        return fail_memory(error);
    spice.simulation = simulation;
    spice.next_point = 0;
    spice.complaint[0] = '\0';
    ngSpice_Circ(lines);
    free((void *)lines);
    if (!spice.complaint[0])
        command("run");
    bool done = spice.complaint[0] ? refuse(error, "ngspice: %s", spice.complaint)
                                   : collect(simulation, error);

    /* Without all three, memory grows and a failed run finds the last one's vectors. */
    command("remcirc");
    command("destroy all");
    ngSpice_Command(NULL);
    spice.simulation = NULL;
    return done;
}
