/* `wirebench generate`: copies the nets of any source into a SPEF or SPICE file. */
#include "harness/base/output.h"
#include "harness/cli/command.h"
#include "netgen/generate/generator.h"
#include "netgen/write/writer.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <zlib.h>

enum { NETS_PER_BATCH = 16, FLUSH_BYTES = 1 << 16, GZIP_WINDOW = 15 + 16, GZIP_MEMORY = 8 };
enum { MOST_NET_WARNINGS = 20 };

struct copy {
    const char *input, *path;
    struct source *source;
    struct writer writer;
    struct output output;
    bool is_gzip;
    z_stream gzip;
    size_t written, skipped, warnings;
};

static const struct {
    const char *name;
    enum file_format format;
} FORMATS[] = {{"spef", FILE_SPEF}, {"sp", FILE_SPICE},   {"spice", FILE_SPICE},
               {"cir", FILE_SPICE}, {"dspf", FILE_SPICE}, {"spf", FILE_SPICE}};

static bool find_format(const char *name, size_t length, enum file_format *format)
{
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++)
        if (strlen(FORMATS[i].name) == length && strncasecmp(name, FORMATS[i].name, length) == 0) {
            *format = FORMATS[i].format;
            return true;
        }
    return false;
}

static bool choose_format(struct copy *copy, const char *asked, struct error *error)
{
    size_t length = strlen(copy->path);
    copy->is_gzip = length > 3 && strcasecmp(copy->path + length - 3, ".gz") == 0;
    if (asked)
        return find_format(asked, strlen(asked), &copy->writer.format) ||
               refuse(error, "--format: generate writes spef or spice, not '%s'", asked);
    const char *end = copy->path + length - (copy->is_gzip ? 3 : 0);
    const char *dot = memrchr(copy->path, '.', (size_t)(end - copy->path));
    return strcmp(copy->path, "-") == 0 ||
           (dot && find_format(dot + 1, (size_t)(end - dot - 1), &copy->writer.format)) ||
           refuse(error, "%s: end the name in .spef or .sp, or give --format", copy->path);
}

static bool read_request(const struct arguments *arguments, struct copy *copy, struct error *error)
{
    if (arguments->words.count != 1)
        return refuse(error,
                      "generate takes one input, as in 'generate routed:nets=100 -o a.spef'");
    copy->input = arguments->words.item[0];
    copy->path = pairs_get(&arguments->options, "output");
    if (!copy->path)
        return refuse(error, "generate needs -o FILE, or -o - for standard output");
    if (is_one_file(copy->input, copy->path))
        return refuse(error, "%s: the output would replace the input", copy->path);
    return choose_format(copy, pairs_get(&arguments->options, "format"), error);
}

static bool flush(struct copy *copy, bool is_last, struct error *error)
{
    struct text *text = &copy->writer.text;
    if (!copy->is_gzip && !output_write(&copy->output, text->bytes, text->length, error))
        return false;
    copy->gzip.next_in = (Bytef *)text->bytes;
    copy->gzip.avail_in = (uInt)text->length;
    for (copy->gzip.avail_out = 0; copy->is_gzip && copy->gzip.avail_out == 0;) {
        Bytef packed[FLUSH_BYTES];
        copy->gzip.next_out = packed;
        copy->gzip.avail_out = sizeof packed;
        deflate(&copy->gzip, is_last ? Z_FINISH : Z_NO_FLUSH);
        copy->gzip.next_out = NULL;
        if (!output_write(&copy->output, packed, sizeof packed - copy->gzip.avail_out, error))
            return false;
    }
    text_clear(text);
    return true;
}

static bool copy_net(struct copy *copy, const struct net *net, struct error *error)
{
    if ((net->skip_reason || net->warning) && copy->warnings++ < MOST_NET_WARNINGS)
        print_warning("%s:%ld: net %s%s: %s", copy->input, net->line, net->name,
                      net->skip_reason ? " is left out" : "",
                      net->skip_reason ? net->skip_reason : net->warning);
    if (net->skip_reason) {
        copy->skipped++;
        return true;
    }
    if (net->kind == NET_DISTRIBUTED)
        print_warning("the distributed line is written as %d pi sections; 'line' with segments=N "
                      "gives any other number",
                      WRITTEN_LINE_SECTIONS);
    copy->written++;
    return writer_add(&copy->writer, net, error) &&
           (copy->writer.text.length < FLUSH_BYTES || flush(copy, false, error));
}

static bool copy_nets(struct copy *copy, struct source_batch *batch, struct error *error)
{
    writer_begin(&copy->writer,
                 generator_matches(copy->input) ? copy->input : basename(copy->input));
    for (size_t cut = 1; cut > 0;) {
        struct net *nets;
        size_t count;
        if (was_interrupted())
            return fail_system(error, "interrupted");
        if (!source_cut(copy->source, NETS_PER_BATCH, batch, &cut, error) ||
            !source_batch_read(batch, &nets, &count, error))
            return false;
        for (size_t i = 0; i < count; i++)
            if (!copy_net(copy, &nets[i], error))
                return false;
    }
    if (copy->written == 0)
        return refuse(error, "%s: no net to write", copy->input);
    return writer_end(&copy->writer, error) && flush(copy, true, error);
}

static bool write_file(struct copy *copy, struct error *error)
{
    bool is_file = strcmp(copy->path, "-") != 0;
    copy->output = (struct output){.descriptor = STDOUT_FILENO, .path = "standard output"};
    if (copy->is_gzip && deflateInit2(&copy->gzip, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                                      GZIP_MEMORY, Z_DEFAULT_STRATEGY) != Z_OK)
        return fail_memory(error);
    if (is_file) {
        catch_interrupts();
        if (!output_open(&copy->output, copy->path, error))
            return false;
    }
    struct source_batch *batch = source_batch_new();
    bool is_copied = batch ? copy_nets(copy, batch, error) : fail_memory(error);
    source_batch_free(batch);
    if (is_file && !is_copied)
        output_discard(&copy->output);
    return is_copied && (!is_file || output_commit(&copy->output, error));
}

static void warn_of_losses(const struct copy *copy)
{
    for (const char *line = source_warnings(copy->source); *line;) {
        int length = (int)strcspn(line, "\n");
        print_warning("%.*s", length, line);
        line += length + (line[length] == '\n');
    }
    if (copy->warnings > MOST_NET_WARNINGS)
        print_warning("%zu more warnings like these; %zu of %zu nets are left out",
                      copy->warnings - MOST_NET_WARNINGS, copy->skipped,
                      copy->skipped + copy->written);
    if (copy->writer.changed_names)
        print_warning("some names had to be respelled for this format");
    if (source_has_own_driver(copy->source))
        print_warning("the deck's own source is not written; read the file back with --rd 0");
}

static enum exit_status generate(const struct arguments *arguments)
{
    struct error error;
    struct run_options options;
    struct copy copy = {0};
    if (!read_request(arguments, &copy, &error) || !read_run_options(arguments, &options, &error))
        return report_error(&error);
    options.source.keep_detail = true;
    options.source.coupling_factor = 0;

    bool is_done = source_open(copy.input, copy.input, &options.source, &copy.source, &error) &&
                   write_file(&copy, &error);
    if (is_done)
        warn_of_losses(&copy);
    deflateEnd(&copy.gzip);
    writer_free(&copy.writer);
    source_close(copy.source);
    return is_done ? STATUS_DONE : report_error(&error);
}

static const struct command_option OPTIONS[] = {
    {"output", "FILE",
     "A name that ends in .spef or .sp, with .gz to compress; - is standard output", 'o'},
    {"format", "spef|spice", "For a name that does not tell; standard output is SPEF by default",
     0},
    {0},
};

const struct command generate_command = {
    .name = "generate",
    .words = "INPUT -o FILE",
    .summary = "Write a generator's nets, or a file's, as SPEF or SPICE",
    .help = "The file reads back to the same results, under the same net and sink names. SPICE is "
            "a flat netlist with no source, and DSPF comments that name the pins.\n"
            "\n"
            "Examples:\n"
            "  wirebench generate routed:nets=10000,tech=asap7 -o block.spef.gz\n"
            "  wirebench generate line:r=150,c=1p,segments=50 -o line.sp\n"
            "  wirebench generate chip.spef --net 'clk*' -o clocks.sp\n",
    .groups = OPTIONS_SOURCE,
    .options = OPTIONS,
    .run = generate,
};
