/* The shape of a run's results: which columns its rows have, and at which settings.
 * Rows are the edge of the program, so their values are in the printed units: ps, V and ohm. */
#ifndef HARNESS_SCORE_LAYOUT_H
#define HARNESS_SCORE_LAYOUT_H

#include "harness/base/list.h"

#define PICOSECOND 1e-12

enum sink_class { CLASS_NEAR, CLASS_MID, CLASS_FAR, CLASS_ALL, CLASS_COUNT };
const char *class_name(enum sink_class sink_class);
enum sink_class class_named(const char *name); /* CLASS_ALL for any other name */

/* By a sink's golden delay, and the largest among its net's sinks. */
enum sink_class class_of(double delay, double largest_delay);

/* sinks.csv has a row for each sink; noise.csv one for each sink and aggressor. */
enum sheet_id { SHEET_SINKS, SHEET_NOISE, SHEET_COUNT };

enum column_role { COLUMN_GOLDEN, COLUMN_ESTIMATE, COLUMN_EXTRA };

struct column {
    enum column_role role;
    const char *name; /* QUANTITY_METRIC_UNIT, or QUANTITY_UNIT for an extra */
    const char *quantity, *metric, *unit;
};

struct sheet {
    size_t columns; /* 0 where the run has no such sheet */
    struct column *column;
    bool has_notes; /* a last column of text */
};

/* `metric` is "golden" for a golden, NULL for an extra, and otherwise an estimate's. */
bool sheet_add(struct sheet *sheet, struct arena *arena, const char *quantity, const char *metric,
               const char *unit);

/* The index of that column, or -1. */
int sheet_find(const struct sheet *sheet, const char *quantity, const char *metric);

struct key_value {
    const char *typed; /* as an option or generator takes it: "2mm" */
    const char *cell;  /* as its column prints it: "2000" */
    double number;     /* the cell's value; NaN for a word */
};

/* A key that a sweep varies, other than rd and ramp. */
struct key {
    const char *name, *column; /* "length", "length_um" */
    bool is_option;            /* a command-line option, such as pin-load, not a generator's key */
    size_t values;
    struct key_value *value;
};

struct layout {
    bool has_golden;
    struct sheet sheet[SHEET_COUNT];
    size_t keys;
    struct key *key;
    size_t rds, ramps;
    double *rd_ohm, *ramp_ps;
    struct strings varied; /* the swept names as given, "rd" and "ramp" among them */
};

/* A point is one value of every key. A setting is a point, a driver resistance and a ramp; the
 * last of these changes fastest. */
size_t layout_points(const struct layout *layout);
size_t layout_settings(const struct layout *layout);

struct setting {
    size_t point, rd, ramp; /* indices */
};

size_t setting_index(const struct layout *layout, struct setting setting);
struct setting setting_at(const struct layout *layout, size_t index);
const struct key_value *point_value(const struct layout *layout, size_t point, size_t key);

struct row {
    enum sheet_id sheet;
    const char *input, *net, *sink;
    const char *aggressor; /* in the noise sheet: a net's name, or "all" */
    size_t setting;
    size_t net_number; /* changes whenever the net does, even to one of the same name */
    enum sink_class sink_class;
    double *value;     /* one for each column, as printed; NaN for an empty cell */
    const char *notes; /* NULL, or remarks joined by "; ", such as "underdamped" */
};

struct skip {
    const char *input, *net, *reason;
    long line;
};

#endif
