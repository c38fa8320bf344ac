#include "harness/user/formula.h"

#include "netgen/base/arena.h"
#include "netgen/base/spelling.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <muParserDLL.h>

enum variable { M1, M2, M3, M4, RD, C_TOTAL, RAMP, VARIABLES };

/* The variables, in that order, and then the functions that are offered for a misspelling. */
static const char *const known_name[] = {
    "m1",  "m2",  "m3",  "m4",  "rd",  "c_total", "ramp",   "ln",   "log10", "exp",  "sqrt",
    "abs", "min", "max", "pow", "erf", "gamma",   "lgamma", "sinh", "cosh",  "tanh", "asinh"};

enum { LONGEST_NAME = 64, SHOWN_EACH_SIDE = 60 };

struct formula {
    wb_metric metric;
    wb_quantity quantity;
    muParserHandle_t parser;
    double *variable;
    struct arena arena;
};

bool is_metric_name(const char *name)
{
    size_t length = 0;
    while (isalnum((unsigned char)name[length]) || name[length] == '_')
        length++;
    return length > 0 && length <= LONGEST_NAME && !name[length] && strcmp(name, "golden") != 0 &&
           strcmp(name, "all") != 0;
}

bool formulas_share_name(const char *one, const char *other)
{
    one += strspn(one, " ");
    other += strspn(other, " ");
    size_t length = strcspn(one, " =");
    return length == strcspn(other, " =") && strncmp(one, other, length) == 0;
}

static void evaluate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    const struct formula *formula = self->context;
    memcpy(&formula->variable[M1], &sink->m[1], 4 * sizeof(double));
    formula->variable[RD] = sink->rd;
    formula->variable[C_TOTAL] = sink->c_total;
    formula->variable[RAMP] = stimulus->ramp;
    double value = mupEval(formula->parser);
    out->value[formula->quantity] = mupError(formula->parser) ? NAN : value;
}

static double log_gamma(double x)
{
    int sign;
    return lgamma_r(x, &sign);
}

static void define_names(struct formula *formula)
{
    muParserHandle_t parser = formula->parser;
    for (size_t i = 0; i < VARIABLES; i++)
        mupDefineVar(parser, known_name[i], &formula->variable[i]);
    mupDefineConst(parser, "pi", M_PI);
    mupDefineFun1(parser, "ln", log, true);
    mupDefineFun1(parser, "gamma", tgamma, true);
    mupDefineFun1(parser, "lgamma", log_gamma, true);
    mupDefineFun1(parser, "erf", erf, true);
    mupDefineFun2(parser, "pow", pow, true);
}

/* `at` counts from 0 in `text`. */
static bool point_at(const char *text, size_t at, const char *cause, const char *hint,
                     struct error *error)
{
    size_t length = strlen(text);
    at = at < length ? at : length;
    size_t from = at > SHOWN_EACH_SIDE ? at - SHOWN_EACH_SIDE : 0;
    return refuse(error, "--formula: %s at position %zu%s\n  %.*s\n  %*s^", cause, at + 1, hint,
                  2 * SHOWN_EACH_SIDE, text + from, (int)(at - from), "");
}

static const char *hint_for(struct spelling *spelling)
{
    bool is_known = !isalpha((unsigned char)*spelling->typed);
    for (size_t i = 0; i < sizeof known_name / sizeof *known_name; i++) {
        is_known |= strcmp(spelling->typed, known_name[i]) == 0;
        spelling_offer(spelling, known_name[i]);
    }
    if (is_known)
        return "";
    return *spelling->hint ? spelling->hint : "; the variables are m1 to m4, rd, c_total and ramp";
}

static bool explain_mistake(struct formula *formula, const char *text, size_t start,
                            struct error *error)
{
    const char *token = arena_strdup(&formula->arena, mupGetErrorToken(formula->parser));
    int position = mupGetErrorPos(formula->parser);
    char *cause = arena_strdup(&formula->arena, mupGetErrorMsg(formula->parser));
    if (!token || !cause)
        return fail_memory(error);
    size_t at = position < 0 ? strlen(text) : start + (size_t)position;
    /* The parser's position is the token's start for some mistakes, and past its end for others. */
    size_t length = strlen(token);
    for (size_t back = 0; length > 0 && back <= length + 1 && back <= at - start; back++) {
        if (at - back <= strlen(text) && strncmp(text + at - back, token, length) == 0) {
            at -= back;
            break;
        }
    }
    static const char *const tails[] = {" found at position", " at expression position",
                                        " at position"};
    for (size_t i = 0; i < sizeof tails / sizeof *tails; i++)
        if (strstr(cause, tails[i]))
            *strstr(cause, tails[i]) = '\0';
    if (*cause && strchr(".!", cause[strlen(cause) - 1]))
        cause[strlen(cause) - 1] = '\0';
    cause[0] = (char)tolower((unsigned char)cause[0]);

    struct spelling spelling = {.typed = token};
    return point_at(text, at, cause, hint_for(&spelling), error);
}

static void note_needs(struct formula *formula)
{
    int used = mupGetExprVarNum(formula->parser);
    for (int i = 0; i < used; i++) {
        const char *name;
        double *variable = NULL;
        mupGetExprVar(formula->parser, (unsigned)i, &name, &variable);
        if (variable == &formula->variable[M3])
            formula->metric.needs |= WB_NEEDS_M3;
        if (variable == &formula->variable[M4])
            formula->metric.needs |= WB_NEEDS_M3 | WB_NEEDS_M4;
        if (variable == &formula->variable[RAMP])
            formula->metric.traits |= WB_OWN_RAMP;
    }
}

/* The parser would take `m1=0` as an assignment, and `0,69*m1` as two expressions. */
static bool check_punctuation(const char *text, size_t start, struct error *error)
{
    int depth = 0;
    for (size_t at = start; text[at]; at++) {
        depth += (text[at] == '(') - (text[at] == ')');
        if (strncmp(text + at, "**", 2) == 0)
            return point_at(text, at, "unexpected '**'", "; a power is written ^", error);
        if (text[at] == ',' && depth == 0)
            return point_at(text, at, "a comma", "; decimals take a point", error);
        if (text[at] == '=' && text[at + 1] != '=' &&
            (at == start || !strchr("=<>!", text[at - 1])))
            return point_at(text, at, "a second '='", "", error);
    }
    return true;
}

/* The parser knows a function only if its parenthesis follows at once. Nothing else moves. */
static const char *close_up_calls(char *expression)
{
    for (char *at = expression; at && *at; at++) {
        size_t spaces = isalnum((unsigned char)*at) ? strspn(at + 1, " \t") : 0;
        if (spaces > 0 && at[1 + spaces] == '(') {
            at[1 + spaces] = ' ';
            at[1] = '(';
        }
    }
    return expression;
}

static bool read_name(struct formula *formula, const char *text, size_t length, struct error *error)
{
    while (length > 0 && text[length - 1] == ' ')
        length--;
    const char *column = arena_strndup(&formula->arena, text, length);
    if (!column)
        return fail_memory(error);
    column += strspn(column, " ");
    bool is_delay = strncmp(column, "delay_", 6) == 0;
    if (!is_delay && strncmp(column, "slew_", 5) != 0)
        return refuse(error,
                      "--formula: the name '%s' must start with delay_ or slew_, as in delay_mine",
                      column);
    formula->quantity = is_delay ? WB_DELAY : WB_SLEW;
    formula->metric.name = strchr(column, '_') + 1;
    return is_metric_name(formula->metric.name) ||
           refuse(
               error,
               "--formula: '%s' cannot name a metric; use letters, digits and _, as in delay_mine",
               formula->metric.name);
}

static bool compile(struct formula *formula, const char *text, struct error *error)
{
    const char *equals = strchr(text, '=');
    if (!equals)
        return refuse(error, "--formula needs a name: write 'delay_mine=%s'", text);
    size_t start = (size_t)(equals - text) + 1;
    if (!read_name(formula, text, start - 1, error) || !check_punctuation(text, start, error))
        return false;
    formula->variable = ARENA_NEW(&formula->arena, double, VARIABLES);
    formula->parser = mupCreate(muBASETYPE_FLOAT);
    formula->metric = (wb_metric){
        .name = formula->metric.name,
        .formula = arena_strdup(&formula->arena, text + start),
        .source = "your formula",
        .applies = "monotone responses",
        .quantities = WB_GIVES(formula->quantity),
        .needs = WB_NEEDS_M2,
        .traits = WB_MONOTONE,
        .estimate = evaluate,
        .context = formula,
    };
    const char *expression = close_up_calls(arena_strdup(&formula->arena, text + start));
    if (!formula->variable || !formula->parser || !formula->metric.formula || !expression)
        return fail_memory(error);
    define_names(formula);
    mupSetExpr(formula->parser, expression);
    if (mupError(formula->parser) || (mupEval(formula->parser), mupError(formula->parser)))
        return explain_mistake(formula, text, start, error);
    note_needs(formula);
    return true;
}

bool formula_open(const char *text, struct formula **formula, struct error *error)
{
    *formula = calloc(1, sizeof **formula);
    if (!*formula)
        return fail_memory(error);
    if (compile(*formula, text, error))
        return true;
    formula_close(*formula);
    *formula = NULL;
    return false;
}

void formula_close(struct formula *formula)
{
    if (!formula)
        return;
    if (formula->parser)
        mupRelease(formula->parser);
    arena_free(&formula->arena);
    free(formula);
}

const wb_metric *formula_metric(const struct formula *formula)
{
    return &formula->metric;
}
