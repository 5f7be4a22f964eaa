/* The flatteners of plane curves give the same polylines on every ISA and in any batch. Their
 * distance from the curves is judged in accuracy/geometry/tests. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "kernels/geometry/plane/flatteners.h"

#include <cmocka.h>
#include <math.h>
#include <string.h>

enum { CURVES = 150, VALUES = 2 * (3 * CURVES + 1), ROOM = 1 << 16 };

typedef struct polylines {
    double points[2 * ROOM], t[ROOM];
    size_t ends[CURVES + 1];
} polylines;

static const double tolerance = 0.01;

/* A chain that shares its points, longer than a block. Some of its curves lie so far out that
 * binary32 needs a wider type or the general flattener, and some take a whole block's room. */
static cvb_curves chain(cvb_type type, unsigned degree) {
    static float narrow[VALUES];
    static double wide[VALUES];
    for (size_t k = 0; k < VALUES; k++) {
        const size_t place = k / 2 / degree % 37;
        const double offset = k % 2 == 1 || place < 27 ? 0 : place < 32 ? 3e4 : 1e5;
        wide[k] = narrow[k] = (float)(offset + sin((double)(k * k)) * (place == 5 ? 3e4 : 1));
    }
    return (cvb_curves){.type = type,
                        .degree = degree,
                        .dim = 2,
                        .count = CURVES,
                        .control = type == CVB_F32 ? (void *)narrow : (void *)wide,
                        .stride = degree};
}

static void flatten_with(cvb_range_flattener *flattener, const cvb_curves *curves,
                         cvb_flattener method, polylines *to) {
    cvb_polylines arrays = {
        .capacity = ROOM, .points = to->points, .t = to->t, .ends = to->ends + 1};
    const cvb_flatten_call call = {curves, method, tolerance, &arrays};
    assert_int_equal(flattener != NULL ? flattener(&call, curves->count)
                                       : cvb_flatten(curves, method, tolerance, &arrays),
                     CVB_OK);
    assert_int_equal(arrays.count, curves->count);
}

/* `part` has the polylines of `whole` from curve `first` on. */
static void assert_same(const polylines *whole, size_t first, const polylines *part,
                        const cvb_curves *curves) {
    const size_t start = whole->ends[first];
    const size_t vertex = 2 * cvb_type_size(curves->type);
    for (size_t curve = 1; curve <= curves->count; curve++) {
        assert_int_equal(whole->ends[first + curve] - start, part->ends[curve]);
    }
    assert_memory_equal((const char *)whole->points + start * vertex, part->points,
                        part->ends[curves->count] * vertex);
    assert_memory_equal(whole->t + start, part->t, part->ends[curves->count] * sizeof(double));
}

#define FLATTENERS_OF(isa)                                                                         \
    {CVB##isa, {cvb_plane_wang_f32##isa, cvb_plane_wang_f64##isa}, cvb_plane_curvature_f64##isa},

static void neither_the_isa_nor_the_batch_changes_a_polyline(void **state) {
    (void)state;
    static const struct {
        cvb_isa isa;
        cvb_range_flattener *wang[2], *curvature;
    } isas[] = {CVB_FLATTENING_ISAS(FLATTENERS_OF)};
    static polylines together, other;
    for (unsigned choice = 0; choice < 8; choice++) {
        const cvb_curves curves = chain(choice % 2, 2 + choice / 2 % 2);
        const cvb_flattener method = choice < 4 ? CVB_FLATTEN_CURVATURE : CVB_FLATTEN_WANG;
        flatten_with(NULL, &curves, method, &together);
        for (size_t i = 0; i < sizeof isas / sizeof *isas && cvb_isa_available(isas[i].isa); i++) {
            flatten_with(choice < 4 ? isas[i].curvature : isas[i].wang[curves.type], &curves,
                         method, &other);
            assert_same(&together, 0, &other, &curves);
        }
        cvb_curves one = curves;
        one.count = 1;
        for (size_t curve = 0; curve < CURVES; curve++) {
            one.control = (const char *)curves.control +
                          curve * 2 * curves.degree * cvb_type_size(curves.type);
            flatten_with(NULL, &one, method, &other);
            assert_same(&together, curve, &other, &one);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(neither_the_isa_nor_the_batch_changes_a_polyline)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
