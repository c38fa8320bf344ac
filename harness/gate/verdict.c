#include "harness/gate/verdict.h"

#include "harness/base/escape.h"

enum { MOST_IMPROVEMENTS = 12 };

static const char NETS_DIFFER[] =
    "The inputs changed: the nets or their goldens are not those of the baseline, so these figures "
    "do not tell whether a metric changed.";

bool verdict_passes(const struct verdict *verdict)
{
    return verdict->comparison->failures == 0 && !verdict->comparison->nets_differ;
}

static void add_subject(struct text *out, const struct standing *of)
{
    text_printf(out, "%s %s, %s sinks, rd %g ohm, ramp %g ps", of->metric, of->quantity,
                class_name(of->sink_class), of->rd_ohm, of->ramp_ps);
}

static void add_changes(struct text *out, const struct finding *finding)
{
    static const char *const names[GUARDED_COUNT] = {"mean", "99th percentile", "worst"};
    const struct standing *old = finding->old, *fresh = finding->fresh;
    const bool *moved = finding_fails(finding) ? finding->is_worse : finding->is_better;
    const char *gap = "";
    if (finding->is_gone) {
        text_add(out, "it disappeared from the run");
        return;
    }
    if (finding->has_fewer_sinks || fresh->not_applicable < old->not_applicable) {
        text_printf(out, "applies to %s sinks, %zu -> %zu",
                    finding->has_fewer_sinks ? "fewer" : "more", old->sinks,
                    fresh ? fresh->sinks : 0);
        gap = ", ";
    }
    for (size_t i = 0; fresh && i < GUARDED_COUNT; i++) {
        if (moved[i]) {
            text_printf(out, "%s%s %.4g%% -> %.4g%%", gap, names[i], old->error_pct[i],
                        fresh->error_pct[i]);
            gap = ", ";
        }
    }
}

static void add_culprits(struct text *out, const struct verdict *verdict,
                         const struct finding *finding, void (*escape)(struct text *, const char *))
{
    const struct culprit *worst =
        finding->fresh ? culprits_of(verdict->culprits, finding->fresh) : NULL;
    for (size_t i = 0; worst && i < CULPRITS && worst[i].net; i++) {
        text_printf(out, "      %+.4g%% at net ", worst[i].error_pct);
        escape(out, worst[i].net);
        text_add(out, ", sink ");
        escape(out, worst[i].sink);
        text_printf(out, " (%.5g, golden %.5g)\n", worst[i].estimate, worst[i].golden);
    }
}

static void print_finding(struct text *out, const struct terminal *terminal,
                          const struct finding *finding)
{
    struct text subject = {0};
    bool fails = finding_fails(finding);
    if (finding->is_gone)
        text_printf(&subject, "%s %s, rd %g ohm, ramp %g ps", finding->old->metric,
                    finding->old->quantity, finding->old->rd_ohm, finding->old->ramp_ps);
    else
        add_subject(&subject, finding->old);
    screen_styled(out, terminal, fails ? STYLE_BAD : STYLE_GOOD, fails ? "FAIL  " : "improved  ");
    screen_styled(out, terminal, STYLE_STRONG, text_string(&subject));
    text_add(out, "\n      ");
    add_changes(out, finding);
    text_add_char(out, '\n');
    out->failed |= subject.failed;
    text_free(&subject);
}

static void print_findings(struct text *out, const struct terminal *terminal,
                           const struct verdict *verdict)
{
    const struct comparison *comparison = verdict->comparison;
    size_t improvements = 0;
    for (size_t i = 0; i < comparison->findings; i++)
        if (finding_improves(&comparison->finding[i]) && improvements++ < MOST_IMPROVEMENTS)
            print_finding(out, terminal, &comparison->finding[i]);
    if (improvements > MOST_IMPROVEMENTS)
        text_printf(out, "and %zu more improvements\n", improvements - MOST_IMPROVEMENTS);
    for (size_t i = 0; i < comparison->findings; i++) {
        const struct finding *finding = &comparison->finding[i];
        if (!finding_fails(finding) || (finding->is_gone && finding->old->sink_class != CLASS_ALL))
            continue;
        print_finding(out, terminal, finding);
        add_culprits(out, verdict, finding, escape_terminal);
    }
}

static void print_cause(struct text *out, const struct terminal *terminal,
                        const struct comparison *comparison)
{
    for (size_t i = 0; i < comparison->new_metrics.count; i++)
        screen_paragraph(out, terminal, STYLE_PLAIN, "%s is new, and not guarded until --update.",
                         comparison->new_metrics.item[i]);
    for (size_t i = 0; i < comparison->input_changes.count; i++)
        screen_paragraph(out, terminal, STYLE_PLAIN, "The input %s.",
                         comparison->input_changes.item[i]);
    if (comparison->nets_differ)
        screen_paragraph(out, terminal, STYLE_PLAIN, "%s", NETS_DIFFER);
    else if (comparison->failures > 0 && comparison->input_changes.count == 0)
        screen_paragraph(out, terminal, STYLE_PLAIN,
                         "The nets and goldens are the baseline's, so the cause is in the metric.");
}

void verdict_terminal(struct text *out, const struct terminal *terminal,
                      const struct verdict *verdict)
{
    const struct comparison *comparison = verdict->comparison;
    bool passes = verdict_passes(verdict);
    /* Against other nets, nearly every figure would be listed, to no purpose. */
    if (!comparison->nets_differ)
        print_findings(out, terminal, verdict);
    if (out->length > 0)
        text_add_char(out, '\n');
    print_cause(out, terminal, comparison);
    screen_paragraph(out, terminal, passes ? STYLE_GOOD : STYLE_BAD,
                     "Gate %s: of %zu checks against %s, %zu got worse and %zu better (tolerance "
                     "%g%% + %g points).",
                     passes ? "passed" : "failed", comparison->findings, verdict->baseline_path,
                     comparison->failures, comparison->improvements,
                     comparison->tolerance.relative_pct, comparison->tolerance.points);
    if (!passes || comparison->improvements > 0)
        screen_paragraph(out, terminal, STYLE_FAINT, "To accept the new figures, add --update.");
}

static void add_test_case(struct text *out, const struct verdict *verdict,
                          const struct finding *finding)
{
    struct text plain = {0};
    add_subject(&plain, finding->old);
    text_add(out, "    <testcase classname=\"");
    escape_xml(out, finding->old->metric);
    text_add(out, "\" name=\"");
    escape_xml(out, text_string(&plain));
    if (finding_fails(finding)) {
        text_clear(&plain);
        add_changes(&plain, finding);
        text_add(out, "\">\n      <failure message=\"");
        escape_xml(out, text_string(&plain));
        text_add(out, "\">\n");
        add_culprits(out, verdict, finding, escape_xml);
        text_add(out, "      </failure>\n    </testcase>\n");
    } else {
        text_add(out, "\"/>\n");
    }
    out->failed |= plain.failed;
    text_free(&plain);
}

void verdict_junit(struct text *out, const struct verdict *verdict)
{
    const struct comparison *comparison = verdict->comparison;
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite "
                  "name=\"wirebench gate ");
    escape_xml(out, verdict->baseline_path);
    text_printf(out, "\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n", comparison->findings + 1,
                comparison->failures + comparison->nets_differ);
    text_add(out, "    <testcase classname=\"inputs\" name=\"the nets are the baseline's\"");
    if (comparison->nets_differ)
        text_printf(out, ">\n      <failure message=\"%s\"/>\n    </testcase>\n", NETS_DIFFER);
    else
        text_add(out, "/>\n");
    for (size_t i = 0; i < comparison->findings; i++)
        add_test_case(out, verdict, &comparison->finding[i]);
    text_add(out, "  </testsuite>\n</testsuites>\n");
}
