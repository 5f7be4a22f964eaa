/* A released kernel keeps its bits.
 *
 *     bits ISA         prints a line of digests for each kernel of that ISA
 *     bits ISA FILE    compares each kernel of that ISA in FILE with its line there
 *
 * The exit status is 77 if this CPU does not run the ISA. */
#include <curvebench.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { SKIPPED = 77, MOST_VALUES = 1 << 18, LONGEST_LINE = 256 };

/* The methods unroll up to degree 3, 7 or 15. */
static const unsigned degrees[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                   11, 12, 13, 14, 15, 16, 17, 31, 32, 63, 64};

typedef union values {
    float f32[MOST_VALUES];
    double f64[MOST_VALUES];
} values;

typedef struct digester {
    const cvb_kernel *kernel;
    cvb_type type;
    uint64_t random, digest;
} digester;

/* Knuth's linear congruential generator: the top 53 bits, as a number in [0, 1). */
static double uniform(digester *state) {
    state->random = state->random * 6364136223846793005U + 1442695040888963407U;
    return (double)(state->random >> 11U) * 0x1p-53;
}

static void store(cvb_type type, values *array, size_t index, double value) {
    if (type == CVB_F32) {
        array->f32[index] = (float)value;
    } else {
        array->f64[index] = value;
    }
}

/* The sign and payload of a NaN depend on the compiler, so all NaNs count as one. */
static void absorb(digester *state, double value) {
    uint64_t bits = 1;
    if (!isnan(value)) {
        memcpy(&bits, &value, sizeof bits);
    }
    state->digest = (state->digest ^ bits) * 0x9e3779b97f4a7c15U;
    state->digest ^= state->digest >> 29U;
}

/* Fills in random arrays, makes the call, and digests its status and output. */
static void call(digester *state, cvb_curves curves, cvb_samples samples) {
    static values control, t, knots, output;
    const size_t order = curves.degree + 1;
    const size_t width = curves.dim + (curves.rational ? 1U : 0U);
    for (size_t i = 0; i < curves.count * order * width; i++) {
        const bool weight = i % width == curves.dim;
        store(state->type, &control, i, weight ? 0.5 + uniform(state) : 2 * uniform(state) - 1);
    }
    for (size_t i = 0; i < samples.count; i++) {
        store(state->type, &t, i, i == 1 || i == 2 ? (double)(i - 1) : uniform(state));
    }
    if (curves.basis == CVB_BSPLINE) {
        curves.knots = &knots;
        curves.knot_count = curves.count + 2 * order - 1;
        for (size_t i = 0; i < curves.knot_count; i++) {
            store(state->type, &knots, i, (double)i + uniform(state) / 2);
        }
    }
    curves.type = state->type;
    curves.control = &control;
    samples.t = samples.count > 0 ? &t : NULL;
    const cvb_status status = cvb_evaluate(state->kernel, &curves, &samples, &output);
    absorb(state, status);
    const size_t count = curves.count * curves.dim * cvb_sample_count(&samples);
    for (size_t i = 0; status == CVB_OK && i < count; i++) {
        absorb(state, state->type == CVB_F32 ? (double)output.f32[i] : output.f64[i]);
    }
}

/* A power of two, for the methods that need one; another grid; and given points. */
static void call_three_ways(digester *state, cvb_curves curves, unsigned derivative) {
    call(state, curves, (cvb_samples){.steps = 32, .derivative = derivative});
    call(state, curves,
         (cvb_samples){.steps = 21, .derivative = derivative, .layout = CVB_INTERLEAVED});
    call(state, curves, (cvb_samples){.count = 19, .derivative = derivative});
}

static void digest_grids(digester *state, unsigned degree) {
    static const size_t steps[] = {1,  2,  3,   4,   5,   7,   8,   15,  16,   17,   31,   32,  33,
                                   47, 64, 100, 127, 128, 255, 256, 257, 1000, 1024, 4099, 8192};
    const size_t longest = degree <= 8 ? 8192 : degree <= 17 ? 1024 : 128;
    for (size_t i = 0; i < COUNT(steps) && steps[i] <= longest; i++) {
        const unsigned dim = degree <= 17 && steps[i] < 1000 ? 1 + (unsigned)(i + degree) % 4 : 1;
        call(state, (cvb_curves){.degree = degree, .dim = dim, .count = 1},
             (cvb_samples){.steps = steps[i], .layout = i % 3 ? CVB_PLANAR : CVB_INTERLEAVED});
    }
    for (size_t count = 1; degree == 3 && count <= 200; count++) {
        call(state, (cvb_curves){.degree = 3, .dim = 2, .count = 1}, (cvb_samples){.steps = count});
    }
    for (size_t count = 1 << 16; degree == 3 && count < 80000; count += 4465) {
        call(state, (cvb_curves){.degree = 3, .dim = 1, .count = 1}, (cvb_samples){.steps = count});
    }
}

static void digest_points(digester *state, unsigned degree) {
    static const size_t counts[] = {1, 2, 3, 4, 7, 8, 9, 16, 17, 33, 97, 300};
    for (size_t i = 0; i < COUNT(counts) && (degree <= 17 || counts[i] < 97); i++) {
        call(state, (cvb_curves){.degree = degree, .dim = 1 + (unsigned)i % 3, .count = 1},
             (cvb_samples){.count = counts[i], .layout = i % 2 ? CVB_PLANAR : CVB_INTERLEAVED});
    }
}

static void digest_batches(digester *state, unsigned degree) {
    static const size_t counts[] = {2, 3, 5, 8, 17, 33, 130};
    const size_t largest = degree <= 4 ? 130 : degree <= 17 ? 17 : 2;
    for (size_t i = 0; i < COUNT(counts) && counts[i] <= largest; i++) {
        const cvb_curves curves = {.degree = degree,
                                   .dim = 1 + (unsigned)i % 4,
                                   .count = counts[i],
                                   .stride = i % 2 ? degree : 0};
        call_three_ways(state, curves, 0);
        call(state, curves, (cvb_samples){.steps = 4});
        call(state, curves, (cvb_samples){.count = 1});
    }
}

static void digest_bases(digester *state, unsigned degree) {
    static double matrices[2][(CVB_MAX_DEGREE + 1) * (CVB_MAX_DEGREE + 1)];
    for (size_t i = 0; i < (size_t)(degree + 1) * (degree + 1); i++) {
        matrices[0][i] = uniform(state) - 0.5;
        matrices[1][i] = uniform(state) - 0.5;
    }
    const cvb_curves bases[] = {
        {.basis = CVB_POWER},
        {.basis = CVB_BSPLINE},
        {.basis = CVB_MATRIX, .to_power = matrices[0]},
        {.basis = CVB_MATRIX, .to_power = matrices[0], .to_bezier = matrices[1], .stride = 1}};
    for (size_t i = 0; i < COUNT(bases); i++) {
        cvb_curves curves = bases[i];
        curves.degree = degree;
        curves.dim = degree <= 17 ? 2 : 1;
        curves.count = degree <= 8 ? 3 : 1;
        call_three_ways(state, curves, 0);
        curves.rational = i % 2 == 1;
        if (degree <= 8) {
            call_three_ways(state, curves, 1);
        }
    }
}

static void digest_rational(digester *state, unsigned degree) {
    const cvb_curves curves = {
        .degree = degree, .dim = degree <= 17 ? 1 + degree % 4 : 1, .count = 2, .rational = true};
    for (unsigned derivative = 0; derivative <= (degree <= 8 ? 2 : 0); derivative++) {
        call_three_ways(state, curves, derivative);
    }
    if (degree <= 4) {
        call(state, curves, (cvb_samples){.steps = 1024});
    }
}

static void digest_derivatives(digester *state, unsigned degree) {
    const unsigned derivatives[] = {1, 2, degree, degree + 1};
    for (size_t i = 0; i < COUNT(derivatives) && derivatives[i] <= CVB_MAX_DEGREE; i++) {
        call_three_ways(state, (cvb_curves){.degree = degree, .dim = 1, .count = 1 + i % 2},
                        derivatives[i]);
    }
}

/* The name, then a digest for each kind of call, so that a failure says which kind changed. */
static void describe(const cvb_kernel *kernel, char line[LONGEST_LINE]) {
    static const struct {
        const char *name;
        void (*digest)(digester *state, unsigned degree);
    } kinds[] = {{"grids", digest_grids},       {"points", digest_points},
                 {"batches", digest_batches},   {"bases", digest_bases},
                 {"rational", digest_rational}, {"derivatives", digest_derivatives}};
    const cvb_kernel_info *info = cvb_kernel_describe(kernel);
    int length = snprintf(line, LONGEST_LINE, "%s", info->name);
    for (size_t k = 0; k < COUNT(kinds); k++) {
        digester state = {.kernel = kernel, .type = info->type, .random = k};
        for (size_t i = 0; i < COUNT(degrees); i++) {
            kinds[k].digest(&state, degrees[i]);
        }
        length += snprintf(line + length, (size_t)(LONGEST_LINE - length), " %s=%08" PRIx64,
                           kinds[k].name, state.digest >> 32U);
    }
}

static int print_digests(const char *isa) {
    char line[LONGEST_LINE];
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        if (strcmp(cvb_kernel_describe(cvb_kernel_at(i))->isa, isa) == 0) {
            describe(cvb_kernel_at(i), line);
            puts(line);
        }
    }
    return 0;
}

static int compare_digests(const char *isa, const char *path) {
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        perror(path);
        return 2;
    }
    char recorded[LONGEST_LINE];
    unsigned kernels = 0;
    unsigned failures = 0;
    while (fgets(recorded, sizeof recorded, file) != NULL) {
        char name[LONGEST_LINE];
        char now[LONGEST_LINE] = "no such kernel";
        recorded[strcspn(recorded, "\n")] = '\0';
        snprintf(name, sizeof name, "%.*s", (int)strcspn(recorded, " "), recorded);
        const char *dot = strrchr(name, '.');
        if (dot == NULL || strcmp(dot + 1, isa) != 0) {
            continue;
        }
        if (cvb_kernel_find(name) != NULL) {
            describe(cvb_kernel_find(name), now);
        }
        kernels++;
        if (strcmp(now, recorded) != 0) {
            printf("FAILED\n  recorded: %s\n  now:      %s\n", recorded, now);
            failures++;
        }
    }
    fclose(file);
    printf("%s kernels: %u keep their bits, %u do not\n", isa, kernels - failures, failures);
    return kernels == 0 || failures > 0;
}

int main(int count, char **words) {
    if (count != 2 && count != 3) {
        fputs("usage: bits ISA [FILE]\n", stderr);
        return 2;
    }
    char name[LONGEST_LINE];
    snprintf(name, sizeof name, "horner.f32.%s", words[1]);
    if (cvb_kernel_find(name) != NULL && !cvb_kernel_available(cvb_kernel_find(name))) {
        printf("skipped: this CPU does not run %s\n", words[1]);
        return SKIPPED;
    }
    return count == 2 ? print_digests(words[1]) : compare_digests(words[1], words[2]);
}
