#include "plots/axis.h"

#include "support/number.h"

#include <math.h>

enum { MOST_TICS = 7 };

/* In exponents of ten. */
typedef struct scale {
    double low, high;
    double gap; /* from either to the floor or the ceiling */
} scale;

static bool on_ceiling(const cvb_log_axis *axis, double value) {
    return !isfinite(value) || (axis->cap > 0 && value > axis->cap);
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

static void add_tic(cvb_plot *plot, const char *name, const char *label, double place) {
    cvb_plot_command(plot, "set %stics add ('%s' %s)", name, label, cvb_number(place).text);
}

static void add_decimal_tic(cvb_plot *plot, const char *name, scale range, int leading, int power) {
    const double place = power + log10(leading);
    if (place < range.low || place > range.high) {
        return;
    }
    const cvb_number_text where = cvb_number(place);
    if (range.low > -4 && range.high < 5) {
        add_tic(plot, name, cvb_rounded_number(leading * pow(10, power), 6).text, place);
    } else if (leading > 1) {
        cvb_plot_command(plot, "set %stics add ('%d×10^{%d}' %s)", name, leading, power,
                         where.text);
    } else if (power == 0) {
        add_tic(plot, name, "1", place);
    } else {
        cvb_plot_command(plot, "set %stics add ('10^{%d}' %s)", name, power, where.text);
    }
}

void cvb_log_axis_set(const cvb_log_axis *axis, cvb_plot *plot, const char *name) {
    const scale range = scale_of(axis);
    const double decades = range.high - range.low;
    cvb_plot_command(plot, "set %srange [%s:%s]; set %stics (); set %stics enhanced", name,
                     cvb_number(range.low - (axis->has_floor ? 1.6 * range.gap : 0)).text,
                     cvb_number(range.high + (axis->has_ceiling ? 1.6 * range.gap : 0)).text, name,
                     name);
    const int stride = (int)ceil(decades / MOST_TICS);
    for (int power = (int)floor(range.low); axis->most > 0 && power <= range.high; power++) {
        if (power % stride == 0) {
            add_decimal_tic(plot, name, range, 1, power);
        }
        if (decades < 2.2) {
            add_decimal_tic(plot, name, range, 2, power);
            add_decimal_tic(plot, name, range, 5, power);
        }
    }
    if (axis->has_floor) {
        add_tic(plot, name, "exact", cvb_log_axis_place(axis, 0));
    }
    if (axis->has_ceiling) {
        add_tic(plot, name, axis->cap > 0 ? "more" : "overflow",
                cvb_log_axis_place(axis, HUGE_VAL));
    }
    const double rule = 0.4 * range.gap;
    cvb_plot_command(plot, "%s_floor = %s; %s_ceiling = %s", name,
                     axis->has_floor ? cvb_number(range.low - rule).text : "NaN", name,
                     axis->has_ceiling ? cvb_number(range.high + rule).text : "NaN");
}
