/* A call's error bound: the change of basis, then the method's envelope, then the quotient. */
#include "error_bound.h"

#include "../spline_table.h"
#include "envelope.h"
#include "estimate_algebra.h"

#include <float.h>

enum { CHUNK = 32 }; /* samples side by side, for the compiler to vectorise */

static const cvb_number_format formats[] = {
    [CVB_F32] = {0x1p-24, (double)FLT_TRUE_MIN, (double)FLT_MAX},
    [CVB_F64] = {0x1p-53, DBL_TRUE_MIN, DBL_MAX}};

typedef cvb_bound_source source;
typedef cvb_bound_placement placement;

static cvb_estimate given_point(const source *from, size_t k, const cvb_number_format *format) {
    const cvb_curves *curves = from->curves;
    const size_t first = (from->point + k) * cvb_width(curves);
    cvb_estimate point =
        cvb_exactly(cvb_element(curves->type, curves->control, first + from->axis), format);
    const double roundings = from->kernel->method->input_roundings * (curves->degree + 1.0);
    point.error = point.value != 0 ? roundings * (format->unit * point.peak + format->tiny) : 0;
    if (curves->rational && from->axis < curves->dim) {
        const double weight = cvb_element(curves->type, curves->control, first + curves->dim);
        return times(point, cvb_exactly(weight, format));
    }
    return point;
}

static double knot_size(const source *from) {
    const cvb_curves *curves = from->curves;
    if (curves->basis != CVB_BSPLINE) {
        return 0;
    }
    const cvb_piece_range span = cvb_knot_span(curves, from->point);
    const double width = span.end - span.start;
    return fabs(span.start) / width + fabs(span.end) / width;
}

/* Repeats on estimates the change of basis that driver/convert.c does. */
static void make_problem(cvb_problem *problem, const source *from, unsigned derivative,
                         unsigned bases, const cvb_number_format *format) {
    const cvb_curves *curves = from->curves;
    cvb_estimate knot[2 * CVB_MAX_DEGREE];
    for (size_t k = 0; k <= curves->degree; k++) {
        problem->point[k] = given_point(from, k, format);
    }
    for (size_t k = 0; curves->basis == CVB_BSPLINE && k < 2 * (size_t)curves->degree; k++) {
        knot[k] =
            cvb_exactly(cvb_element(curves->type, curves->knots, from->point + k + 1), format);
    }
    const form changed =
        change_basis(problem->point, knot, curves, curves->degree, derivative, bases);
    problem->kernel = &from->kernel->info;
    problem->degree = changed.degree;
    problem->basis = changed.basis;
    problem->to_power = curves->to_power;
    problem->steps = from->samples->steps;
    problem->knot_size = knot_size(from);
    problem->largest = problem->total = 0;
    for (size_t k = 0; k <= changed.degree; k++) {
        problem->size[k] = cvb_estimate_size(problem->point[k]);
        problem->largest = cvb_larger(problem->largest, problem->size[k]);
        problem->total += problem->size[k];
    }
    problem->unit = format->unit;
    problem->tiny = problem->largest > 0 ? format->tiny : 0;
}

/* An envelope that holds the coefficients' own errors. */
static void start_envelope(cvb_envelope *error, const cvb_problem *problem) {
    const size_t degree = problem->degree;
    double moved[CVB_MAX_POINTS];
    error->degree = problem->degree;
    error->relative = error->floor = error->peak = error->power[degree + 1] = 0;
    for (size_t k = 0; k <= degree; k++) {
        moved[k] = problem->point[k].error;
        error->peak = cvb_larger(error->peak, problem->point[k].peak);
    }
    for (size_t k = 0; k <= degree; k++) {
        const bool by_powers = problem->basis == CVB_POWER || problem->basis == CVB_MATRIX;
        error->bernstein[k] = problem->basis == CVB_BEZIER ? moved[k] : 0;
        error->power[k] = by_powers ? cvb_power_size(problem, moved, k) : 0;
        if (problem->basis == CVB_BSPLINE) {
            error->floor = cvb_larger(error->floor, moved[k]);
        }
    }
}

/* The factor for products of roundings, and for this file's own rounding and underflow. */
static void finish_envelope(cvb_envelope *error, const cvb_problem *problem) {
    const double slack = 1 + cvb_gamma(problem, 32.0 * (problem->degree + 1));
    const double own_underflow = problem->tiny > 0 ? DBL_TRUE_MIN : 0;
    for (size_t k = 0; k <= problem->degree; k++) {
        error->bernstein[k] *= slack;
        error->power[k + 1] *= slack;
    }
    error->power[0] *= slack;
    error->floor = error->floor * slack + 4 * (problem->degree + 2) * own_underflow;
    error->relative *= slack;
    error->peak *= slack;
}

static void envelope_of(cvb_envelope *error, const source *from, unsigned derivative) {
    cvb_problem problem;
    const unsigned bases =
        from->in_table ? cvb_table_bases(from->kernel) : from->kernel->method->bases;
    make_problem(&problem, from, derivative, bases, &formats[from->curves->type]);
    start_envelope(error, &problem);
    from->kernel->method->bound(&problem, error);
    /* (parameter - start) / width rounds three times, and can underflow. The slope is at most 2 n
     * times the sum of the coefficients. Over [k, k + 1] the parameter is exact. */
    if (from->in_table && from->curves->basis == CVB_BSPLINE) {
        cvb_add_parameter_roundings(error, &problem, 3);
        error->floor += 2 * problem.degree * (problem.total * problem.tiny);
    }
    finish_envelope(error, &problem);
}

/* The t and 1 - t of up to CHUNK samples, each rounded once to double. */
typedef struct chunk {
    size_t first, count;
    double t[CHUNK], complement[CHUNK];
} chunk;

static void find_chunk(chunk *at, const source *from, size_t first, size_t most) {
    const cvb_samples *samples = from->samples;
    at->first = first;
    at->count = cvb_smaller(most, cvb_sample_count(samples) - first);
    const double steps = (double)samples->steps;
    for (int i = 0; samples->steps > 0 && i < (int)at->count; i++) {
        at->t[i] = ((int)first + i) / steps;
        at->complement[i] = (steps - ((int)first + i)) / steps;
    }
    for (size_t i = 0; samples->steps == 0 && i < at->count; i++) {
        at->t[i] = cvb_element(from->curves->type, samples->t, first + i);
        at->complement[i] = 1 - at->t[i];
    }
}

static double largest_magnitude(const double *values, size_t count) {
    double largest = 0;
    for (size_t k = 0; k < count; k++) {
        largest = cvb_larger(largest, fabs(values[k]));
    }
    return largest;
}

/* Adds the sum of c_k B_k(t), within g(4 n + 6) of double, and 2^-1000 max|c|. Scaling keeps the
 * binomials from overflowing it. */
static void add_bernstein(double *sum, const chunk *at, const double *c, size_t degree) {
    const double scale = largest_magnitude(c, degree + 1);
    if (scale == 0) {
        return;
    }
    double value[CHUNK];
    double power[CHUNK];
    for (size_t i = 0; i < at->count; i++) {
        value[i] = 0;
        power[i] = 1;
    }
    for (size_t k = 0; k <= degree; k++) {
        const double term = c[k] / scale * cvb_binomial(degree, k);
        for (size_t i = 0; i < at->count; i++) {
            value[i] = value[i] * at->complement[i] + term * power[i];
            power[i] *= at->t[i];
        }
    }
    for (size_t i = 0; i < at->count; i++) {
        sum[i] += (value[i] + 0x1p-1000) * scale;
    }
}

/* Adds the sum of c_k t^k, within g(3 n + 2) of double. */
static void add_powers(double *sum, const chunk *at, const double *c, size_t degree) {
    if (largest_magnitude(c, degree + 1) == 0) {
        return;
    }
    double value[CHUNK] = {0};
    for (size_t k = degree + 1; k-- > 0;) {
        for (size_t i = 0; i < at->count; i++) {
            value[i] = value[i] * at->t[i] + c[k];
        }
    }
    for (size_t i = 0; i < at->count; i++) {
        sum[i] += value[i];
    }
}

/* Evaluates the envelope at each sample, without its relative term. */
static void absolute_part(double *bound, const chunk *at, const cvb_envelope *error) {
    for (size_t i = 0; i < at->count; i++) {
        bound[i] = error->floor;
    }
    add_bernstein(bound, at, error->bernstein, error->degree);
    add_powers(bound, at, error->power, error->degree + 1);
}

static double value_at(const placement *in, cvb_type type, size_t sample) {
    return cvb_element(type, in->output, in->first + sample * in->stride);
}

/* |p| <= |value| + |error| turns the relative term into one on the value. */
static void record(const placement *to, cvb_type type, size_t sample, double absolute,
                   double relative, double peak) {
    const double value = value_at(to, type, sample);
    double bound = absolute;
    if (isfinite(value)) {
        bound = (absolute + relative * fabs(value)) * (1 + 2 * relative);
    } else if (!(peak <= formats[type].largest)) {
        bound = HUGE_VAL;
    }
    to->bound[to->first + sample * to->stride] = isnan(bound) ? HUGE_VAL : bound;
}

static void bound_polynomial(const source *from, const placement *to) {
    cvb_envelope error;
    envelope_of(&error, from, from->samples->derivative);
    chunk at;
    for (size_t first = 0; first < cvb_sample_count(from->samples); first += CHUNK) {
        double absolute[CHUNK];
        find_chunk(&at, from, first, CHUNK);
        absolute_part(absolute, &at, &error);
        for (size_t i = 0; i < at.count; i++) {
            record(to, from->curves->type, first + i, absolute[i], error.relative, error.peak);
        }
    }
}

/* Estimates of a derivative of a numerator or the weight, as the kernel computes it: the value
 * comes from an evaluation in double, and the error covers that and the kernel's. */
static void estimate_values(cvb_estimate *values, const chunk *at, const source *from,
                            unsigned derivative) {
    cvb_problem problem;
    cvb_envelope error;
    double centre[CVB_MAX_POINTS];
    double value[CHUNK] = {0};
    double own_error[CHUNK];
    double kernel_error[CHUNK];
    make_problem(&problem, from, derivative, CVB_TAKES_BEZIER | CVB_TAKES_POWER, &formats[CVB_F64]);
    for (size_t k = 0; k <= problem.degree; k++) {
        centre[k] = problem.point[k].value;
    }
    (problem.basis == CVB_POWER ? add_powers : add_bernstein)(value, at, centre, problem.degree);
    start_envelope(&error, &problem);
    cvb_add_roundings(&error, &problem, 4.0 * problem.degree + 6, 0);
    error.floor += 0x1p-999 * problem.largest;
    finish_envelope(&error, &problem);
    absolute_part(own_error, at, &error);

    envelope_of(&error, from, derivative);
    absolute_part(kernel_error, at, &error);
    for (size_t i = 0; i < at->count; i++) {
        const double whole = kernel_error[i] + error.relative * (fabs(value[i]) + own_error[i]);
        values[i * (from->samples->derivative + 1) + derivative] = (cvb_estimate){
            value[i], cvb_larger(own_error[i], whole), error.peak, &formats[from->curves->type]};
    }
}

static void bound_quotient(const source *from, const placement *to) {
    enum { ESTIMATES = 4 * CVB_MAX_POINTS };
    const unsigned order = from->samples->derivative;
    const size_t most = cvb_smaller(CHUNK, ESTIMATES / (order + 1));
    source denominator = *from;
    denominator.axis = from->curves->dim;
    chunk at;
    for (size_t first = 0; first < cvb_sample_count(from->samples); first += most) {
        cvb_estimate numerator[ESTIMATES];
        cvb_estimate weight[ESTIMATES];
        find_chunk(&at, from, first, most);
        for (unsigned k = 0; k <= order; k++) {
            estimate_values(numerator, &at, from, k);
            estimate_values(weight, &at, &denominator, k);
        }
        for (size_t i = 0; i < at.count; i++) {
            const cvb_type type = from->curves->type;
            const size_t own = i * (order + 1);
            const cvb_estimate result = quotient_derivative(numerator + own, weight + own, order);
            const double slack = 1 + 16 * (order + 1) * (order + 1) * DBL_EPSILON;
            /* Only a division hides an overflow: a finite number over an infinite one is zero. */
            const bool hidden =
                !(weight[own].peak <= formats[type].largest) && value_at(to, type, first + i) == 0;
            record(to, type, first + i, hidden ? HUGE_VAL : result.error * slack, 0,
                   result.peak * slack);
        }
    }
}

void cvb_bound_coordinate(const source *from, const placement *to) {
    (from->curves->rational ? bound_quotient : bound_polynomial)(from, to);
}

cvb_status cvb_error_bound(const cvb_kernel *kernel, const cvb_curves *curves,
                           const cvb_samples *samples, const void *output, double *bound) {
    const cvb_status status = cvb_validate(kernel, curves, samples);
    if (status != CVB_OK || curves->count == 0 || cvb_sample_count(samples) == 0) {
        return status;
    }
    if (output == NULL || bound == NULL) {
        return CVB_BAD_ARGUMENT;
    }
    const size_t count = cvb_sample_count(samples);
    const bool planar = samples->layout == CVB_PLANAR;
    placement to = {.output = output, .stride = planar ? 1 : curves->dim};
    to.bound = bound;
    source from = {.kernel = kernel, .curves = curves, .samples = samples};
    for (size_t curve = 0; curve < curves->count; curve++, from.point += cvb_stride(curves)) {
        from.point = cvb_curve_start(curves, from.point);
        for (from.axis = 0; from.axis < curves->dim; from.axis++) {
            to.first = planar ? (from.axis * curves->count + curve) * count
                              : curve * count * curves->dim + from.axis;
            cvb_bound_coordinate(&from, &to);
        }
    }
    return CVB_OK;
}
