#include "harness/report/rerun.h"

#include "harness/base/escape.h"
#include "netgen/generate/generator.h"

#include <ctype.h>
#include <string.h>

static bool is_among(const char *name, const char *const *names)
{
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

/* A page cannot hold control characters, or bytes that are not UTF-8, but $'...' can spell them. */
static void add_word(struct text *out, const char *word)
{
    struct text shown = {0};
    escape_terminal(&shown, word);
    if (strcmp(text_string(&shown), word) == 0) {
        escape_shell(out, word);
    } else {
        text_add(out, "$'");
        for (const unsigned char *at = (const unsigned char *)word; *at; at++)
            text_printf(out, isalnum(*at) ? "%c" : "\\x%02x", *at);
        text_add_char(out, '\'');
    }
    text_free(&shown);
}

static void add_input(struct text *out, const char *input)
{
    text_add(out, input[0] == '-' && input[1] ? " ./" : " "); /* or it would be read as an option */
    add_word(out, input);
}

static void add_option(struct text *out, const char *name, const char *value)
{
    text_printf(out, " --%s", name);
    if (*value) {
        text_add_char(out, ' ');
        add_word(out, value);
    }
}

void rerun_whole(struct text *out, const struct run_record *record)
{
    text_printf(out, "wirebench %s", record->command);
    for (size_t i = 0; i < record->inputs; i++)
        add_input(out, record->input[i].name);
    for (size_t i = 0; i < record->options.count; i++)
        add_option(out, record->options.item[i].name, record->options.item[i].value);
    if (record->shards > 1)
        text_printf(out, " --shard %zu/%zu", record->shard, record->shards);
}

static bool is_carried(const struct run_record *record, const struct pair *option, bool is_noise)
{
    static const char *const of_explain[] = {"thresholds", "formula",         "plugin",
                                             "driver",     "sinks",           "corner",
                                             "pin-load",   "coupling-factor", NULL};
    static const char *const of_the_whole[] = {"vary", "rd", "ramp", "net", "min-delay", NULL};
    if (strings_have(&record->layout.varied, option->name))
        return false;
    if (is_noise)
        return !is_among(option->name, of_the_whole);
    if (strcmp(option->name, "golden") == 0)
        return strcmp(option->value, "exact") == 0;
    if (strcmp(option->name, "metrics") == 0) /* it may name imported ones, which explain lacks */
        return !pairs_get(&record->options, "import");
    return is_among(option->name, of_explain);
}

static void add_swept_input(struct text *out, const struct layout *layout, const char *input,
                            size_t point)
{
    struct arena arena = {0};
    for (size_t k = 0; input && k < layout->keys; k++)
        if (!layout->key[k].is_option)
            input = generator_with(input, layout->key[k].name, point_value(layout, point, k)->typed,
                                   &arena);
    out->failed |= !input;
    if (input)
        add_input(out, input);
    arena_free(&arena);
}

void rerun_sink(struct text *out, const struct run_record *record, const struct extreme *sink)
{
    const struct layout *layout = &record->layout;
    struct setting at = setting_at(layout, sink->setting);
    bool is_noise = layout->sheet[SHEET_NOISE].columns > 0;
    text_add(out, is_noise ? "wirebench noise" : "wirebench explain");
    add_swept_input(out, layout, sink->input, at.point);
    add_option(out, "net", sink->net);
    if (!is_noise)
        add_option(out, "sink", sink->sink);
    text_printf(out, " --rd %.9g", layout->rd_ohm[at.rd]);
    if (layout->ramp_ps[at.ramp] > 0 || is_noise)
        text_printf(out, " --ramp %.9gp", layout->ramp_ps[at.ramp]);
    for (size_t k = 0; k < layout->keys; k++)
        if (layout->key[k].is_option)
            add_option(out, layout->key[k].name, point_value(layout, at.point, k)->typed);
    for (size_t i = 0; i < record->options.count; i++)
        if (is_carried(record, &record->options.item[i], is_noise))
            add_option(out, record->options.item[i].name, record->options.item[i].value);
}
