/* Each kind of report loads in headless Chromium without errors, fits a phone, and sorts. One
 * browser takes them all, each in a frame, since starting it is what takes the time. */
#include "netgen/base/text.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <string.h>
#include <unistd.h>

#define LINE "tline:r=18,l=3n,c=0.36p,load=50f --golden exact --metrics d2m,u22,u33,kahng_muddu"

static const struct {
    const char *run, *page, *plot;
} reports[] = {
    {"validate routed:nets=30 --rd 0,100 --golden exact --metrics elmore,d2m,wbd,two_pole",
     "report.html", "scatter_delay"},
    {"estimate routed:nets=30", "report.html", "distribution_delay"},
    {"sweep " LINE " --vary rd=20:500:4", "report.html", "sweep_delay_rd"},
    {"sweep " LINE " --vary rd=20,500 --vary load=10f,50f", "report.html", "heat_delay_error"},
    {"noise bus:wires=2,length=0.2mm --ramp 20p --golden exact", "report.html",
     "histogram_peak_all"},
    {"explain routed:nets=3 --net net1 --golden exact", "explain.html", "waveform"},
};

enum { REPORTS = sizeof reports / sizeof *reports, PHONE_WIDTH = 360 };

START_TEST(every_report_loads_fits_and_sorts)
{
    struct text frames = {0};
    text_add(&frames, "<!DOCTYPE html><pre></pre><script src=\"probe.js\"></script>\n");
    for (size_t i = 0; i < REPORTS; i++) {
        assert_status(shell("wirebench %s --out $T/%zu", reports[i].run, i), 0);
        assert_status(shell("test -s $T/%zu/plots/%s.svg", i, reports[i].plot), 0);
        text_printf(&frames, "<iframe width=\"%d\" src=\"%zu/%s\"></iframe>\n", PHONE_WIDTH, i,
                    reports[i].page);
        text_printf(&frames, "<iframe src=\"%zu/plots/%s.svg\"></iframe>\n", i, reports[i].plot);
    }
    scratch_file("frames.html", text_string(&frames));
    text_free(&frames);
    struct outcome browsed =
        shell("cp testcases/suites/report/probe.js $T && "
              "browser=$(command -v chromium || command -v chromium-browser || command -v "
              "google-chrome) || "
              "{ echo 'this test needs chromium on the PATH' >&2; exit 1; }; "
              "\"$browser\" --headless %s --disable-gpu --disable-quic --no-first-run "
              "--disable-background-networking "
              "--disable-component-update --disable-sync --user-data-dir=$T/profile "
              "--allow-file-access-from-files "
              "--enable-logging=stderr --dump-dom file://$T/frames.html",
              geteuid() == 0 ? "--no-sandbox" : ""); /* it will not start as root without */
    assert_status(browsed, 0);
    const char *message = strstr(browsed.err, ":CONSOLE");
    ck_assert_msg(!message, "%.1000s", message);
    ck_assert_msg(count_of(browsed.out, "PASS ") == 2 * (size_t)REPORTS, "%.2500s", browsed.out);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_report_loads_fits_and_sorts);
}
