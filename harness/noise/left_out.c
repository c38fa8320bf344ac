#include "harness/noise/left_out.h"

#include "harness/noise/noise.h"
#include "harness/report/figures.h"

#include <math.h>

static bool begin(void *context, const struct run_result *result, struct error *error)
{
    (void)error;
    struct left_out *sum = context;
    sum->is_noise = result->record.layout.sheet[SHEET_NOISE].columns > 0;
    return true;
}

static bool take_row(void *context, const struct row *row, struct error *error)
{
    struct left_out *sum = context;
    if (!sum->is_noise || row->sheet != SHEET_SINKS || row->net_number == sum->last_net)
        return true;
    const double *value = row->value;
    sum->last_net = row->net_number;
    sum->victims++;
    sum->coupling += value[VICTIM_COUPLING];
    sum->weaker += value[VICTIM_WEAKER];
    sum->unknown += value[VICTIM_UNKNOWN];
    sum->most_kept = fmax(sum->most_kept, value[VICTIM_KEPT]);
    sum->most_neighbours = fmax(sum->most_neighbours, value[VICTIM_KEPT] + value[VICTIM_GROUNDED]);
    if (value[VICTIM_LEFT_OUT] > sum->worst_pct) {
        sum->worst_pct = value[VICTIM_LEFT_OUT];
        text_clear(&sum->worst_net);
        text_add(&sum->worst_net, row->net);
    }
    return !sum->worst_net.failed || fail_memory(error);
}

struct run_observer left_out_observer(struct left_out *left_out)
{
    return (struct run_observer){.context = left_out, .begin = begin, .row = take_row};
}

void left_out_describe(const struct left_out *left_out, struct text *out)
{
    if (left_out->victims == 0)
        return;
    if (left_out->worst_pct == 0) {
        text_add(out, "Coupling left out: none. Every aggressor was kept.");
        return;
    }
    const double pct = 100 / left_out->coupling;
    text_printf(
        out, "Coupling left out, and grounded: %s%% of the victims' total, and %s%% at worst (%s).",
        figure_percent(pct * (left_out->weaker + left_out->unknown)).text,
        figure_percent(left_out->worst_pct).text, text_string(&left_out->worst_net));
    if (left_out->weaker > 0)
        text_printf(out,
                    " %s%% leads to weaker aggressors: a victim keeps %.0f of up to %.0f (see "
                    "--aggressors).",
                    figure_percent(pct * left_out->weaker).text, left_out->most_kept,
                    left_out->most_neighbours);
    if (left_out->unknown > 0)
        text_printf(out, " %s%% leads to nets that are skipped, inductive or absent.",
                    figure_percent(pct * left_out->unknown).text);
}
