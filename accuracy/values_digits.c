/* What the digits in a file of values say of its type, its parameters and its grid. */
#include "accuracy/values.h"

#include "harness/support/number.h"

static bool is_printed_binary32(cvb_precision precision, double value) {
    const char *end = NULL;
    return !isfinite(value) ||
           fabs(value - cvb_round_to(CVB_F32, value)) <= cvb_resolution(precision, value) ||
           cvb_scan_number(cvb_binary32_number((float)value).text, &end) == value;
}

bool cvb_looks_like_binary32(const cvb_value_file *file) {
    bool all = true;
    for (size_t i = 0; all && i < file->count * CVB_MAX_DIM; i++) {
        all = is_printed_binary32(file->of_points,
                                  file->rows[i / CVB_MAX_DIM].point[i % CVB_MAX_DIM]);
    }
    return all;
}

/* If every t is a binary32 printed to 8 or more digits, such as 0.333333343, restores that
 * binary32. A shorter t, such as 0.1, is taken as written. */
static void recover_binary32_parameters(cvb_value_file *file) {
    bool all = file->of_t.digits >= FLT_DECIMAL_DIG - 1;
    for (size_t i = 0; all && i < file->count; i++) {
        all = is_printed_binary32(file->of_t, file->rows[i].t);
    }
    for (cvb_value_row *row = file->rows; all && row < file->rows + file->count; row++) {
        row->t = cvb_round_to(CVB_F32, row->t);
    }
}

static double local_t(const cvb_value_row *row) {
    return fmax(0, fmin((row->t - row->piece->start) / (row->piece->end - row->piece->start), 1));
}

size_t cvb_nearest_step(const cvb_value_row *row, size_t steps) {
    return (size_t)lround(local_t(row) * (double)steps);
}

/* The row that is farthest from the grid, and its distance in steps. */
static const cvb_value_row *farthest_from_grid(const cvb_value_file *file, size_t steps,
                                               double *distance) {
    const cvb_value_row *farthest = file->rows;
    *distance = 0;
    for (const cvb_value_row *row = file->rows; row < file->rows + file->count; row++) {
        const double own =
            fabs(local_t(row) * (double)steps - (double)cvb_nearest_step(row, steps));
        farthest = own > *distance ? row : farthest;
        *distance = fmax(*distance, own);
    }
    return farthest;
}

/* From the mean spacing of the first piece's rows. 0 unless they cover half of that grid or
 * more. */
static size_t find_grid(const cvb_value_file *file) {
    size_t last = 0;
    while (last + 1 < file->count && file->rows[last + 1].piece == file->rows->piece) {
        last++;
    }
    const double span = fabs(local_t(&file->rows[last]) - local_t(file->rows));
    const size_t steps = last > 0 && span >= 0.5 ? (size_t)lround((double)last / span) : 0;
    double distance = 1;
    if (steps > 0 && steps <= CVB_MAX_STEPS) {
        farthest_from_grid(file, steps, &distance);
    }
    return distance < 0.125 ? steps : 0;
}

static void warn_of_short_parameters(const cvb_given_values *values) {
    const cvb_value_file *file = &values->file;
    double distance = 0;
    const cvb_value_row *row = farthest_from_grid(file, values->steps, &distance);
    const double apart = distance / (double)values->steps * (row->piece->end - row->piece->start);
    if (apart > 4 * cvb_unit_roundoff(values->evaluator.info.type) *
                    fmax(fabs(row->piece->start), fabs(row->piece->end))) {
        cvb_note("warning: %s: t = %s may be meant as it stands, or be %zu/%zu of its piece with "
                 "too few digits. It is taken as it stands: for the grid, give --steps %zu",
                 file->path, cvb_number(row->t).text, cvb_nearest_step(row, values->steps),
                 values->steps, values->steps);
    }
}

bool cvb_interpret_values(cvb_given_values *values, cvb_type type, size_t steps,
                          const char *promise, cvb_error *error) {
    cvb_value_file *file = &values->file;
    values->evaluator =
        (cvb_evaluator){.info = {.name = type == CVB_F32 ? "values.f32.file" : "values.f64.file",
                                 .method = "values",
                                 .isa = "file",
                                 .type = type,
                                 .lanes = 1},
                        .available = true};
    if (!cvb_set_promise(&values->evaluator, promise, error)) {
        return cvb_fail(error, "--promise is %s", error->message);
    }
    if (type == CVB_F32) {
        recover_binary32_parameters(file);
    }
    values->on_exact_grid = steps > 0;
    values->steps = steps > 0 ? steps : find_grid(file);
    double distance = 0;
    const cvb_value_row *row = farthest_from_grid(file, steps, &distance);
    if (distance > 0.25) {
        return cvb_fail(error, "%s: t = %s is not on the grid of --steps %zu", file->path,
                        cvb_number(row->t).text, steps);
    }
    if (steps == 0 && values->steps > 0) {
        warn_of_short_parameters(values);
    }
    const cvb_kernel_info *method = cvb_kernel_describe(values->evaluator.bound_of);
    return values->steps > 0 || method == NULL || method->at_points ||
           cvb_fail(error, "--promise %s is the bound of a stepper: give its --steps", promise);
}
