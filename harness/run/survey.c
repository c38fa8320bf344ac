#include "harness/run/survey.h"

#include "harness/base/output.h"
#include "netgen/generate/generator.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* A peak column, and the choice of "all that suit the input", depend on whether it has inductance.
 */
static bool needs_survey(const struct run_options *options, struct arena *arena)
{
    struct strings names = {0};
    if (options->golden || options->out || options->varied.count > 0 || options->shards > 1 ||
        options->plugins.count > 0 || options->imports.count > 0 || !options->metrics ||
        !strings_split(&names, arena, options->metrics, ','))
        return true;
    for (size_t i = 0; i < names.count; i++) {
        const wb_metric *metric = wb_metric_find(names.item[i]);
        if (!metric || metric->quantities & WB_GIVES(WB_PEAK))
            return true;
    }
    return false;
}

static bool is_stream(const char *path)
{
    struct stat info;
    return strcmp(path, "-") == 0 ||
           (stat(path, &info) == 0 && (S_ISFIFO(info.st_mode) || S_ISSOCK(info.st_mode)));
}

/* Reads a file to its end for its checksum, and writes it to `copy` unless that is 0. */
static bool read_through(const char *path, int copy, struct arena *arena, const char **checksum,
                         struct error *error)
{
    bool is_standard_input = strcmp(path, "-") == 0, ok = true;
    int from = is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (from < 0)
        return refuse_at(error, path, 0, "%s", strerror(errno));
    uLong sum = 0;
    size_t bytes = 0;
    Bytef block[1 << 16];
    for (ssize_t got; ok && (got = read(from, block, sizeof block)) != 0;) {
        if (got < 0) {
            ok = errno == EINTR || refuse_at(error, path, 0, "%s", strerror(errno));
            continue;
        }
        sum = crc32_z(sum, block, (size_t)got);
        bytes += (size_t)got;
        ok = !copy || write_all(copy, "a temporary copy of the input", block, (size_t)got, error);
    }
    if (!is_standard_input)
        close(from);
    *checksum = arena_printf(arena, "crc32:%08lx:%zu", sum, bytes);
    return ok && (*checksum || fail_memory(error));
}

static bool copy_stream(struct survey *survey, size_t index, struct arena *arena,
                        struct run_file *file, struct error *error)
{
    const char *const directories[] = {getenv("TMPDIR"), "/tmp"};
    int copy = -1;
    for (size_t i = 0; copy < 0 && i < 2; i++) {
        char *name =
            directories[i] ? arena_printf(arena, "%s/wirebench-XXXXXX", directories[i]) : NULL;
        copy = name ? mkostemp(name, O_CLOEXEC) : -1;
        if (copy >= 0)
            unlink(name);
    }
    if (copy < 0)
        return cannot_write("a temporary copy of the input", error);
    survey->copy[index] = copy;
    survey->path[index] = arena_printf(arena, "/proc/self/fd/%d", copy);
    return survey->path[index] ? read_through(file->name, copy, arena, &file->checksum, error)
                               : fail_memory(error);
}

/* `kinds` is NULL to count the batches without reading them. */
static bool walk_source(struct source *source, size_t batch_nets, size_t *batches, unsigned *kinds,
                        struct error *error)
{
    struct source_batch *batch = source_batch_new();
    bool ok = batch || fail_memory(error);
    for (size_t cut = 0; ok && (ok = source_cut(source, batch_nets, batch, &cut, error)) && cut;) {
        struct net *nets = NULL;
        size_t count = 0;
        ++*batches;
        ok = !kinds || source_batch_read(batch, &nets, &count, error);
        for (size_t i = 0; ok && kinds && i < count; i++)
            *kinds |= nets[i].skip_reason ? 0 : nets[i].kind;
    }
    source_batch_free(batch);
    return ok;
}

static bool survey_file(const struct run_options *options, size_t index, size_t batch_nets,
                        size_t points, struct arena *arena, struct survey *survey,
                        struct run_file *file, struct error *error)
{
    if (is_stream(file->name) && !copy_stream(survey, index, arena, file, error))
        return false;
    struct source *source = NULL;
    size_t batches = 0;
    bool ok = source_open(survey->path[index], file->name, &options->source, &source, error) &&
              walk_source(source, batch_nets, &batches, &survey->kinds, error);
    if (ok)
        *(source_has_own_driver(source) ? &survey->needs_zero_rd : &survey->needs_default_rd) =
            true;
    source_close(source);
    survey->batches += batches * points;
    return ok &&
           (survey->copy[index] || read_through(file->name, 0, arena, &file->checksum, error));
}

static bool survey_point(const char *input, const struct source_options *options, size_t batch_nets,
                         struct survey *survey, struct error *error)
{
    struct generator *generator = NULL;
    if (!generator_open(input, options, &generator, error))
        return false;
    survey->kinds |= generator_kind(generator);
    generator_close(generator);
    struct source *source = NULL;
    bool ok = source_open(input, input, options, &source, error) &&
              walk_source(source, batch_nets, &survey->batches, NULL, error);
    source_close(source);
    return ok;
}

static bool survey_generator(const struct run_options *options, const char *input,
                             size_t batch_nets, const struct layout *layout, struct survey *survey,
                             struct error *error)
{
    struct arena scratch = {0};
    bool ok = true;
    for (size_t point = 0; ok && point < layout_points(layout); point++) {
        struct source_options source = options->source;
        const char *varied = grid_apply(layout, point, input, &source, &scratch);
        ok = varied ? survey_point(varied, &source, batch_nets, survey, error) : fail_memory(error);
        arena_reset(&scratch);
    }
    arena_free(&scratch);
    survey->needs_default_rd = true;
    return ok;
}

static bool add_other_files(const struct strings *paths, struct arena *arena,
                            struct run_record *record, struct error *error)
{
    for (size_t i = 0; i < paths->count; i++) {
        struct run_file *file = LIST_ADD(arena, record->other_file, record->other_files);
        if (!file)
            return fail_memory(error);
        *file = (struct run_file){paths->item[i], ""};
        if (!is_stream(file->name) && !read_through(file->name, 0, arena, &file->checksum, error))
            return false;
    }
    return true;
}

bool survey_inputs(const struct run_options *options, size_t batch_nets, struct arena *arena,
                   struct survey *survey, struct run_record *record, struct error *error)
{
    size_t count = options->inputs.count;
    *survey = (struct survey){.path = ARENA_NEW(arena, const char *, count),
                              .copy = ARENA_NEW(arena, int, count)};
    record->input = ARENA_NEW(arena, struct run_file, count);
    if (!survey->path || !survey->copy || !record->input)
        return fail_memory(error);
    survey->inputs = record->inputs = count;

    bool reads_files = needs_survey(options, arena), left_one = false, ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const char *input = survey->path[i] = options->inputs.item[i];
        record->input[i] = (struct run_file){input, ""};
        if (generator_matches(input))
            ok = survey_generator(options, input, batch_nets, &record->layout, survey, error);
        else if (reads_files)
            ok = survey_file(options, i, batch_nets, layout_points(&record->layout), arena, survey,
                             &record->input[i], error);
        else
            left_one = survey->needs_default_rd = survey->needs_zero_rd = true;
    }
    if (!reads_files)
        survey->kinds = 0; /* a generator gets the columns that its file would */
    if (left_one)
        survey->batches = 0;
    const char *golden = golden_is_file(options) ? options->golden : NULL;
    return ok && add_other_files(&options->plugins, arena, record, error) &&
           add_other_files(&options->imports, arena, record, error) &&
           add_other_files(&(struct strings){golden != NULL, &golden}, arena, record, error);
}

void survey_close(struct survey *survey)
{
    for (size_t i = 0; i < survey->inputs; i++)
        if (survey->copy[i])
            close(survey->copy[i]);
    *survey = (struct survey){0};
}
