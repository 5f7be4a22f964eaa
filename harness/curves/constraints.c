#include "harness/curves/matrix.h"

#include "harness/support/number.h"

#include <curvebench.h>
#include <string.h>

enum { MAX_ORDER = CVB_MAX_DEGREE + 1 };

/* Constraint i is the derivative of order derivative[i] of f, at t = at[i]. */
typedef struct constraint_list {
    unsigned count;
    unsigned derivative[MAX_ORDER];
    mpq_t *at;
} constraint_list;

static bool take(const char **text, char wanted) {
    *text += strspn(*text, " ");
    const bool found = **text == wanted;
    *text += found ? 1 : 0;
    return found;
}

static bool scan_constraint(const char **text, unsigned *derivative, mpq_t at) {
    if (!take(text, 'f')) {
        return false;
    }
    for (*derivative = 0; take(text, '\'');) {
        ++*derivative;
    }
    return take(text, '(') && cvb_scan_rational(text, at) && take(text, ')');
}

static bool parse(const char *text, constraint_list *list, cvb_error *error) {
    static const char separators[] = " ,;";
    do {
        text += strspn(text, separators);
        if (list->count == MAX_ORDER) {
            return cvb_fail(error, "more than %d constraints: the degree is limited to %d",
                            MAX_ORDER, CVB_MAX_DEGREE);
        }
        const char *start = text;
        if (!scan_constraint(&text, &list->derivative[list->count], list->at[list->count])) {
            return cvb_fail(
                error, "expected a constraint such as f(0), f'(1) or f''(1/2) at \"%s\"", start);
        }
        list->count++;
    } while (text[strspn(text, separators)] != '\0');
    return true;
}

/* Derivative d of t^k is k! / (k-d)! t^(k-d). */
static void fill_row(mpq_t *row, unsigned order, unsigned derivative, const mpq_t at) {
    for (unsigned k = derivative; k < order; k++) {
        mpz_pow_ui(mpq_numref(row[k]), mpq_numref(at), k - derivative);
        mpz_pow_ui(mpq_denref(row[k]), mpq_denref(at), k - derivative);
        for (unsigned factor = k - derivative + 1; factor <= k; factor++) {
            mpz_mul_ui(mpq_numref(row[k]), mpq_numref(row[k]), factor);
        }
        mpq_canonicalize(row[k]);
    }
}

/* Scales row `pivot` to hold 1 in the column, and clears that column from every other row. */
static void eliminate(mpq_t *rows, size_t order, size_t pivot, size_t column) {
    const size_t width = 2 * order;
    mpq_t factor;
    mpq_init(factor);
    mpq_inv(factor, rows[pivot * width + column]);
    for (size_t j = 0; j < width; j++) {
        mpq_mul(rows[pivot * width + j], rows[pivot * width + j], factor);
    }
    for (size_t i = 0; i < order; i++) {
        mpq_neg(factor, rows[i * width + column]);
        for (size_t j = 0; i != pivot && j < width; j++) {
            cvb_add_product(rows[i * width + j], factor, rows[pivot * width + j]);
        }
    }
    mpq_clear(factor);
}

/* Gauss-Jordan on (C | I), where C takes coefficients to constraints. It goes row by row, so a row
 * that has become zero is the first constraint that adds nothing to those before it. */
static bool invert(mpq_t *rows, cvb_matrix *matrix, cvb_error *error) {
    const size_t order = matrix->order;
    size_t power_of_row[MAX_ORDER];
    for (size_t i = 0; i < order; i++) {
        size_t column = 0;
        while (column < order && mpq_sgn(rows[i * 2 * order + column]) == 0) {
            column++;
        }
        if (column == order) {
            return cvb_fail(error,
                            "the constraints do not fix a curve: at degree %zu, constraint %zu is "
                            "always zero or follows from those before it",
                            order - 1, i + 1);
        }
        eliminate(rows, order, i, column);
        power_of_row[i] = column;
    }
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j < order; j++) {
            mpq_set(matrix->exact[power_of_row[i] * order + j], rows[(2 * i + 1) * order + j]);
        }
    }
    return true;
}

static cvb_matrix *solve(const constraint_list *list, cvb_error *error) {
    const size_t order = list->count;
    mpq_t *rows = cvb_rationals_new(2 * order * order);
    for (size_t i = 0; i < order; i++) {
        fill_row(&rows[2 * i * order], list->count, list->derivative[i], list->at[i]);
        mpq_set_ui(rows[(2 * i + 1) * order + i], 1, 1);
    }
    cvb_matrix *matrix = cvb_matrix_new(list->count);
    if (invert(rows, matrix, error)) {
        cvb_matrix_finish(matrix);
    } else {
        cvb_matrix_free(matrix);
        matrix = NULL;
    }
    cvb_rationals_free(rows, 2 * order * order);
    return matrix;
}

static bool repeats_after(const constraint_list *list, unsigned stride) {
    bool repeats = true;
    mpq_t shift;
    mpq_init(shift);
    for (unsigned i = 0; repeats && i + stride < list->count; i++) {
        mpq_sub(shift, list->at[i + stride], list->at[i]);
        repeats =
            list->derivative[i + stride] == list->derivative[i] && mpq_cmp_ui(shift, 1, 1) == 0;
    }
    mpq_clear(shift);
    return repeats;
}

cvb_matrix *cvb_matrix_of_constraints(const char *text, unsigned *stride, cvb_error *error) {
    constraint_list list = {.at = cvb_rationals_new(MAX_ORDER)};
    cvb_matrix *matrix = parse(text, &list, error) ? solve(&list, error) : NULL;
    for (*stride = 1; !repeats_after(&list, *stride);) {
        ++*stride;
    }
    cvb_rationals_free(list.at, MAX_ORDER);
    return matrix;
}
