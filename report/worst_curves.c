/* The user's curves on which the leading kernels did worst, sampled for a picture. */
#include "accuracy/prepared/prepared.h"
#include "accuracy/sweep.h"
#include "harness/support/memory.h"
#include "harness/support/text.h"
#include "plots/phrases.h"
#include "report/run.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PICTURES = 15, PIECES_EACH_WAY = 100, OUTLINE_STEPS = 12, PIECE_STEPS = 128 };

typedef struct sketch {
    cvb_table *table;
    const char *kernel;
    const cvb_input *input;
    cvb_prepared *prepared; /* for each batch of the input */
    size_t strokes;
} sketch;

static cvb_cell cell(const cvb_cell *row, const char *column) {
    return row[cvb_schema_find(&cvb_accuracy_schema, column)];
}

static void put_point(const sketch *drawn, const char *part, double t, const double *point,
                      unsigned dim, const char *caption) {
    const double y = dim > 1 ? point[1] : point[0];
    const cvb_cell row[] = {cvb_text(drawn->kernel),
                            cvb_text(part),
                            cvb_integer(drawn->strokes),
                            cvb_real(dim > 1 ? point[0] : t),
                            cvb_real(drawn->input->y_down ? -y : y),
                            cvb_text(caption)};
    cvb_table_append(drawn->table, row);
}

static cvb_curves curves_of(const sketch *drawn, const cvb_piece *piece) {
    const cvb_prepared *prepared = &drawn->prepared[piece->batch];
    return cvb_batch_slice(prepared->batch, &prepared->curves, piece->index, 1);
}

static void put_sample(const sketch *drawn, const char *part, const cvb_piece *piece, double local,
                       const char *caption) {
    const cvb_curves curves = curves_of(drawn, piece);
    double point[CVB_MAX_DIM];
    if (cvb_evaluate(cvb_kernel_find("casteljau.f64.scalar"), &curves,
                     &(cvb_samples){.t = &local, .count = 1}, point) == CVB_OK) {
        put_point(drawn, part, cvb_piece_parameter(piece, local), point, curves.dim, caption);
    }
}

static void put_stroke(sketch *drawn, const char *part, const cvb_piece *piece, size_t steps) {
    steps = curves_of(drawn, piece).degree > 1 ? steps : 1;
    drawn->strokes++;
    for (size_t i = 0; i <= steps; i++) {
        put_sample(drawn, part, piece, (double)i / (double)steps, NULL);
    }
}

/* In another basis the control points need not be places. */
static void put_control_polygon(sketch *drawn, const cvb_piece *piece) {
    const cvb_curves curves = curves_of(drawn, piece);
    const double *point = curves.control;
    drawn->strokes++;
    for (unsigned k = 0; curves.basis == CVB_BEZIER && k <= curves.degree; k++) {
        const double t = cvb_piece_parameter(piece, k > 0 ? (double)k / curves.degree : 0);
        put_point(drawn, "control", t, point, curves.dim, NULL);
        point += curves.dim + curves.rational;
    }
}

/* The contours of a glyph or a path are named "id", "id#2", ... */
static bool same_shape(const cvb_input *input, const cvb_piece *a, const cvb_piece *b) {
    const char *first = input->curves[a->curve].id;
    const char *second = input->curves[b->curve].id;
    const size_t length = strcspn(first, "#");
    return length == strcspn(second, "#") && strncmp(first, second, length) == 0;
}

static void put_picture(sketch *drawn, const cvb_batch *batch, const cvb_cell *row) {
    const cvb_input *input = drawn->input;
    const cvb_piece *worst = cvb_batch_piece(batch, cell(row, "worst_piece").integer);
    const size_t place = (size_t)(worst - input->pieces);
    for (size_t i = place > PIECES_EACH_WAY ? place - PIECES_EACH_WAY : 0;
         i < input->piece_count && i <= place + PIECES_EACH_WAY; i++) {
        if (i != place && same_shape(input, &input->pieces[i], worst)) {
            put_stroke(drawn, "outline", &input->pieces[i], OUTLINE_STEPS);
        }
    }
    put_control_polygon(drawn, worst);
    put_stroke(drawn, "piece", worst, PIECE_STEPS);
    const double t = cell(row, "worst_t").real;
    char *name = cvb_printable_text(batch->name);
    char *id = cvb_printable_text(input->curves[worst->curve].id);
    char *caption = cvb_format("%s\ncurve %s\nt = %s, N = %zu\nscaled error %s", name, id,
                               cvb_rounded_number(t, 6).text, (size_t)cell(row, "steps").integer,
                               cvb_figure_text(cell(row, "max_scaled_error").real).text);
    free(name);
    free(id);
    const double local = (t - worst->start) / (worst->end - worst->start);
    put_sample(drawn, "worst", worst, fmin(fmax(local, 0), 1), caption);
    free(caption);
}

/* The batch that a row is about, if it is one of this input's. */
static const cvb_batch *batch_of(const cvb_input *input, const cvb_cell *row) {
    for (size_t b = 0; b < input->batch_count; b++) {
        const cvb_batch *batch = &input->batches[b];
        if (strcmp(batch->name, cell(row, "input").text) == 0 &&
            batch->curves.degree == cell(row, "degree").integer) {
            return batch;
        }
    }
    return NULL;
}

/* Draws the rows that are about this input, and takes them off the list. An input whose solve
 * overflows binary64 has no picture. */
static void put_input(cvb_table *table, const cvb_input *input, const cvb_cell **rows,
                      size_t count) {
    sketch drawn = {.table = table, .input = input};
    drawn.prepared = cvb_allocate(input->batch_count, sizeof *drawn.prepared);
    size_t ready = 0;
    cvb_error overflow;
    while (ready < input->batch_count &&
           cvb_prepare(&input->batches[ready], CVB_F64, &drawn.prepared[ready], &overflow)) {
        ready++;
    }
    for (size_t i = 0; ready == input->batch_count && i < count; i++) {
        const cvb_batch *batch = rows[i] != NULL ? batch_of(input, rows[i]) : NULL;
        if (batch != NULL) {
            drawn.kernel = cell(rows[i], "kernel").text;
            put_picture(&drawn, batch, rows[i]);
            rows[i] = NULL;
        }
    }
    while (ready > 0) {
        cvb_prepared_free(&drawn.prepared[--ready]);
    }
    free(drawn.prepared);
}

static const cvb_cell *worst_row(const cvb_table *accuracy, const char *kernel) {
    const cvb_cell *worst = NULL;
    for (size_t i = 0; i < cvb_table_row_count(accuracy); i++) {
        const cvb_cell *row = cvb_table_row(accuracy, i);
        if (strcmp(cell(row, "kernel").text, kernel) == 0 && cell(row, "worst_piece").filled &&
            (worst == NULL ||
             cell(row, "max_scaled_error").real > cell(worst, "max_scaled_error").real)) {
            worst = row;
        }
    }
    return worst;
}

/* One row for each leading method: of its first type that has a result, on its widest ISA. */
static size_t choose_rows(const cvb_campaign *campaign, const cvb_cell *rows[MOST_PICTURES]) {
    const bool chosen_by_user = cvb_option_given(campaign->arguments, "kernel");
    size_t evaluator_count = 0;
    cvb_evaluator *evaluators = cvb_campaign_cast(campaign, CVB_CAST_WIDEST, &evaluator_count);
    const cvb_kernel_info *last = NULL;
    size_t count = 0;
    for (size_t i = 0; i < evaluator_count; i++) {
        const cvb_kernel_info *info = &evaluators[i].info;
        const bool special =
            evaluators[i].kernel != NULL && evaluators[i].traits.role == CVB_ROLE_SPECIAL;
        const bool again = last != NULL && strcmp(last->method, info->method) == 0;
        const cvb_cell *row = worst_row(campaign->tables[CVB_SOURCE_ACCURACY], info->name);
        if (row != NULL && (chosen_by_user || !special) &&
            (again ? last->type == info->type : count < MOST_PICTURES)) {
            count += !again;
            rows[count - 1] = row;
            last = info;
        }
    }
    free(evaluators);
    return count;
}

cvb_table *cvb_campaign_worst_curves(const cvb_campaign *campaign, cvb_error *error) {
    const cvb_cell *rows[MOST_PICTURES];
    const size_t count = choose_rows(campaign, rows);
    cvb_table *table = cvb_table_new(&cvb_curves_schema);
    for (size_t i = 0; i < cvb_inputs_count(campaign->files); i++) {
        const cvb_input *input = cvb_inputs_get(campaign->files, i, error);
        if (input == NULL) {
            cvb_table_free(table);
            return NULL;
        }
        put_input(table, input, rows, count);
    }
    return table;
}
