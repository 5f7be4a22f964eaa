/* The user's curves on which the leading kernels did worst, sampled for a picture. */
#include "accuracy/prepared/prepared.h"
#include "harness/support/memory.h"
#include "harness/support/text.h"
#include "harness/tables/query.h"
#include "plots/phrases.h"
#include "report/run.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PICTURES = 15, PIECES_EACH_WAY = 100, OUTLINE_STEPS = 12, PIECE_STEPS = 128 };

typedef struct sketch {
    cvb_table *table;
    const char *kernel;
    const cvb_input *input;
    cvb_prepared *prepared; /* for each batch of the input */
    size_t strokes;
} sketch;

static void put_point(const sketch *drawn, const char *part, double t, const double *point,
                      unsigned dim, const char *caption) {
    const double y = dim > 1 ? point[1] : point[0];
    const cvb_cell row[CVB_COLUMN_IDS] = {[CVB_COL_KERNEL] = cvb_text(drawn->kernel),
                                          [CVB_COL_PART] = cvb_text(part),
                                          [CVB_COL_STROKE] = cvb_integer(drawn->strokes),
                                          [CVB_COL_X] = cvb_real(dim > 1 ? point[0] : t),
                                          [CVB_COL_Y] = cvb_real(drawn->input->y_down ? -y : y),
                                          [CVB_COL_CAPTION] = cvb_text(caption)};
    cvb_table_append(drawn->table, row);
}

static cvb_curves curves_of(const sketch *drawn, const cvb_piece *piece) {
    const cvb_prepared *prepared = &drawn->prepared[piece->batch];
    return cvb_prepared_pieces(prepared, piece->index, 1);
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

/* Only in the Bezier basis are the control points sure to be positions. */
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

static void put_picture(sketch *drawn, const cvb_batch *batch, cvb_row row) {
    const cvb_input *input = drawn->input;
    const cvb_piece *worst = cvb_batch_piece(batch, cvb_get(row, CVB_COL_PIECE).integer);
    const size_t place = (size_t)(worst - input->pieces);
    for (size_t i = place > PIECES_EACH_WAY ? place - PIECES_EACH_WAY : 0;
         i < input->piece_count && i <= place + PIECES_EACH_WAY; i++) {
        if (i != place && same_shape(input, &input->pieces[i], worst)) {
            put_stroke(drawn, "outline", &input->pieces[i], OUTLINE_STEPS);
        }
    }
    put_control_polygon(drawn, worst);
    put_stroke(drawn, "piece", worst, PIECE_STEPS);
    const double t = cvb_get(row, CVB_COL_T).real;
    cvb_pool pool = {0};
    char *name = cvb_printable_text(batch->name);
    char *id = cvb_printable_text(input->curves[worst->curve].id);
    char *caption =
        cvb_format("%s\ncurve %s\nt = %s, N = %zu\nscaled error %s", name, id,
                   cvb_rounded_number(t, 6).text, (size_t)cvb_get(row, CVB_COL_STEPS).integer,
                   cvb_readable_number(&pool, cvb_get(row, CVB_COL_SCALED_ERROR).real));
    cvb_pool_free(&pool);
    free(name);
    free(id);
    const double local = (t - worst->start) / (worst->end - worst->start);
    put_sample(drawn, "worst", worst, fmin(fmax(local, 0), 1), caption);
    free(caption);
}

/* The batch that a row is about, if it is one of this input's. */
static const cvb_batch *batch_of(const cvb_input *input, cvb_row row) {
    for (size_t b = 0; b < input->batch_count; b++) {
        const cvb_batch *batch = &input->batches[b];
        if (strcmp(batch->name, cvb_get(row, CVB_COL_INPUT).text) == 0 &&
            batch->curves.degree == cvb_get(row, CVB_COL_DEGREE).integer) {
            return batch;
        }
    }
    return NULL;
}

/* The accuracy rows to draw. Each is cleared once its input has been visited. */
typedef struct pictures {
    cvb_table *table;
    cvb_row rows[MAX_PICTURES];
    size_t count;
} pictures;

/* Draws the rows that are about the batch's input, and takes them off the list. An input whose
 * solve overflows binary64 has no picture. */
static bool put_input(const cvb_sweep *sweep, const cvb_batch *any, void *context,
                      cvb_error *error) {
    (void)sweep;
    pictures *wanted = context;
    const cvb_input *input = any->input;
    sketch drawn = {.table = wanted->table, .input = input};
    size_t ready = 0;
    for (size_t i = 0; i < wanted->count; i++) {
        const cvb_row row = wanted->rows[i];
        const cvb_batch *batch = cvb_is_row(row) ? batch_of(input, row) : NULL;
        if (batch == NULL) {
            continue;
        }
        if (drawn.prepared == NULL) {
            drawn.prepared = cvb_allocate(input->batch_count, sizeof *drawn.prepared);
        }
        while (ready < input->batch_count &&
               cvb_prepare(&input->batches[ready], CVB_F64, &drawn.prepared[ready], error)) {
            ready++;
        }
        if (ready == input->batch_count) {
            drawn.kernel = cvb_get_text(row, CVB_COL_KERNEL);
            put_picture(&drawn, batch, row);
        }
        wanted->rows[i] = (cvb_row){0};
    }
    while (ready > 0) {
        cvb_prepared_free(&drawn.prepared[--ready]);
    }
    free(drawn.prepared);
    return true;
}

/* One row for each leading method: of its first type that has a result, on its widest ISA. */
static void choose_rows(const cvb_report *report, cvb_rows accuracy, pictures *wanted) {
    const cvb_evaluators evaluators =
        cvb_report_evaluators(report, CVB_KERNELS_WIDEST, accuracy.pool);
    const cvb_kernel_info *last = NULL;
    for (size_t i = 0; i < evaluators.count; i++) {
        const cvb_kernel_info *info = &evaluators.items[i].info;
        const bool special = evaluators.items[i].traits.role == CVB_ROLE_SPECIAL;
        const bool again = last != NULL && strcmp(last->method, info->method) == 0;
        const cvb_row row =
            cvb_largest(cvb_with_text(accuracy, CVB_COL_KERNEL, info->name), CVB_COL_SCALED_ERROR);
        if (cvb_is_row(row) && (report->kernels_named || !special) &&
            (again ? last->type == info->type : wanted->count < MAX_PICTURES)) {
            wanted->count += !again;
            wanted->rows[wanted->count - 1] = row;
            last = info;
        }
    }
}

bool cvb_sample_worst_curves(const cvb_report *report, cvb_table **tables, cvb_error *error) {
    cvb_pool pool = {0};
    tables[CVB_TABLE_WORST_CURVES] = cvb_table_new(&cvb_schemas[CVB_TABLE_WORST_CURVES]);
    pictures wanted = {.table = tables[CVB_TABLE_WORST_CURVES]};
    choose_rows(report, cvb_all_rows(tables[CVB_TABLE_ACCURACY], &pool), &wanted);
    cvb_pool_free(&pool);
    return cvb_sweep_run(&report->asked,
                         (cvb_measurement){.measure = put_input, .context = &wanted}, error);
}
