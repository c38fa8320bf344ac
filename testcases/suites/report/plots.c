/* A plot puts points where its axes say, and survives any data. */
#include "harness/report/scale.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static struct plot plot;
static struct text out;

static void tidy(void)
{
    plot_free(&plot);
    text_free(&out);
}

static const char *drawn(void)
{
    plot_svg(&out, &plot);
    ck_assert(!out.failed);
    return text_string(&out);
}

/* The number after the last `opening` that comes before `mark`. */
static double number_before(const char *svg, const char *mark, const char *opening, char **end)
{
    const char *at = strstr(svg, mark);
    ck_assert_msg(at, "no %s", mark);
    while (strncmp(at, opening, strlen(opening)) != 0)
        at--;
    return strtod(at + strlen(opening), end);
}

START_TEST(a_point_lies_at_its_ticks)
{
    plot_panel(&plot, NULL, (struct axis){.label = "x", .log = true, .low = 1, .high = 1e4},
               (struct axis){.label = "y", .low = -8, .high = 8});
    plot_curve(&plot, NULL, CURVE_CLOUD);
    plot_point(&plot, 1000, -4);
    const char *svg = drawn();
    char *end;
    double x = number_before(svg, "h.01", "M", &end), y = strtod(end, NULL);
    assert_close(x, number_before(svg, ">1000<", " x=\"", NULL), 1e-9);
    assert_close(y + 4, number_before(svg, ">-4<", " y=\"", NULL), 1e-9); /* its baseline */
    ck_assert(y > number_before(svg, ">4<", " y=\"", NULL));
    double decade = x - number_before(svg, ">100<", " x=\"", NULL);
    assert_close(x - number_before(svg, ">10<", " x=\"", NULL), 2 * decade, 2e-3);
}
END_TEST

START_TEST(ticks_are_few_rising_and_within_any_range)
{
    for (int power = -30; power <= 30; power += 3) {
        for (int doubling = -14; doubling < 30; doubling++) {
            double low = 1.37 * pow(10, power), tick[MOST_TICKS];
            struct scale scale = {_i, low, low * (1 + ldexp(1, doubling))};
            size_t ticks = scale_ticks(&scale, 5, tick);
            bool sound = ticks >= 2 && ticks <= 9 && tick[0] >= scale.low * (1 - 1e-6) &&
                         tick[ticks - 1] <= scale.high * (1 + 1e-6);
            for (size_t i = 1; i < ticks; i++)
                sound &= tick[i] > tick[i - 1];
            if (!sound)
                ck_abort_msg("%zu ticks from %g to %g", ticks, scale.low, scale.high);
        }
    }
}
END_TEST

START_TEST(odd_data_leave_no_nan_in_the_file)
{
    static const double odd[] = {0, -1, 1, NAN, INFINITY, DBL_MAX, DBL_MIN, 1e-140, 1e140};
    enum { ODD = sizeof odd / sizeof *odd };
    static const char *const places[] = {"a", "b"};
    for (size_t i = 0; i < ODD * ODD; i++) {
        struct axis axis = {.label = "axis", .log = _i},
                    row = {.label = "row", .places = 2, .place = places};
        double a = odd[i / ODD], b = odd[i % ODD];
        plot_panel(&plot, NULL, axis, axis);
        for (enum curve_style style = CURVE_LINE; style <= CURVE_GUIDE; style++) {
            plot_curve(&plot, NULL, style);
            plot_labelled_point(&plot, a, b, "p");
            plot_point(&plot, b, a);
        }
        plot_vertical(&plot, a, "rule");
        plot_panel(&plot, NULL, row, row);
        plot_heat(&plot, axis, (double[]){a, b, b, a});
    }
    ck_assert_uint_eq(count_of(drawn(), "nan") + count_of(text_string(&out), "inf"), 0);
}
END_TEST

START_TEST(a_tiny_value_fits_its_heat_cell)
{
    struct axis one = {.label = "key", .places = 1, .place = (const char *[]){"a"}};
    plot_panel(&plot, NULL, one, one);
    plot_heat(&plot, (struct axis){.label = "error"}, (double[]){1e-5});
    assert_has(drawn(), ">0.00<");
}
END_TEST

START_TEST(a_missing_value_breaks_the_line)
{
    plot_panel(&plot, NULL, (struct axis){.label = "x"}, (struct axis){.label = "y"});
    plot_curve(&plot, NULL, CURVE_REFERENCE);
    for (int x = 1; x <= 5; x++)
        plot_point(&plot, x, x == 3 ? NAN : (double)x);
    const char *end = strstr(drawn(), "stroke=\"#000\"");
    size_t moves = 0, lines = 0;
    for (; end && *end != '<'; end--) {
        moves += *end == 'M';
        lines += *end == 'L';
    }
    ck_assert(moves == 2 && lines == 2);
}
END_TEST

START_TEST(names_stay_text_and_share_one_legend_entry)
{
    static const char name[] = "<x>&";
    plot_title(&plot, "title");
    for (int i = 0; i < 3; i++) {
        plot_panel(&plot, NULL, (struct axis){.label = "x"}, (struct axis){.label = "y"});
        plot_curve(&plot, name, CURVE_LINE);
    }
    ck_assert_uint_eq(count_of(drawn(), "&lt;x&gt;&amp;"), 1);
    plot_title(&plot, "%s", name);
    plot_note(&plot, "%s", name);
    plot_panel(&plot, name, (struct axis){.label = name},
               (struct axis){.label = name, .places = 1, .place = (const char *[]){name}});
    plot_html(&out, &plot);
    ck_assert_uint_eq(count_of(drawn(), "<x>"), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tidy);
    tcase_add_test(tests, a_point_lies_at_its_ticks);
    tcase_add_loop_test(tests, ticks_are_few_rising_and_within_any_range, 0, 2);
    tcase_add_loop_test(tests, odd_data_leave_no_nan_in_the_file, 0, 2);
    tcase_add_test(tests, a_tiny_value_fits_its_heat_cell);
    tcase_add_test(tests, a_missing_value_breaks_the_line);
    tcase_add_test(tests, names_stay_text_and_share_one_legend_entry);
}
