/* How far each method's loop is unrolled and interleaved. These numbers change a kernel's speed and
 * size, never its bits. A method needs no row here: it then gets DEFAULT_TUNING.
 *
 *   FIXED_DEGREES  Each degree from 0 to this, at most 15, gets an unrolled copy of the loop.
 *
 * Only pointwise.h reads the other columns. The last three depend on the degree n, and are at most
 * WAYS. WAYS_AT and WAYS_APART are for the unrolled copies.
 *
 *   COPIES_END     1 if the method gives a Bezier curve's last point exactly at t = 1. That point
 *                  is then copied where it would be alone in a vector.
 *   WAYS           The vectors in a block: enough to hide the latency of the recurrence. Two
 *                  pipes with a latency of 5 need ten chains.
 *   WAYS_AT        Replaces WAYS. Unrolled blocks overlap, and need registers, so it is often less.
 *   WAYS_SHORT     The vectors in the last, smaller blocks, which short curves can fill.
 *   WAYS_APART     If not 0, a long run goes one polynomial at a time, with its coefficients in
 *                  registers, in blocks of this many. It suits a method that shares only t. */
#ifndef CVB_LOOPS_TUNING_H
#define CVB_LOOPS_TUNING_H

/* `rounded` is long, so the oldest ISAs get copies only where the limit on the stack needs them. */
#define ROUNDED_DEGREES (CVB_FUSED || (LANES > 1 && CVB_BITS == 64) ? 3 : 0)

/* clang-format off */
/* FIXED_DEGREES, COPIES_END, WAYS, WAYS_AT, WAYS_SHORT, WAYS_APART */
#define DEFAULT_TUNING(n)            ( 3, 0, 4, 4, 1, 0)
#define TUNING_horner(n)          ROW( 7, 0, 10, (n) <= 3 ? 5 : 6, (n) <= 7 ? 1 : 3, 3)
#define TUNING_casteljau(n)       ROW(15, 1, 4, (n) <= 3 ? 4 : (n) <= 7 ? 2 : 1, 1, 0)
#define TUNING_matrix(n)          ROW( 7, 0, 4, 2, 1, 0)
#define TUNING_forward(n)         ROW(15, 0, 0, 0, 0, 0)
#define TUNING_anchored(n)        ROW( 7, 0, 0, 0, 0, 0)
#define TUNING_blend(n)           ROW( 7, 1, 4, (n) <= 3 ? 4 : 2, (n) <= 3 ? 2 : 1, 0)
#define TUNING_forward_restart(n) ROW( 7, 0, 0, 0, 0, 0)
#define TUNING_bernstein(n)       ROW( 3, 1, 6, 4, (n) <= 3 ? 1 : 4, 0)
#define TUNING_horner_comp(n)     ROW( 0, 0, 3, 3, 1, 0)
#define TUNING_estrin(n)          ROW(15, 0, 2, 2, 1, 0)
#define TUNING_forward_sampled(n) ROW( 7, 0, 0, 0, 0, 0)
#define TUNING_casteljau_comp(n)  ROW( 0, 1, 2, 2, 1, 0)
#define TUNING_casteljau_comp3(n) ROW( 0, 1, 1, 1, 1, 0)
#define TUNING_deboor(n)          ROW( 3, 1, 4, 4, 1, 0)
#define TUNING_relative(n)        ROW( 7, 1, 4, (n) <= 3 ? 4 : 2, (n) <= 3 ? 2 : 1, 0)
#define TUNING_rounded(n)         ROW(ROUNDED_DEGREES, 1, CVB_FUSED ? 2 : 1, 1, 1, 0)
/* clang-format on */

/* A row starts with a comma, so it becomes the second argument, where the default would be. */
#define ROW(...) , (__VA_ARGS__)
#define APPLY_TO_SECOND(macro, first, second, ...) macro second
#define APPLY_TO_ROW(macro, ...) APPLY_TO_SECOND(macro, __VA_ARGS__, )
#define TUNED(macro, n) APPLY_TO_ROW(macro, PASTE(TUNING_, CVB_METHOD_ID)(n), DEFAULT_TUNING(n))

#define CONSTANTS(fixed, end, ways, ...) FIXED_DEGREES = (fixed), COPIES_END = (end), WAYS = (ways)
enum { TUNED(CONSTANTS, 0) };

/* Used as TUNED(WAYS_AT, degree). */
#define WAYS_AT(fixed, end, ways, at, last, apart) (size_t)(at)
#define WAYS_SHORT(fixed, end, ways, at, last, apart) (size_t)(last)
#define WAYS_APART(fixed, end, ways, at, last, apart) (size_t)(apart)

#endif
