/* The unit tangent and the curvature, from exact first and second derivatives. Each is the square
 * root of a rational: exact if that is a square, else right to `bits` bits. */
#ifndef CVB_REFERENCE_CURVATURE_H
#define CVB_REFERENCE_CURVATURE_H

#include <gmp.h>
#include <stdbool.h>

/* Both functions return false where the velocity is zero. Vectors are arrays of `dim` rationals. */

bool cvb_unit_tangent(mpq_srcptr velocity, unsigned dim, unsigned bits, mpq_ptr tangent);

/* In the plane the curvature is positive where the curve turns from x towards y. In other
 * dimensions it is never negative. */
bool cvb_curvature(mpq_srcptr velocity, mpq_srcptr acceleration, unsigned dim, unsigned bits,
                   mpq_ptr curvature);

#endif
