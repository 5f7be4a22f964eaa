#include "reference/curvature.h"

/* Replaces value = p / q by sign sqrt(value), computed as sqrt(p q 4^bits) / (q 2^bits). */
static void take_root(mpq_ptr value, int sign, unsigned bits) {
    mpz_ptr above = mpq_numref(value);
    mpz_mul(above, above, mpq_denref(value));
    mpz_mul_2exp(above, above, 2 * (mp_bitcnt_t)bits);
    mpz_sqrt(above, above);
    mpz_mul_si(above, above, sign);
    mpz_mul_2exp(mpq_denref(value), mpq_denref(value), bits);
    mpq_canonicalize(value);
}

static void add_square(mpq_ptr sum, mpq_srcptr value, mpq_ptr scratch) {
    mpq_mul(scratch, value, value);
    mpq_add(sum, sum, scratch);
}

bool cvb_unit_tangent(mpq_srcptr velocity, unsigned dim, unsigned bits, mpq_ptr tangent) {
    mpq_t speed_squared;
    mpq_init(speed_squared);
    for (unsigned d = 0; d < dim; d++) {
        add_square(speed_squared, velocity + d, tangent + d);
    }
    const bool moving = mpq_sgn(speed_squared) != 0;
    for (unsigned d = 0; moving && d < dim; d++) {
        mpq_div(tangent + d, tangent + d, speed_squared);
        take_root(tangent + d, mpq_sgn(velocity + d), bits);
    }
    mpq_clear(speed_squared);
    return moving;
}

/* curvature^2 = |v x a|^2 / |v|^6, with the cross product summed over all pairs of axes. */
bool cvb_curvature(mpq_srcptr velocity, mpq_srcptr acceleration, unsigned dim, unsigned bits,
                   mpq_ptr curvature) {
    mpq_t speed_squared;
    mpq_t cross;
    mpq_t scratch;
    mpq_inits(speed_squared, cross, scratch, NULL);
    mpq_set_ui(curvature, 0, 1);
    for (unsigned i = 0; i < dim; i++) {
        add_square(speed_squared, velocity + i, scratch);
        for (unsigned j = i + 1; j < dim; j++) {
            mpq_mul(cross, velocity + i, acceleration + j);
            mpq_mul(scratch, velocity + j, acceleration + i);
            mpq_sub(cross, cross, scratch);
            add_square(curvature, cross, scratch);
        }
    }
    const bool moving = mpq_sgn(speed_squared) != 0;
    if (moving) {
        for (int times = 0; times < 3; times++) {
            mpq_div(curvature, curvature, speed_squared);
        }
        take_root(curvature, dim == 2 ? mpq_sgn(cross) : 1, bits);
    }
    mpq_clears(speed_squared, cross, scratch, NULL);
    return moving;
}
