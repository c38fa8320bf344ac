/* One paper's reproduction, from its data file to its verdicts, claims and figures. */
#include "harness/papers/paper.h"

#include "harness/papers/published.h"

#include <jansson.h>
#include <math.h>

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {"reproduced", "differs", "stand-in", "failed"};
    return names[verdict];
}

const char *finding_name(enum finding finding)
{
    static const char *const names[] = {"holds", "does not hold", "untested"};
    return names[finding];
}

void paper_fault(struct reproduction *work, const char *fault)
{
    if (!work->fault)
        work->fault = fault;
}

static const char *kept_text(struct reproduction *work, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

static const char *kept_text(struct reproduction *work, const char *format, va_list arguments)
{
    const char *kept = arena_vprintf(&work->arena, format, arguments);
    if (!kept)
        paper_fault(work, FAULT_MEMORY);
    return kept ? kept : "";
}

const char *paper_text(struct reproduction *work, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = kept_text(work, format, arguments);
    va_end(arguments);
    return text;
}

void paper_remark(struct reproduction *work, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *remark = kept_text(work, format, arguments);
    va_end(arguments);
    if (!strings_have(&work->remarks, remark) && !strings_add(&work->remarks, &work->arena, remark))
        paper_fault(work, FAULT_MEMORY);
}

void paper_claim(struct reproduction *work, const char *statement, const char *measure,
                 const char *published, double ours, bool holds)
{
    struct paper_claim *claim = LIST_ADD(&work->arena, work->claim, work->claims);
    if (!claim) {
        paper_fault(work, FAULT_MEMORY);
        return;
    }
    claim->statement = paper_text(work, "%s", statement);
    claim->measure = paper_text(work, "%s", measure);
    claim->published = paper_text(work, "%s", published);
    claim->ours = ours;
    claim->finding = holds ? CLAIM_HOLDS : CLAIM_DOES_NOT_HOLD;
    if (isnan(ours))
        claim->finding = CLAIM_UNTESTED;
}

void paper_figure(struct reproduction *work, const char *name, struct plot *plot)
{
    struct paper_figure *figure = LIST_ADD(&work->arena, work->figure, work->figures);
    if (!figure) {
        paper_fault(work, FAULT_MEMORY);
        plot_free(plot);
        return;
    }
    *figure = (struct paper_figure){paper_text(work, "%s", name), *plot};
    *plot = (struct plot){0};
}

const char *paper_circuit(struct reproduction *work, const char *name)
{
    const char *circuit =
        json_string_value(json_object_get(json_object_get(work->data, "circuits"), name));
    if (!circuit)
        paper_fault(work, paper_text(work, "its data has no circuit '%s'", name));
    return circuit ? circuit : "";
}

bool paper_reproduce(const struct paper *paper, const struct paper_options *options,
                     struct reproduction *work, struct error *error)
{
    *work = (struct reproduction){.paper = paper, .options = options};
    json_error_t syntax;
    work->data = json_loads(paper->data, JSON_REJECT_DUPLICATES, &syntax);
    if (!work->data)
        return fail_system(error, "testcases/papers/%s.json:%d: %s", paper->name, syntax.line,
                           syntax.text);
    work->citation = json_string_value(json_object_get(work->data, "citation"));
    if (!work->citation)
        paper_fault(work, "its data has no citation");
    published_read(work);

    bool done = !work->fault && paper->reproduce(work, error);
    if (done)
        published_judge(work);
    if (work->fault)
        return fail_system(error, "%s: %s", paper->name, work->fault);
    return done;
}

void reproduction_free(struct reproduction *work)
{
    for (size_t i = 0; i < work->figures; i++)
        plot_free(&work->figure[i].plot);
    json_decref(work->data);
    arena_free(&work->arena);
    *work = (struct reproduction){0};
}
