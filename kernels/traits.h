/* Facts about a kernel that the public header omits. The other rooms read these, so that none
 * needs its own list of methods. */
#ifndef CVB_KERNELS_TRAITS_H
#define CVB_KERNELS_TRAITS_H

#include "curvebench.h"

typedef enum cvb_role {
    CVB_ROLE_CLASSIC,   /* one of the four textbook methods */
    CVB_ROLE_CONTENDER, /* a method that a user would weigh against those */
    CVB_ROLE_SPECIAL    /* for a special need, or to show a fault */
} cvb_role;

typedef enum cvb_growth {
    CVB_GROWTH_NONE,   /* the error does not grow with the step count N */
    CVB_GROWTH_LINEAR, /* as N */
    CVB_GROWTH_DEGREE  /* as N^degree */
} cvb_growth;

/* What holds exactly of the values of a polynomial Bezier curve, at any degree, where nothing
 * overflows or underflows. Each is a bit. */
typedef enum cvb_guarantee {
    CVB_KEEPS_ENDS = 1,       /* t = 0 and t = 1 give the first and the last point */
    CVB_KEEPS_CONSTANTS = 2,  /* equal control values give that value */
    CVB_KEEPS_RANGE = 4,      /* no value lies outside the control values */
    CVB_KEEPS_MONOTONE = 8,   /* control values that never fall, or never rise, give such values */
    CVB_KEEPS_REVERSAL = 16,  /* on a grid, the reversed curve gives the same points */
    CVB_KEEPS_SAME_BITS = 32, /* on every ISA */
    CVB_EVERY_GUARANTEE = 63
} cvb_guarantee;

typedef struct cvb_traits {
    cvb_role role;
    cvb_growth growth;
    unsigned folds;      /* works as if in at least this many times the type's precision */
    unsigned guarantees; /* its cvb_guarantee bits */
    bool trap;           /* shows a common mistake, and must never be offered */
    bool rounds_grid;    /* on a grid, gives the same bits as at the points nearest to i/N */
} cvb_traits;

const cvb_traits *cvb_kernel_traits(const cvb_kernel *kernel);

/* The lane operations of a method's inner loop, for one coordinate of one point. Set-up and work
 * that the curves of a batch share are left out, so the time that these allow is a lower limit. */
typedef struct cvb_cost {
    double products; /* multiplications and fused multiply-adds */
    double sums;     /* additions, which a multiply-add pipe could do as well */
} cvb_cost;

cvb_cost cvb_kernel_cost(const cvb_kernel *kernel, unsigned degree, size_t steps);

/* The polynomials that the kernel's loop works on, after the shared change of basis, for curve 0
 * of a batch that is not rational. They come as `*degree` + 1 points of `dim` doubles in `*basis`,
 * which is CVB_BEZIER or CVB_POWER. CVB_OUTSIDE_DOMAIN: the method takes the points as they are. */
cvb_status cvb_kernel_changed_basis(const cvb_kernel *kernel, const cvb_curves *curves,
                                    unsigned derivative, cvb_basis *basis, unsigned *degree,
                                    double *points);

#endif
