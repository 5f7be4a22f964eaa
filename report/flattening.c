/* The flatteners, judged and timed on the first curves of each batch. */
#include "plots/flattening.h"
#include "bench/geometry/operations.h"
#include "bench/geometry/peer.h"
#include "harness/curves/families.h"
#include "report/run.h"

enum { MOST_BATCHES = 8, QUICK_CURVES = 16, CURVES = 256, GENERATED_CURVES = 64 };

typedef struct survey {
    cvb_operation_bench bench;
    cvb_operation_plan plan;
    size_t most_curves, batches;
} survey;

/* A line is its own polyline. A higher degree takes fewer curves, since each costs more. */
static bool time_batch(survey *state, const cvb_batch *batch, cvb_error *error) {
    const size_t degree = batch->curves.degree;
    if (degree < 2 || state->batches++ >= MOST_BATCHES) {
        return true;
    }
    state->plan.most_curves =
        degree > 3 ? 1 + state->most_curves * 9 / (degree * degree) : state->most_curves;
    return cvb_time_operation(&state->bench, &state->plan, batch, error);
}

static bool time_files(survey *state, cvb_inputs *files, cvb_error *error) {
    bool timed = true;
    for (size_t i = 0; timed && i < cvb_inputs_count(files); i++) {
        const cvb_input *input = cvb_inputs_get(files, i, error);
        timed = input != NULL;
        for (size_t b = 0; timed && b < input->batch_count; b++) {
            timed = !cvb_inputs_selects(files, &input->batches[b]) ||
                    time_batch(state, &input->batches[b], error);
        }
    }
    return timed;
}

static bool time_family(survey *state, cvb_error *error) {
    bool timed = true;
    for (unsigned degree = 2; timed && degree <= 3; degree++) {
        const cvb_recipe recipe = {
            .family = "uniform", .degree = degree, .dim = 2, .curves = GENERATED_CURVES, .seed = 1};
        cvb_input *input = cvb_generate(&recipe, error);
        timed = input != NULL && time_batch(state, &input->batches[0], error);
        cvb_input_free(input);
    }
    return timed;
}

bool cvb_campaign_flattening(cvb_campaign *campaign, cvb_folder *folder, cvb_error *error) {
    const bool quick = campaign->effort == &cvb_effort_quick;
    cvb_geometer rival;
    cvb_error absent;
    const bool rivalled =
        cvb_option_given(campaign->arguments, "peers") && cvb_rival_load(&rival, &absent);
    cvb_table *table = cvb_table_new(&cvb_timed_verdict_schema);
    survey state = {.bench = {.timer = cvb_timer_new(campaign->effort->timing),
                              .rival = rivalled ? &rival : NULL,
                              .sink = cvb_table_sink(table)},
                    .plan = {.operation = CVB_OP_FLATTEN,
                             .type = CVB_F64,
                             .decades = quick ? 3 : 4,
                             .threads = campaign->threads},
                    .most_curves = quick ? QUICK_CURVES : CURVES};
    const bool saved = (campaign->files != NULL ? time_files(&state, campaign->files, error)
                                                : time_family(&state, error)) &&
                       (cvb_table_row_count(table) == 0 ||
                        cvb_campaign_save(campaign, folder, CVB_FLATTENING_FILE, table, error));
    cvb_timer_free(state.bench.timer);
    cvb_table_free(table);
    return saved;
}
