#include "accuracy/guarantees/polynomials.h"

enum { SHAPED = 32, MAX_COUNTED = CVB_MAX_POLYNOMIALS - SHAPED, MAX_COUNTED_DEGREE = 3 };
typedef enum shape { CONSTANT, RISING, JUMP, ANY } shape;

/* The value with index `level` in this kind's rising sequence. The random kinds ignore `level`. */
static double value_of(cvb_value_kind kind, cvb_type type, unsigned level, cvb_random *random) {
    const double any = cvb_random_signed(random);
    const double values[CVB_VALUE_KINDS] = {level,
                                            level / 10.0,
                                            (10000 + level) / 10.0,
                                            1 + 2 * cvb_unit_roundoff(type) * level,
                                            any,
                                            ldexp(any, (int)(cvb_random_bits(random) % 61) - 20)};
    return cvb_round_to(type, values[kind]);
}

/* Every list of levels whose highest is 1, then 2, and so on. */
static size_t list_counted(double *values, cvb_value_kind kind, cvb_type type, size_t order,
                           cvb_random *random) {
    size_t count = 0;
    for (unsigned highest = 1; count < MAX_COUNTED; highest++) {
        const unsigned lists = (unsigned)pow(highest + 1, (double)order);
        for (unsigned list = 0; list < lists && count < MAX_COUNTED; list++) {
            bool is_new = false;
            for (unsigned k = 0, rest = list; k < order; k++, rest /= highest + 1) {
                is_new |= rest % (highest + 1) == highest;
                values[(count + 1) * order - 1 - k] =
                    value_of(kind, type, rest % (highest + 1), random);
            }
            count += is_new;
        }
    }
    return count;
}

static void give_shape(double *b, size_t order, shape wanted) {
    for (size_t k = 1; k < order; k++) {
        if (wanted == CONSTANT || (wanted == JUMP && k != order / 2)) {
            b[k] = b[k - 1];
        }
        for (size_t j = k; wanted == RISING && j > 0 && b[j - 1] > b[j]; j--) {
            const double larger = b[j - 1];
            b[j - 1] = b[j];
            b[j] = larger;
        }
    }
}

size_t cvb_list_polynomials(double *values, cvb_value_kind kind, cvb_type type, unsigned degree,
                            cvb_random *random) {
    const size_t order = degree + 1;
    const bool counted = kind < CVB_RANDOM_VALUES && degree <= MAX_COUNTED_DEGREE;
    const size_t first = counted ? list_counted(values, kind, type, order, random) : 0;
    for (unsigned i = 0; i < SHAPED; i++) {
        double *b = values + (first + i) * order;
        for (size_t k = 0; k < order; k++) {
            b[k] =
                value_of(kind, type, 1 + (unsigned)(cvb_random_bits(random) % (2 + 3 * i)), random);
        }
        give_shape(b, order, (shape)(i % CVB_POLYNOMIAL_SHAPES));
    }
    return first + SHAPED;
}
