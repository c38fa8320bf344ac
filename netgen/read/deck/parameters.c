/* muparser does the arithmetic. It knows neither SPICE's suffixes nor its scopes, so each number
 * and name is evaluated first and handed over as a variable: `2*rw + 1k` becomes `v0*v1 + v2`. */
#include "netgen/read/deck/parameters.h"

#include "netgen/limits.h"

#include <math.h>
#include <muParserDLL.h>
#include <stdio.h>
#include <stdlib.h>

struct binding {
    const struct card *card;
    struct word expression;
    struct parameters *home;
    enum { UNKNOWN, UNDER_WAY, KNOWN } state;
    double value;
};

struct calculation {
    struct calculator *calculator;
    struct parameters *parameters;
    const struct card *card;
    struct word expression;
    struct error *error;
    struct text plain;
    LIST(double) operands;
};

bool parameters_reset(struct parameters *parameters, struct parameters *caller)
{
    parameters->caller = caller;
    parameters->bindings.count = 0;
    parameters->names.ignores_case = true;
    return names_reset(&parameters->names, 0);
}

void parameters_free(struct parameters *parameters)
{
    names_free(&parameters->names);
    free(parameters->bindings.item);
}

bool parameters_define(struct parameters *parameters, const struct card *card, const char *text,
                       struct parameters *home, struct error *error)
{
    for (struct field field; (field = take_assignment(&text)).value.length;) {
        if (!field.key.length)
            continue;
        int32_t number = names_add(&parameters->names, field.key);
        if (number == NO_NAME || !list_reserve(parameters->bindings, parameters->names.list.count))
            return fail_memory(error);
        parameters->bindings.item[number] = (struct binding){card, field.value, home, UNKNOWN, 0};
    }
    return true;
}

static struct binding *find(struct parameters *parameters, struct word name)
{
    for (; parameters; parameters = parameters->caller) {
        int32_t number = names_find(&parameters->names, name);
        if (number != NO_NAME)
            return &parameters->bindings.item[number];
    }
    return NULL;
}

bool parameters_have(struct parameters *parameters, struct word name)
{
    return find(parameters, name) != NULL;
}

static bool look_up(struct calculation *work, struct word name, double *value)
{
    struct binding *binding = find(work->parameters, name);
    if (binding && binding->state == UNDER_WAY && find(work->parameters->caller, name))
        binding = find(work->parameters->caller, name); /* a default such as r=r */
    if (!binding) {
        *value = word_is(name, "pi") ? M_PI : NAN;
        return word_is(name, "pi") || word_is(name, "nan") || word_is(name, "inf") ||
               refuse_card(work->error, work->card, "'%.*s' is neither a number nor a .param",
                           QUOTE(name));
    }
    if (binding->state == UNDER_WAY)
        return refuse_card(work->error, binding->card, "%.*s is defined through itself",
                           QUOTE(name));
    if (binding->state == UNKNOWN) {
        binding->state = UNDER_WAY;
        bool is_known = calculate(work->calculator, binding->home, binding->card,
                                  binding->expression, &binding->value, work->error);
        binding->state = is_known ? KNOWN : UNKNOWN;
        if (!is_known)
            return false;
    }
    *value = binding->value;
    return true;
}

static bool refuse_expression(const struct calculation *work)
{
    return refuse_card(work->error, work->card,
                       "'%.*s' is not a number, nor an expression that gives one",
                       QUOTE(work->expression));
}

static bool add_operand(struct calculation *work, double value)
{
    text_printf(&work->plain, " v%zu ", work->operands.count);
    return list_add(work->operands, value) || fail_memory(work->error);
}

/* A name before a parenthesis is a function's. */
static bool translate_name(struct calculation *work, const char **c)
{
    const char *start = *c, *end = word_end(work->expression);
    while (*c < end && (is_letter(**c) || is_digit(**c) || **c == '_' || **c == '.'))
        ++*c;
    struct word name = word_between(start, *c);
    while (*c < end && is_space(**c))
        ++*c;
    if (*c < end && **c == '(') {
        for (size_t i = 0; i < name.length; i++)
            text_add_char(&work->plain, lower_case(name.text[i]));
        return true;
    }
    double value;
    return look_up(work, name, &value) && add_operand(work, value);
}

static bool translate(struct calculation *work)
{
    bool is_quoted = false;
    for (const char *c = work->expression.text; c < word_end(work->expression);) {
        double value;
        const char *end = is_digit(*c) || *c == '.' ? scaled_number(c, &value) : NULL;
        if (end) {
            if (is_digit(*end))
                return refuse_expression(
                    work); /* 4k7 is 4k to some simulators, and 4.7k to others */
            if (!add_operand(work, value))
                return false;
            c = end;
        } else if (is_letter(*c) || *c == '_') {
            if (!translate_name(work, &c))
                return false;
        } else if (c[0] == '*' && c[1] == '*') {
            text_add_char(&work->plain, '^');
            c += 2;
        } else if (*c == '\'' || *c == '"') {
            is_quoted = !is_quoted;
            text_add_char(&work->plain, is_quoted ? '(' : ')');
            c++;
        } else if (is_space(*c) || strchr("+-*/^(){}<>=!&|?:,", *c)) {
            text_add_char(&work->plain, (char)(*c == '{'      ? '('
                                               : *c == '}'    ? ')'
                                               : is_space(*c) ? ' '
                                                              : *c));
            c++;
        } else {
            return refuse_expression(work);
        }
    }
    return !work->plain.failed || fail_memory(work->error);
}

static double signed_power(double base, double exponent)
{
    return copysign(pow(fabs(base), exponent), base);
}

static bool start_parser(struct calculator *calculator)
{
    calculator->operand = calloc(LIMIT_EXPRESSION_BYTES, sizeof *calculator->operand);
    calculator->parser = calculator->operand ? mupCreate(muBASETYPE_FLOAT) : NULL;
    if (!calculator->parser)
        return false;
    mupDefineFun2(calculator->parser, "pow", pow, true);
    mupDefineFun2(calculator->parser, "pwr", signed_power, true);
    mupDefineFun1(calculator->parser, "log", log, true);
    mupDefineFun1(calculator->parser, "int", trunc, true);
    mupDefineFun1(calculator->parser, "floor", floor, true);
    mupDefineFun1(calculator->parser, "ceil", ceil, true);
    return true;
}

static bool evaluate(struct calculation *work, double *value)
{
    struct calculator *calculator = work->calculator;
    const char *plain = text_string(&work->plain);
    if (!work->operands.count)
        return refuse_expression(work);
    if (strcmp(plain, " v0 ") == 0 || strcmp(plain, "( v0 )") == 0) {
        *value = work->operands.item[0];
        return true;
    }
    if (!calculator->parser && !start_parser(calculator))
        return fail_memory(work->error);
    for (size_t *i = &calculator->operands_defined; *i < work->operands.count; ++*i) {
        char name[sizeof "v18446744073709551615"];
        snprintf(name, sizeof name, "v%zu", *i);
        mupDefineVar(calculator->parser, name, &calculator->operand[*i]);
    }
    memcpy(calculator->operand, work->operands.item, work->operands.count * sizeof(double));
    mupSetExpr(calculator->parser, plain);
    int results = 0;
    const double *result =
        mupError(calculator->parser) ? NULL : mupEvalMulti(calculator->parser, &results);
    if (mupError(calculator->parser) || !result || results != 1)
        return refuse_expression(work);
    *value = *result;
    return true;
}

bool calculate(struct calculator *calculator, struct parameters *parameters,
               const struct card *card, struct word expression, double *value, struct error *error)
{
    if (scaled_number(expression.text, value) == word_end(expression))
        return true;
    if (expression.length > LIMIT_EXPRESSION_BYTES)
        return refuse_card(error, card, "an expression is longer than the limit of %d bytes",
                           LIMIT_EXPRESSION_BYTES);
    if (calculator->depth == LIMIT_PARAMETER_DEPTH)
        return refuse_card(error, card,
                           "parameters depend on one another deeper than the limit of %d",
                           LIMIT_PARAMETER_DEPTH);
    struct calculation work = {.calculator = calculator,
                               .parameters = parameters,
                               .card = card,
                               .expression = expression,
                               .error = error};
    calculator->depth++;
    bool is_calculated = translate(&work) && evaluate(&work, value);
    calculator->depth--;
    text_free(&work.plain);
    free(work.operands.item);
    return is_calculated;
}

void calculator_free(struct calculator *calculator)
{
    if (calculator->parser)
        mupRelease(calculator->parser);
    free(calculator->operand);
}
