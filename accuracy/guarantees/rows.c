/* Findings as sentences and as rows. */
#include "accuracy/guarantees/search.h"

#include "harness/support/memory.h"
#include "harness/support/parallel.h"

#include <stdio.h>
#include <stdlib.h>

static cvb_number_text in_type(const cvb_example *example, double value) {
    return example->type == CVB_F32 ? cvb_binary32_number((float)value) : cvb_number(value);
}

static cvb_number_text parameter(const cvb_example *example, double t) {
    cvb_number_text text = in_type(example, t);
    if (example->steps > 0 && t > 0 && t < 1) {
        (void)snprintf(text.text, sizeof text.text, "%.0f/%zu", t * (double)example->steps,
                       example->steps);
    }
    return text;
}

static char *control_text(const cvb_example *example) {
    cvb_buffer text = {0};
    for (size_t k = 0; k <= example->degree; k++) {
        cvb_buffer_print(&text, "%s%s", k > 0 ? " " : "",
                         in_type(example, example->control[k]).text);
    }
    return text.text;
}

/* Appends the value, and the other value that it contradicts. */
static void add_violation(cvb_buffer *text, const cvb_example *example, cvb_guarantee guarantee) {
    const cvb_number_text other = in_type(example, example->other);
    const cvb_number_text other_t = parameter(example, example->other_t);
    cvb_buffer_print(text, "t = %s gives %s, ", parameter(example, example->t).text,
                     in_type(example, example->value).text);
    if (guarantee == CVB_KEEPS_MONOTONE) {
        cvb_buffer_print(text, "after %s at t = %s", other.text, other_t.text);
    } else if (guarantee == CVB_KEEPS_REVERSAL) {
        cvb_buffer_print(text, "but the reversed curve gives %s", other.text);
    } else if (guarantee == CVB_KEEPS_SAME_BITS) {
        cvb_buffer_print(text, "but %s gives %s", example->other_isa, other.text);
    } else {
        cvb_buffer_print(text, "%s %s", guarantee == CVB_KEEPS_RANGE ? "beyond" : "not",
                         other.text);
    }
}

char *cvb_example_text(const cvb_guarantee_result *found, size_t index) {
    const cvb_example *example = &found->examples[index];
    char *control = control_text(example);
    cvb_buffer text = {0};
    cvb_buffer_print(&text, "for the control values %s", control);
    if (example->steps > 0) {
        cvb_buffer_print(&text, " at %zu step%s", example->steps, example->steps > 1 ? "s" : "");
    }
    cvb_buffer_print(&text, ", ");
    add_violation(&text, example, (cvb_guarantee)(1 << index));
    free(control);
    return text.text;
}

static const char *why_untested(const cvb_evaluator *evaluator, cvb_guarantee guarantee) {
    if (!evaluator->available) {
        return cvb_status_message(CVB_ISA_UNAVAILABLE);
    }
    return guarantee == CVB_KEEPS_SAME_BITS ? "there is no second ISA to compare with"
                                            : "it accepts no call that could show this";
}

static bool put_row(const cvb_evaluator *evaluator, const cvb_guarantee_result *found, size_t index,
                    cvb_sink sink, cvb_error *error) {
    const cvb_guarantee guarantee = (cvb_guarantee)(1 << index);
    const cvb_example *example = &found->examples[index];
    const bool faulted = found->fault.message[0] != '\0';
    const bool broken = (found->broken & guarantee) != 0;
    const bool known = broken || (!faulted && (found->tested & guarantee) != 0);
    const bool claimed = (evaluator->traits.guarantees & guarantee) != 0;
    const bool failed = broken ? claimed : faulted;
    const cvb_number_text t = in_type(example, example->t);
    const cvb_number_text other_t = in_type(example, example->other_t);
    const cvb_number_text value = in_type(example, example->value);
    char *control = broken ? control_text(example) : NULL;
    char *sentence = broken ? cvb_example_text(found, index) : NULL;
    const char *cause = faulted ? found->fault.message : why_untested(evaluator, guarantee);
    const cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(evaluator->info.name),
        [CVB_COL_GUARANTEE] = cvb_text(cvb_guarantee_name(index)),
        [CVB_COL_CLAIMED] = cvb_yes_no(claimed),
        [CVB_COL_KEPT] = cvb_if(known, cvb_yes_no(!broken)),
        [CVB_COL_STATUS] = cvb_status_cell(failed  ? CVB_ROW_FAIL
                                           : known ? CVB_ROW_OK
                                                   : CVB_ROW_SKIPPED),
        [CVB_COL_DEGREE] = cvb_if(broken, cvb_integer(example->degree)),
        [CVB_COL_CONTROL] = cvb_numeral(control),
        [CVB_COL_STEPS] = cvb_if(example->steps > 0, cvb_integer(example->steps)),
        [CVB_COL_T] = cvb_if(broken, cvb_numeral(t.text)),
        [CVB_COL_OTHER_T] =
            cvb_if(broken && guarantee == CVB_KEEPS_MONOTONE, cvb_numeral(other_t.text)),
        [CVB_COL_RESULT] = cvb_if(broken, cvb_numeral(value.text)),
        [CVB_COL_NOTE] = cvb_text(known ? sentence : cause)};
    const bool written = cvb_sink_put(sink, cells, error);
    free(control);
    free(sentence);
    return written;
}

typedef struct search_run {
    const cvb_sweep *sweep;
    cvb_guarantee_result *found;
    cvb_progress *progress;
} search_run;

static void *search(void *context, size_t index) {
    const search_run *run = context;
    const cvb_sweep *sweep = run->sweep;
    run->found[index] =
        cvb_find_guarantees(&sweep->evaluators.items[index], sweep->degrees, sweep->seed);
    cvb_progress_advance(run->progress, 1);
    return NULL;
}

bool cvb_sweep_guarantees(const cvb_sweep *sweep, cvb_sink sink, cvb_error *error) {
    const size_t count = sweep->evaluators.count;
    search_run run = {sweep, cvb_allocate(count, sizeof *run.found),
                      cvb_progress_start("guarantees", (double)count)};
    cvb_parallel_for(&(cvb_parallel_loop){
        .count = count, .threads = sweep->threads, .context = &run, .work = search});
    cvb_progress_finish(run.progress);
    bool written = true;
    for (size_t i = 0; written && i < count * CVB_GUARANTEES; i++) {
        written = put_row(&sweep->evaluators.items[i / CVB_GUARANTEES],
                          &run.found[i / CVB_GUARANTEES], i % CVB_GUARANTEES, sink, error);
    }
    free(run.found);
    return written;
}
