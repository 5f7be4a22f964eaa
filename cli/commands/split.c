#include "cli/geometry/command.h"
#include "harness/curves/number.h"
#include "harness/support/memory.h"
#include "reference/rounding.h"

#include <stdlib.h>

static const cvb_option options[] = {{.name = "at",
                                      .value = "T,...",
                                      .help = "where to cut, as numbers or fractions such as 1/3",
                                      .fallback = "0.5"},
                                     {0}};

static int rising(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

static bool read_cuts(const cvb_words *words, double *cuts, cvb_error *error) {
    bool valid = true;
    mpq_t t;
    mpq_init(t);
    for (size_t i = 0; valid && i < words->count; i++) {
        const char *text = words->items[i];
        valid = (cvb_scan_rational(&text, t) && *text == '\0') ||
                cvb_fail(error, "--at: '%s' is not a finite number or a fraction", words->items[i]);
        cuts[i] = valid ? cvb_split_rational(t).head : 0;
    }
    mpq_clear(t);
    qsort(cuts, words->count, sizeof *cuts, rising);
    return valid;
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_words words = cvb_words_split(cvb_option_text(arguments, "at"), ',');
    double *cuts = cvb_allocate(words.count, sizeof *cuts);
    const cvb_listing listing = {.cuts = cuts, .cut_count = words.count};
    const cvb_exit status =
        read_cuts(&words, cuts, error)
            ? cvb_run_listing(arguments, cvb_list_parts, CVB_TABLE_SPLIT, listing, error)
            : CVB_EXIT_ERROR;
    free(cuts);
    cvb_words_free(&words);
    return status;
}

const cvb_command cvb_command_split = {
    .name = "split",
    .summary = "curves cut at any t, as Bezier control points",
    .operands = "INPUT",
    .description =
        "Cuts each curve at the given parameters and at its joins, and prints every part as a "
        "Bezier curve named ID/0, ID/1, ..., with the range of t that it covers. End points are "
        "kept exactly, and neighbours share their point. The table reads back as an input.",
    .examples = "curvebench split curve.csv --at 1/3,0.75 --plot parts.svg\n"
                "curvebench split points.csv --basis catmull-rom --at 2.5 --format csv",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
