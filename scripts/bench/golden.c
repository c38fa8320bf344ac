/* CPU time per net of a whole `wirebench validate`, workers included, against one `ngspice -b` per
 * net whose options are tuned to the same 0.01%. Rounds alternate, and each figure is its best. */
#include "harness/golden/netlist.h"
#include "netgen/generate/generator.h"

#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS = 3, BASELINE_NETS = 40, BASELINE_STEPS = 1000 };
static const double DRIVER = 100; /* ohm: the program's default */

static _Noreturn void quit(const char *why)
{
    fprintf(stderr, "golden: %s\n", why);
    exit(EXIT_FAILURE);
}

/* Runs a shell command, and returns the CPU time that it and its children took. */
static double cpu_seconds(char *command)
{
    char shell[] = "sh", option[] = "-c", *arguments[] = {shell, option, command, NULL};
    pid_t process;
    int status;
    struct rusage usage;
    if (posix_spawnp(&process, shell, NULL, NULL, arguments, environ) != 0 ||
        wait4(process, &status, 0, &usage) != process || status != 0)
        quit(command);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

static void write_tuned_deck(struct net *net, struct arena *arena, FILE *file)
{
    net->r[0] = DRIVER;
    wb_circuit circuit = {.nodes = net->nodes, .parent = net->parent, .r = net->r, .c = net->c};
    struct golden_subject subject = {.circuit = &circuit, .probes = 1, .probe = &net->sink->node};
    struct network network;
    if (!network_prepare(&subject, arena, &network))
        quit("out of memory");
    struct netlist netlist = {0};
    netlist_add_driven_network(&netlist, &network, arena);
    double stop = 10 * network.slowest_rc;
    fprintf(file, "tuned\n%sv1 n%d 0 pwl(0 0 %g 1)\n", text_string(&netlist.text),
            NETLIST_SOURCE_NODE, 1e-9 * stop);
    fprintf(file, ".options noacct reltol=1e-7 trtol=1 chgtol=1e-20\n.tran %g %g\n",
            stop / BASELINE_STEPS, stop);
    for (size_t s = 0; s < net->sinks; s++) {
        int node = NETLIST_SOURCE_NODE + network.merged[net->sink[s].node];
        fprintf(file, ".meas tran d%zu when v(n%d)=0.5 rise=1\n", s, node);
        fprintf(file, ".meas tran s%zu trig v(n%d) val=0.1 rise=1 targ v(n%d) val=0.9 rise=1\n", s,
                node, node);
    }
    fputs(".end\n", file);
    netlist_free(&netlist);
}

/* Writes the generator's first nets as decks, into the current directory. */
static void write_tuned_decks(const char *input)
{
    struct source_options options = {.coupling_factor = 1};
    struct generator *generator;
    struct error error;
    struct arena arena = {0};
    if (!generator_open(input, &options, &generator, &error))
        quit(error.message);
    for (size_t i = 0; i < BASELINE_NETS; i++) {
        struct net net;
        if (!generator_make(generator, i, &arena, &net, &error))
            quit(error.message);
        FILE *file = fopen(arena_printf(&arena, "%zu.sp", i), "w");
        if (!file)
            quit("cannot write a deck");
        write_tuned_deck(&net, &arena, file);
        fclose(file);
    }
    generator_close(generator);
    arena_free(&arena);
}

struct trial {
    const char *title, *options, *target;
    int nodes, nets;
};

static void compare(const struct trial *trial, const char *build)
{
    struct arena arena = {0};
    char *input = arena_printf(&arena, "tree:nets=%d,nodes=%d", trial->nets, trial->nodes);
    char *validate = arena_printf(&arena, "'%s/wirebench' validate %s --jobs 1 %s >/dev/null",
                                  build, input, trial->options);
    char tuned[] = "for deck in *.sp; do ngspice -b $deck || exit; done >log 2>&1";
    char check[] = "grep -q '^d0 *=' log && ! grep -qi failed log";
    write_tuned_decks(input);
    double ours = INFINITY, baseline = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        ours = fmin(ours, cpu_seconds(validate) / trial->nets);
        baseline = fmin(baseline, cpu_seconds(tuned) / BASELINE_NETS);
        cpu_seconds(check);
    }
    printf("%s, CPU per %d-node net | %.3g ms | %.3g ms | %.0fx | %s\n", trial->title, trial->nodes,
           1e3 * ours, 1e3 * baseline, baseline / ours, trial->target);
    arena_free(&arena);
}

int main(int count, char **arguments)
{
    static const struct trial TRIALS[] = {
        {"ngspice golden", "", "20x", 20, 2000},
        {"ngspice golden", "", "12x", 100, 600},
        {"Exact golden", "--metrics elmore --golden exact", "200x", 100, 4000},
    };
    char *build = realpath(count > 1 ? arguments[1] : "build", NULL);
    char directory[] = "/tmp/wirebench-bench-XXXXXX", clean[] = "rm log *.sp";
    if (!build || !mkdtemp(directory) || chdir(directory) != 0)
        quit("needs the build directory, and room in /tmp");
    for (size_t i = 0; i < sizeof TRIALS / sizeof *TRIALS; i++)
        compare(&TRIALS[i], build);
    cpu_seconds(clean);
    free(build);
    return rmdir(directory) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
