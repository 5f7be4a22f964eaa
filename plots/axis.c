#include "plots/axis.h"

#include "harness/support/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* With its margins, a scale that went beyond these could leave the range of a double. */
static const double tiny = 1e-200;
static const double huge = 1e200;

/* In exponents of ten. */
typedef struct scale {
    double low, high;
    double gap; /* from either to the floor or the ceiling */
} scale;

static double ceiling_from(const cvb_log_axis *axis) {
    return axis->cap > 0 ? axis->cap : huge;
}

void cvb_log_axis_include(cvb_log_axis *axis, double value) {
    if (!(value < ceiling_from(axis))) {
        axis->has_ceiling = true;
        axis->has_huge = axis->has_huge || isfinite(value);
    } else if (value <= tiny) {
        axis->has_floor = true;
        axis->has_tiny = axis->has_tiny || value > 0;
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
    return (scale){low - margin, high + margin, 0.08 * (high - low + 2 * margin)};
}

static cvb_number_text power_of_ten(double exponent) {
    return cvb_rounded_number(pow(10, exponent), 3);
}

/* ---- Tics ---- */

typedef struct tic_list {
    const cvb_log_axis *axis;
    scale range;
    cvb_pool *pool;
    cvb_buffer text;
    size_t count;
} tic_list;

static void add_tic(tic_list *list, const char *label, const char *place) {
    const char *separator = list->count % 5 == 0 ? ", \\\n    " : ", ";
    cvb_buffer_print(&list->text, "%s'%s' %s", list->count > 0 ? separator : "", label, place);
    list->count++;
}

static void add_scale_tic(tic_list *list, const char *label, double value) {
    if (log10(value) >= list->range.low && log10(value) <= list->range.high &&
        value < ceiling_from(list->axis)) {
        add_tic(list, label, cvb_rounded_number(value, 10).text);
    }
}

static void add_decimal_tic(tic_list *list, int leading, int power) {
    const double value = leading * pow(10, power);
    const char *label = NULL;
    if ((list->range.low > -4 && list->range.high < 5) || power == 0 || power == 1) {
        label = cvb_pool_format(list->pool, "%s", cvb_rounded_number(value, 6).text);
    } else if (list->axis->plain) {
        label = cvb_pool_format(list->pool, "%de%d", leading, power);
    } else if (leading > 1) {
        label = cvb_pool_format(list->pool, "%d×10^{%d}", leading, power);
    } else {
        label = cvb_pool_format(list->pool, "10^{%d}", power);
    }
    add_scale_tic(list, label, value);
}

static double most_tics(const cvb_log_axis *axis) {
    return axis->most_tics > 0 ? (double)axis->most_tics : 8;
}

static void add_decimal_tics(tic_list *list) {
    static const int strides[] = {1, 2, 3, 5, 10, 20, 50, 100};
    const double decades = list->range.high - list->range.low;
    size_t choice = 0;
    while (decades > most_tics(list->axis) * strides[choice] &&
           choice + 1 < sizeof strides / sizeof *strides) {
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

static void add_binary_tics(tic_list *list) {
    const int first = ilogb(list->axis->least);
    const int last = ilogb(list->axis->most);
    const int stride = (int)ceil((last - first + 1) / most_tics(list->axis));
    for (int power = first; power <= last; power += stride) {
        const double value = ldexp(1, power);
        add_scale_tic(
            list,
            last <= 16 ? cvb_number(value).text
                       : cvb_pool_format(list->pool, list->axis->plain ? "2^%d" : "2^{%d}", power),
            value);
    }
}

static void set_tics(const cvb_log_axis *axis, cvb_plot *plot, const char *name, cvb_pool *pool) {
    const scale range = scale_of(axis);
    tic_list list = {.axis = axis, .range = range, .pool = pool};
    if (axis->most > 0) {
        (axis->binary ? add_binary_tics : add_decimal_tics)(&list);
    }
    if (axis->has_floor) {
        const char *zero = axis->zero != NULL ? axis->zero : "exact";
        add_tic(&list, axis->has_tiny ? "≤ 1e-200" : zero,
                power_of_ten(range.low - range.gap).text);
    }
    if (axis->has_ceiling) {
        const char *capped = cvb_pool_format(pool, "≥ %g", ceiling_from(axis));
        add_tic(&list, axis->cap > 0 || axis->has_huge ? capped : "overflow",
                power_of_ten(range.high + range.gap).text);
    }
    cvb_plot_command(plot, "set %stics (%s)", name, list.count > 0 ? list.text.text : "");
    free(list.text.text);
}

/* ---- The axis ---- */

/* A rule parts the floor or the ceiling from the scale. */
static void set_rule(cvb_plot *plot, const char *name, double exponent) {
    const cvb_number_text place = power_of_ten(exponent);
    if (strcmp(name, "y") == 0) {
        cvb_plot_command(plot,
                         "set arrow from graph 0, first %s to graph 1, first %s nohead linecolor "
                         "rgb muted linewidth 0.7",
                         place.text, place.text);
    }
}

const char *cvb_log_axis_set(const cvb_log_axis *axis, cvb_plot *plot, const char *name, int column,
                             cvb_pool *pool) {
    const scale range = scale_of(axis);
    cvb_plot_command(plot, "set logscale %s\nset %srange [%s:%s]", name, name,
                     power_of_ten(range.low - (axis->has_floor ? 1.6 * range.gap : 0)).text,
                     power_of_ten(range.high + (axis->has_ceiling ? 1.6 * range.gap : 0)).text);
    set_tics(axis, plot, name, pool);
    if (!axis->has_floor && !axis->has_ceiling) {
        return cvb_pool_format(pool, "%d", column);
    }
    cvb_plot_command(
        plot,
        "# A logarithmic axis would drop zero and infinity, so they get a labelled place.\n"
        "place_%s(v) = v <= %g ? %s : v >= %g ? %s : v",
        name, tiny, power_of_ten(range.low - range.gap).text, ceiling_from(axis),
        power_of_ten(range.high + range.gap).text);
    if (axis->has_floor && !axis->plain) {
        set_rule(plot, name, range.low - 0.4 * range.gap);
    }
    if (axis->has_ceiling && !axis->plain) {
        set_rule(plot, name, range.high + 0.4 * range.gap);
    }
    return cvb_pool_format(pool, "(place_%s($%d))", name, column);
}
