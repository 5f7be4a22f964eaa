/* cvb_evaluate_each and the spline's calls: their checks, and the layout of a spline's table. */
#include <math.h>

#include "curve_finder.h"
#include "spline_table.h"

/* ---- Each ---- */

static cvb_status accepts_queries(const cvb_kernel *kernel, const cvb_curves *curves,
                                  const cvb_queries *queries) {
    const cvb_status status = cvb_validate_queries(kernel, curves, queries);
    if (status != CVB_OK) {
        return status;
    }
    if (kernel->query_loop == NULL) {
        return CVB_OUTSIDE_DOMAIN;
    }
    return cvb_kernel_available(kernel) ? CVB_OK : CVB_ISA_UNAVAILABLE;
}

cvb_status cvb_evaluate_each(const cvb_kernel *kernel, const cvb_curves *curves,
                             const cvb_queries *queries, void *output) {
    const cvb_status status = accepts_queries(kernel, curves, queries);
    if (status != CVB_OK || queries->count == 0) {
        return status;
    }
    if (output == NULL) {
        return CVB_BAD_ARGUMENT;
    }
    return kernel->query_driver->each(kernel, curves, queries, output) ? CVB_OK : CVB_BAD_QUERY;
}

/* ---- A spline ---- */

enum {
    BUCKETS_A_PIECE = 4, /* so that few buckets hold two joins, even of uneven pieces */
    ALIGNMENT = 64
};

cvb_status cvb_spline_domain(const cvb_curves *curves, cvb_piece_range *domain) {
    if (curves->count < 1 || curves->count > CVB_MAX_STEPS) {
        return CVB_OUTSIDE_DOMAIN;
    }
    cvb_curve_finder finder = cvb_finder_of(curves);
    const size_t last = curves->count - 1;
    domain->start = cvb_range_of(curves, 0, cvb_find_curve(&finder, 0)).start;
    domain->end = cvb_range_of(curves, last, cvb_find_curve(&finder, last)).end;
    return domain->end - domain->start <= cvb_type_most(curves->type) ? CVB_OK : CVB_BAD_KNOTS;
}

/* Fills in the struct, with the points straight after it, and gives the size of the whole table. */
static cvb_status plan_table(const cvb_kernel *kernel, const cvb_curves *curves, unsigned up_to,
                             cvb_spline_table *table, size_t *bytes) {
    cvb_piece_range domain;
    cvb_status status = accepts_queries(kernel, curves, &(cvb_queries){.up_to = up_to});
    status = status == CVB_OK ? cvb_spline_domain(curves, &domain) : status;
    if (status != CVB_OK) {
        return status;
    }
    *table = (cvb_spline_table){.kernel = kernel,
                                .degree = curves->degree,
                                .dim = curves->dim,
                                .up_to = up_to,
                                .rational = curves->rational,
                                .pieces = curves->count,
                                .start = domain.start,
                                .end = domain.end};
    for (unsigned order = 0; order <= up_to; order++) {
        table->piece_values +=
            (size_t)(cvb_derived_degree(curves->degree, order) + 1) * cvb_width(curves);
    }
    const size_t even = table->pieces * (curves->basis == CVB_BSPLINE ? BUCKETS_A_PIECE : 1);
    table->buckets_per_unit =
        fmin((double)even / (domain.end - domain.start), cvb_type_most(curves->type));
    /* Four roundings can move the domain's end past the last of the even buckets. */
    table->buckets = even + (even >> 21U) + 2;

    const size_t size = cvb_type_size(curves->type);
    if (table->pieces > SIZE_MAX / 2 / ((table->piece_values + 2 + BUCKETS_A_PIECE) * size)) {
        return CVB_OUTSIDE_DOMAIN;
    }
    table->points = sizeof *table;
    table->ranges = table->points + ALIGNMENT + table->pieces * table->piece_values * size;
    table->firsts = table->ranges + (2 * table->pieces + 1) * size;
    *bytes = table->firsts + (table->buckets + 1) * sizeof(uint32_t);
    return CVB_OK;
}

size_t cvb_spline_table_size(const cvb_kernel *kernel, const cvb_curves *curves, unsigned up_to) {
    cvb_spline_table table;
    size_t bytes = 0;
    return plan_table(kernel, curves, up_to, &table, &bytes) == CVB_OK ? bytes : 0;
}

cvb_status cvb_spline_prepare(const cvb_kernel *kernel, const cvb_curves *curves, unsigned up_to,
                              cvb_spline_table *table) {
    cvb_spline_table planned;
    size_t bytes = 0;
    const cvb_status status = plan_table(kernel, curves, up_to, &planned, &bytes);
    if (status != CVB_OK) {
        return status;
    }
    if (table == NULL) {
        return CVB_BAD_ARGUMENT;
    }
    *table = planned;
    table->points += (0 - ((uintptr_t)table + table->points)) % ALIGNMENT;
    kernel->query_driver->prepare(table, curves);
    return CVB_OK;
}

cvb_status cvb_spline_evaluate(const cvb_spline_table *table, const cvb_queries *queries,
                               void *output) {
    const cvb_status status = cvb_validate_query_fields(queries);
    if (status != CVB_OK) {
        return status;
    }
    if (table == NULL || queries->curve != NULL || (output == NULL && queries->count > 0)) {
        return CVB_BAD_ARGUMENT;
    }
    if (queries->up_to > table->up_to) {
        return CVB_OUTSIDE_DOMAIN;
    }
    return queries->count == 0 || table->kernel->query_driver->spline(table, queries, output)
               ? CVB_OK
               : CVB_BAD_QUERY;
}
