/* What was found for one row of a table, in a form that shards can save and merge. */
#ifndef CVB_ACCURACY_RESULT_H
#define CVB_ACCURACY_RESULT_H

#include "accuracy/judgement.h"
#include "harness/tables/row.h"

/* Its texts are borrowed. */
typedef struct cvb_finding {
    /* The same in every shard. */
    const char *kernel;
    const char *input;
    unsigned degree, dim;
    size_t steps; /* 0: at points */
    size_t curves;
    unsigned parts; /* cvb_separable_parts */

    cvb_judgement judgement;
    /* The curves of the tally's two witnesses: an id or, from a search, the control values. */
    const char *worst_curve, *tightest_curve;
    double worst_t;  /* the curve's own parameter */
    double baseline; /* a search: what random sampling reached */
} cvb_finding;

/* The same in any order. The result may borrow the other's texts. */
void cvb_finding_merge(cvb_finding *finding, const cvb_finding *other);

/* A way to show findings as rows. */
typedef struct cvb_view {
    const char *name;
    const cvb_schema *schema;
    bool (*put)(const cvb_finding *finding, cvb_sink sink, cvb_error *error);
} cvb_view;

/* An explanation has the columns of accuracy, and then the parts of accuracy/explain.h. */
extern const cvb_schema cvb_accuracy_schema, cvb_explanation_schema;
extern const cvb_view cvb_accuracy_view, cvb_explanation_view;

/* A cell for a figure of this tally: blank if it has no values. */
static inline cvb_cell cvb_figure(const cvb_error_stats *tally, double figure) {
    return tally->values > 0 ? cvb_real(figure) : cvb_blank();
}

#endif
