#include "plots/axis.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_TICS = 8 };

/* In exponents of ten. */
typedef struct scale {
    double low, high;
    double gap; /* from either to the floor or the ceiling */
} scale;

static bool on_ceiling(const cvb_log_axis *axis, double value) {
    return !isfinite(value) || (axis->cap > 0 && value >= axis->cap);
}

void cvb_log_axis_include(cvb_log_axis *axis, double value) {
    if (on_ceiling(axis, value)) {
        axis->has_ceiling = true;
    } else if (value <= 0) {
        axis->has_floor = true;
    } else {
        axis->least = axis->least > 0 ? fmin(axis->least, value) : value;
        axis->most = fmax(axis->most, value);
    }
}

/* At least 0.8 decades, which always hold two of 1, 2, 5, 10, ... */
static scale scale_of(const cvb_log_axis *axis) {
    const double low = axis->most > 0 ? log10(axis->least) : 0;
    const double high = axis->most > 0 ? log10(axis->most) : 0;
    const double margin = fmax(0.04 * (high - low), (0.8 - (high - low)) / 2);
    return (scale){low - margin, high + margin, 0.07 * (high - low + 2 * margin)};
}

double cvb_log_axis_place(const cvb_log_axis *axis, double value) {
    const scale range = scale_of(axis);
    if (on_ceiling(axis, value)) {
        return range.high + range.gap;
    }
    return value <= 0 ? range.low - range.gap : log10(value);
}

typedef struct tics {
    cvb_buffer commands;
    const char *name;
    scale range;
    double cap; /* the exponent from which the ceiling's label speaks */
} tics;

static void add_tic(tics *list, const char *label, double place) {
    cvb_buffer_print(&list->commands, "; set %stics add ('%s' %s)", list->name, label,
                     cvb_number(place).text);
}

static void add_decimal_tic(tics *list, int leading, int power) {
    const double place = power + log10(leading);
    if (place < list->range.low || place > list->range.high || place >= list->cap) {
        return;
    }
    cvb_buffer label = {0};
    if ((list->range.low > -4 && list->range.high < 5) || power == 0 || power == 1) {
        cvb_buffer_print(&label, "%s", cvb_rounded_number(leading * pow(10, power), 6).text);
    } else if (leading > 1) {
        cvb_buffer_print(&label, "%d×10^{%d}", leading, power);
    } else {
        cvb_buffer_print(&label, "10^{%d}", power);
    }
    add_tic(list, label.text, place);
    free(label.text);
}

static void add_scale_tics(tics *list) {
    static const int strides[] = {1, 2, 3, 5, 10, 20, 50, 100};
    const double decades = list->range.high - list->range.low;
    size_t choice = 0;
    while (decades > MOST_TICS * strides[choice] && choice + 1 < sizeof strides / sizeof *strides) {
        choice++;
    }
    for (int power = (int)floor(list->range.low); power <= list->range.high; power++) {
        if (power % strides[choice] == 0) {
            add_decimal_tic(list, 1, power);
        }
        if (decades < 2.2) {
            add_decimal_tic(list, 2, power);
            add_decimal_tic(list, 5, power);
        }
    }
}

char *cvb_log_axis_commands(const cvb_log_axis *axis, const char *name) {
    const scale range = scale_of(axis);
    tics list = {.name = name, .range = range, .cap = axis->cap > 0 ? log10(axis->cap) : HUGE_VAL};
    cvb_buffer_print(&list.commands, "set %srange [%s:%s]; set %stics (); set %stics enhanced",
                     name, cvb_number(range.low - (axis->has_floor ? 1.6 * range.gap : 0)).text,
                     cvb_number(range.high + (axis->has_ceiling ? 1.6 * range.gap : 0)).text, name,
                     name);
    if (axis->most > 0) {
        add_scale_tics(&list);
    }
    if (axis->has_floor) {
        add_tic(&list, "exact", cvb_log_axis_place(axis, 0));
    }
    if (axis->has_ceiling) {
        char capped[64];
        (void)snprintf(capped, sizeof capped, "≥ %s", cvb_number(axis->cap).text);
        add_tic(&list, axis->cap > 0 ? capped : "overflow", cvb_log_axis_place(axis, HUGE_VAL));
    }
    const double rule = 0.4 * range.gap;
    cvb_buffer_print(&list.commands, "; %s_floor = %s; %s_ceiling = %s", name,
                     axis->has_floor ? cvb_number(range.low - rule).text : "NaN", name,
                     axis->has_ceiling ? cvb_number(range.high + rule).text : "NaN");
    return list.commands.text;
}

void cvb_log_axis_set(const cvb_log_axis *axis, cvb_plot *plot, const char *name) {
    char *commands = cvb_log_axis_commands(axis, name);
    cvb_plot_command(plot, "%s", commands);
    free(commands);
}
