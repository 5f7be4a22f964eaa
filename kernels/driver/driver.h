/* The drivers of one type and ISA, which samples.c, queries.c and spline.c define. */
#ifndef CVB_DRIVER_DRIVER_H
#define CVB_DRIVER_DRIVER_H

#include "../kernel.h"
#include "../simd/vector.h"

extern const cvb_query_driver INSTANCE(cvb_query_driver);

void INSTANCE(cvb_drive_samples)(const cvb_kernel *kernel, const cvb_curves *curves,
                                 const cvb_samples *samples, void *output);

/* For a query loop that has one query in each lane, from query `first` on: loads a coordinate of
 * their points, and stores one of their values. They are not inlined, since they would then be
 * most of each loop's code. */
void INSTANCE(cvb_load_lanes)(vec *point, const cvb_query_args *args, size_t first, size_t axis);
void INSTANCE(cvb_store_lanes)(real *to, const vec *value, size_t dim);

/* The lanes that one query takes in a query loop: see simd/points.h. */
INLINE size_t query_group(unsigned dim, unsigned degree) {
    const size_t group = dim == 2 ? 2 : dim == 3 || dim == 4 ? 4 : 1;
    return degree > 0 && group <= LANES ? group : 1;
}

#endif
