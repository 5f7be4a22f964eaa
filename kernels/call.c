/* cvb_evaluate and its like, and the validation of their arguments. */
#include <float.h>

#include "kernel.h"

const char *cvb_status_message(cvb_status status) {
    static const char *const messages[] = {
        [CVB_OK] = "no error",
        [CVB_NO_KERNEL] = "no such kernel",
        [CVB_ISA_UNAVAILABLE] = "this CPU lacks the kernel's instruction set",
        [CVB_OUTSIDE_DOMAIN] = "the call is outside the method's domain",
        [CVB_WRONG_TYPE] = "the curves' type is not the kernel's",
        [CVB_BAD_DEGREE] = "the degree and the derivative must be 0 to 64",
        [CVB_BAD_DIM] = "curves must have 1 to 4 dimensions",
        [CVB_BAD_STEPS] = "give either 1 to 2^24 steps or an array of parameters",
        [CVB_BAD_KNOTS] =
            ("the knots must not decrease, must have a non-empty span for each curve, "
             "and must differ by amounts whose reciprocals the type can hold"),
        [CVB_BAD_ARGUMENT] =
            "an array is missing, an enumerator is unknown or a reserved field is not zero",
        [CVB_BAD_TOLERANCE] =
            "the tolerance must be finite, and above the type's spacing at the curve",
        [CVB_NO_ROOM] = "the output array is too small",
        [CVB_UNRESOLVED] =
            "the curve is not finite, has a pole, or is past the limits on steps or precision",
        [CVB_BAD_QUERY] =
            "a query names no curve of the batch, or lies outside the spline's domain",
    };
    return (size_t)status < sizeof messages / sizeof *messages ? messages[status]
                                                               : "unknown status";
}

size_t cvb_sample_count(const cvb_samples *samples) {
    return samples->steps > 0 ? samples->steps + 1 : samples->count;
}

/* Reads only the knots of the batch's own spans, so that a part of a spline costs its share. */
__attribute__((noinline)) static bool knots_are_valid(const cvb_curves *curves) {
    const size_t degree = curves->degree;
    const double least = curves->type == CVB_F32 ? (double)FLT_MIN : DBL_MIN;
    size_t needed = 0; /* the last knot that a span so far depends on */
    size_t spans = 0;
    for (size_t k = 0; spans < curves->count || k < needed; k++) {
        if (k + 1 >= curves->knot_count) {
            return false;
        }
        const double next = cvb_element(curves->type, curves->knots, k + 1);
        const double gap = next - cvb_element(curves->type, curves->knots, k);
        if (!(gap == 0 || (gap >= least && gap <= 0x1p-8 / least))) {
            return false;
        }
        if (gap > 0 && k >= degree && spans < curves->count) {
            spans++;
            needed = k + degree + 1;
        }
    }
    return true;
}

cvb_status cvb_validate_curves(const cvb_curves *curves) {
    if (curves == NULL || (curves->control == NULL && curves->count > 0) ||
        (unsigned)curves->type > CVB_F64 || (unsigned)curves->basis > CVB_BSPLINE ||
        (curves->basis == CVB_MATRIX && curves->to_power == NULL) ||
        (curves->basis == CVB_BSPLINE && curves->knots == NULL) || curves->reserved[0] != NULL ||
        curves->reserved[1] != NULL) {
        return CVB_BAD_ARGUMENT;
    }
    if (curves->degree > CVB_MAX_DEGREE) {
        return CVB_BAD_DEGREE;
    }
    if (curves->dim < 1 || curves->dim > CVB_MAX_DIM) {
        return CVB_BAD_DIM;
    }
    return curves->basis != CVB_BSPLINE || knots_are_valid(curves) ? CVB_OK : CVB_BAD_KNOTS;
}

static cvb_status validate_samples(const cvb_samples *samples) {
    if (samples == NULL || (samples->t == NULL && samples->count > 0) ||
        (unsigned)samples->layout > CVB_INTERLEAVED || samples->reserved[0] != NULL ||
        samples->reserved[1] != NULL) {
        return CVB_BAD_ARGUMENT;
    }
    if (samples->derivative > CVB_MAX_DEGREE) {
        return CVB_BAD_DEGREE;
    }
    const bool one_kind = (samples->steps > 0) != (samples->t != NULL);
    return one_kind && samples->steps <= CVB_MAX_STEPS ? CVB_OK : CVB_BAD_STEPS;
}

cvb_status cvb_validate_query_fields(const cvb_queries *queries) {
    if (queries == NULL || (queries->t == NULL && queries->count > 0) ||
        queries->reserved[0] != NULL || queries->reserved[1] != NULL) {
        return CVB_BAD_ARGUMENT;
    }
    return queries->up_to > CVB_MAX_DEGREE ? CVB_BAD_DEGREE : CVB_OK;
}

static bool in_domain(const cvb_kernel *kernel, const cvb_curves *curves,
                      const cvb_samples *samples) {
    const cvb_method_descriptor *method = kernel->method;
    if (samples->steps == 0) {
        return kernel->info.at_points;
    }
    const unsigned orders = curves->rational ? samples->derivative + 1 : 1;
    if (method->carries && orders * cvb_width(curves) * (curves->degree + 1) > CVB_CARRY_VECTORS) {
        return false;
    }
    const unsigned degree =
        cvb_derived_degree(curves->degree, curves->rational ? 0 : samples->derivative);
    return method->in_domain == NULL || method->in_domain(curves->type, degree, samples->steps);
}

static cvb_status validate_batch(const cvb_kernel *kernel, const cvb_curves *curves) {
    if (kernel == NULL) {
        return CVB_NO_KERNEL;
    }
    if (curves != NULL && curves->type != kernel->info.type) {
        return CVB_WRONG_TYPE; /* before the knots are read as that type */
    }
    return cvb_validate_curves(curves);
}

cvb_status cvb_validate_queries(const cvb_kernel *kernel, const cvb_curves *curves,
                                const cvb_queries *queries) {
    const cvb_status status = validate_batch(kernel, curves);
    return status == CVB_OK ? cvb_validate_query_fields(queries) : status;
}

cvb_status cvb_validate(const cvb_kernel *kernel, const cvb_curves *curves,
                        const cvb_samples *samples) {
    cvb_status status = validate_batch(kernel, curves);
    if (status == CVB_OK) {
        status = validate_samples(samples);
    }
    if (status != CVB_OK) {
        return status;
    }
    return in_domain(kernel, curves, samples) ? CVB_OK : CVB_OUTSIDE_DOMAIN;
}

/* The compiler's run-time library also checks that the system saves the wide registers. */
bool cvb_isa_available(cvb_isa isa) {
#ifdef __x86_64__
#ifndef CVB_EMULATE_AVX512
    if (isa == CVB_avx512) {
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
    }
#endif
    if (isa == CVB_avx2 || isa == CVB_avx512) {
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    }
#endif
    (void)isa;
    return true;
}

bool cvb_kernel_available(const cvb_kernel *kernel) {
    return kernel != NULL && cvb_isa_available(kernel->isa);
}

const cvb_kernel *cvb_widest_kernel(const cvb_kernel *const *kernels, size_t count) {
    while (!cvb_kernel_available(kernels[count - 1])) {
        count--;
    }
    return kernels[count - 1];
}

const cvb_kernel_info *cvb_kernel_describe(const cvb_kernel *kernel) {
    return kernel != NULL ? &kernel->info : NULL;
}

const char *cvb_version(void) {
    return CVB_VERSION;
}

cvb_status cvb_accepts(const cvb_kernel *kernel, const cvb_curves *curves,
                       const cvb_samples *samples) {
    const cvb_status status = cvb_validate(kernel, curves, samples);
    return status == CVB_OK && !cvb_kernel_available(kernel) ? CVB_ISA_UNAVAILABLE : status;
}

/* The checks are inlined: as separate calls they would take as long as one short curve does. */
__attribute__((flatten)) cvb_status cvb_evaluate(const cvb_kernel *kernel, const cvb_curves *curves,
                                                 const cvb_samples *samples, void *output) {
    const cvb_status status = cvb_accepts(kernel, curves, samples);
    if (status != CVB_OK || curves->count == 0 || cvb_sample_count(samples) == 0) {
        return status;
    }
    if (output == NULL) {
        return CVB_BAD_ARGUMENT;
    }
    kernel->drive_samples(kernel, curves, samples, output);
    return CVB_OK;
}

cvb_status cvb_evaluate_up_to(const cvb_kernel *kernel, const cvb_curves *curves,
                              const cvb_samples *samples, void *output) {
    const cvb_status status = cvb_accepts(kernel, curves, samples);
    if (status != CVB_OK) {
        return status;
    }
    /* A domain only grows as the degree falls, so the values and the last derivative settle it. */
    cvb_samples one = *samples;
    one.derivative = 0;
    if (!in_domain(kernel, curves, &one)) {
        return CVB_OUTSIDE_DOMAIN;
    }
    const size_t bytes =
        curves->count * curves->dim * cvb_sample_count(samples) * cvb_type_size(curves->type);
    if (bytes > 0 && output == NULL) {
        return CVB_BAD_ARGUMENT;
    }
    for (; bytes > 0 && one.derivative <= samples->derivative; one.derivative++) {
        kernel->drive_samples(kernel, curves, &one, (char *)output + one.derivative * bytes);
    }
    return CVB_OK;
}
