#include "netgen/generate/wire.h"

#include "netgen/decimal.h"

static double tidy(double value)
{
    return decimal_round(value, WIRE_DIGITS);
}

double wire_total(const struct settings *settings, double per_mm)
{
    return tidy(per_mm * 1000 * settings->value[WIRE_LENGTH]);
}

bool wire_settle(struct settings *settings, struct error *error)
{
    double *value = settings->value;
    const bool *is_given = settings->is_given;
    const struct technology *tech = technology_at(setting_count(settings, WIRE_TECH));
    const struct layer *layer = &tech->layer[tech->long_layer];

    /* A wire that the user describes has no inductance from a technology that they did not name. */
    bool is_own = !is_given[WIRE_TECH] && (is_given[WIRE_R] || is_given[WIRE_R_PER_MM]) &&
                  (is_given[WIRE_C] || is_given[WIRE_C_PER_MM]);
    const double per_metre[] = {layer->r, is_own ? 0 : tech->l, layer->c};
    bool uses_length = false;
    for (int i = 0; i < 3; i++) {
        int total = WIRE_R + i, per_mm = WIRE_R_PER_MM + i;
        if (is_given[total] && is_given[per_mm])
            return refuse(error, "give %c or %c_per_mm, not both", "rlc"[i], "rlc"[i]);
        if (is_given[total])
            continue;
        value[total] = wire_total(settings, is_given[per_mm] ? value[per_mm] : per_metre[i] / 1000);
        uses_length |= value[total] > 0;
    }
    if (!uses_length && (is_given[WIRE_LENGTH] || is_given[WIRE_TECH]))
        return refuse(
            error,
            "%s changes nothing, as r and c are totals; did you mean 'r_per_mm' and 'c_per_mm'?",
            is_given[WIRE_LENGTH] ? "length" : "tech");
    if (value[WIRE_R] == 0 && value[WIRE_L] == 0)
        return refuse(error, "a wire needs resistance or inductance");
    if (value[WIRE_C] == 0 && value[WIRE_LOAD] == 0)
        return refuse(error, "a wire needs capacitance or a load");
    settings->kind = value[WIRE_L] > 0 ? NET_RLC : NET_RC;
    return true;
}

int32_t wire_draft(const struct settings *settings, double share, size_t sections, bool is_pi,
                   int32_t from, struct draft *draft)
{
    double part = share / (double)sections;
    double r = tidy(settings->value[WIRE_R] * part), l = tidy(settings->value[WIRE_L] * part);
    double c = tidy(settings->value[WIRE_C] * part), near_c = is_pi ? c / 2 : 0;
    draft->net.c[from] = tidy(draft->net.c[from] + near_c);
    for (size_t i = 1; i < sections; i++)
        from = draft_add_node(draft, from, r, l, c);
    return draft_add_node(draft, from, r, l, c - near_c);
}

void wire_end(const struct settings *settings, int32_t node, struct draft *draft)
{
    struct net *net = &draft->net;
    net->c[node] = tidy(net->c[node] + settings->value[WIRE_LOAD]);
    if (settings->value[WIRE_LOAD] > 0 && net->sinks < draft->loaded_from)
        draft->loaded_from = net->sinks;
    draft_add_sink(draft, node);
}
