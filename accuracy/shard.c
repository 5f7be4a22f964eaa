#include "accuracy/shard.h"

#include "harness/support/digest.h"
#include "harness/support/output.h"
#include "harness/tables/reader.h"

#include <errno.h>
#include <stdlib.h>

/* ---- The file's rows ---- */

typedef struct shard_row {
    cvb_shard_label label;
    const char *kind, *note;    /* label.kind and result.note, as the file has them */
    cvb_accuracy_result result; /* without a kernel in the row that ends the file */
    uint64_t checksum;          /* in that row: of all the rows before it */
} shard_row;

typedef struct shard_column {
    const char *heading;
    cvb_cell_type type;
    size_t offset, size; /* of its member in a shard_row */
} shard_column;

#define MEMBER(heading, type, member)                                                              \
    { heading, type, offsetof(shard_row, member), sizeof(((shard_row *)0)->member) }
#define WHOLE(heading, member) MEMBER(heading, CVB_CELL_INTEGER, member)
#define REAL(heading, member) MEMBER(heading, CVB_CELL_REAL, member)
#define TEXT(heading, member) MEMBER(heading, CVB_CELL_TEXT, member)
#define SAMPLES(TYPE, heading, member)                                                             \
    TYPE("worst." heading, result.stats.worst.member),                                             \
        TYPE("tightest." heading, result.stats.tightest.member)

/* These headings, and their order in the checksum, are the saved format. They never change,
 * whatever the members come to be called. */
static const shard_column columns[] = {WHOLE("run", label.run),
                                       WHOLE("shard", label.index),
                                       WHOLE("shards", label.count),
                                       WHOLE("format", label.format),
                                       TEXT("view", kind),
                                       TEXT("kernel", result.kernel),
                                       TEXT("input", result.input),
                                       WHOLE("degree", result.degree),
                                       WHOLE("dim", result.dim),
                                       WHOLE("steps", result.steps),
                                       WHOLE("curves", result.curves),
                                       WHOLE("parts", result.parts),
                                       TEXT("worst_curve", result.stats.worst.curve),
                                       TEXT("tightest_curve", result.stats.tightest.curve),
                                       REAL("worst_t", result.stats.worst.curve_t),
                                       REAL("baseline", result.random_best),
                                       TEXT("judgement.note", note),
                                       WHOLE("verdict", result.stats.status),
                                       WHOLE("values", result.stats.values),
                                       REAL("max_abs_error", result.stats.max_abs_error),
                                       REAL("max_scaled_error", result.stats.max_scaled_error),
                                       REAL("max_ulp", result.stats.max_ulp),
                                       REAL("end_error", result.stats.end_error),
                                       REAL("max_scaled_bound", result.stats.max_scaled_bound),
                                       REAL("bound_ratio", result.stats.bound_ratio),
                                       WHOLE("squares.top", result.stats.squares.top),
                                       WHOLE("squares.digits[0]", result.stats.squares.digits[0]),
                                       WHOLE("squares.digits[1]", result.stats.squares.digits[1]),
                                       WHOLE("squares.digits[2]", result.stats.squares.digits[2]),
                                       REAL("input_error", result.stats.input_error),
                                       REAL("total_error", result.stats.total_error),
                                       REAL("total_bound", result.stats.total_bound),
                                       REAL("basis_error", result.stats.basis_error),
                                       REAL("parameter_error", result.stats.parameter_error),
                                       REAL("evaluation_error", result.stats.evaluation_error),
                                       SAMPLES(WHOLE, "piece", piece),
                                       SAMPLES(WHOLE, "sample", sample),
                                       SAMPLES(WHOLE, "coordinate", coordinate),
                                       SAMPLES(REAL, "t", t),
                                       SAMPLES(REAL, "value", value),
                                       SAMPLES(REAL, "truth", truth),
                                       SAMPLES(REAL, "bound", bound),
                                       SAMPLES(REAL, "scaled_error", scaled_error),
                                       SAMPLES(REAL, "bound_ratio", bound_ratio),
                                       WHOLE("checksum", checksum)};

/* columns[i] has the column id i + 1. */
enum { COLUMNS = sizeof columns / sizeof columns[0] };

static cvb_schema shard_schema(void) {
    cvb_schema schema = {.versioned = true};
    for (size_t i = 0; i < COLUMNS; i++) {
        cvb_schema_add(&schema, columns[i].heading, columns[i].type);
    }
    return schema;
}

static cvb_cell encode(const shard_column *column, const shard_row *row) {
    const void *member = (const char *)row + column->offset;
    if (column->type == CVB_CELL_INTEGER) {
        return cvb_integer(column->size == sizeof(unsigned) ? *(const unsigned *)member
                                                            : *(const uint64_t *)member);
    }
    return column->type == CVB_CELL_REAL ? cvb_real(*(const double *)member)
                                         : cvb_text(*(const char *const *)member);
}

static void decode(const shard_column *column, cvb_cell cell, shard_row *row, cvb_pool *texts) {
    void *member = (char *)row + column->offset;
    if (cell.type == CVB_CELL_INTEGER && column->size == sizeof(unsigned)) {
        *(unsigned *)member = (unsigned)cell.integer;
    } else if (cell.type == CVB_CELL_INTEGER) {
        *(uint64_t *)member = cell.integer;
    } else if (cell.type == CVB_CELL_REAL) {
        *(double *)member = cell.real;
    } else if (column->type == CVB_CELL_TEXT) {
        *(const char **)member = cvb_is_blank(cell) ? "" : cvb_pool_format(texts, "%s", cell.text);
    }
}

static void add_to_checksum(const cvb_cell *cells, uint64_t *checksum) {
    for (size_t i = 0; i < COLUMNS; i++) {
        const cvb_cell cell = cells[i + 1];
        /* A NaN is left out, since its bits do not survive as text. */
        if (columns[i].type == CVB_CELL_TEXT) {
            cvb_digest_text(checksum, cvb_is_blank(cell) ? NULL : cell.text);
        } else if (cell.type == CVB_CELL_INTEGER ||
                   (cell.type == CVB_CELL_REAL && !isnan(cell.real))) {
            cvb_digest_integer(checksum, cell.integer);
        }
    }
}

/* ---- Writing ---- */

struct cvb_shard {
    cvb_shard_label label;
    double *loads; /* the cost dealt to each shard so far */
    cvb_file *file;
    cvb_writer *writer;
    uint64_t checksum;
    size_t failures;
};

uint64_t cvb_start_run_digest(cvb_evaluators evaluators) {
    uint64_t digest = CVB_DIGEST_START;
    cvb_digest_text(&digest, cvb_version());
    for (size_t i = 0; i < evaluators.count; i++) {
        const cvb_evaluator *evaluator = &evaluators.items[i];
        const cvb_kernel_info *bound_of = cvb_kernel_describe(evaluator->bound_of);
        cvb_digest_text(&digest, evaluator->info.name);
        cvb_digest_text(&digest, bound_of != NULL ? bound_of->name : NULL);
        cvb_digest(&digest, &evaluator->limit, sizeof evaluator->limit);
        cvb_digest_integer(&digest, evaluator->available);
        cvb_digest_integer(&digest, evaluator->revision);
    }
    return digest;
}

cvb_shard *cvb_shard_create(const char *path, const cvb_shard_label *label, cvb_error *error) {
    cvb_file *file = cvb_file_create(path, error);
    if (file == NULL) {
        return NULL;
    }
    cvb_shard *shard = cvb_allocate(1, sizeof *shard);
    *shard = (cvb_shard){.label = *label,
                         .loads = cvb_allocate(label->count, sizeof *shard->loads),
                         .file = file,
                         .checksum = CVB_DIGEST_START};
    const cvb_schema schema = shard_schema();
    shard->writer = cvb_writer_open(cvb_file_stream(file), CVB_FORMAT_CSV, &schema);
    return shard;
}

bool cvb_shard_takes(cvb_shard *shard, double cost) {
    if (shard == NULL) {
        return true;
    }
    size_t least = 0;
    for (size_t i = 1; i < shard->label.count; i++) {
        least = shard->loads[i] < shard->loads[least] ? i : least;
    }
    shard->loads[least] += cost;
    return least + 1 == shard->label.index;
}

double cvb_shard_share(const cvb_shard *shard) {
    return shard != NULL ? 1 / (double)shard->label.count : 1;
}

static bool put_row(cvb_shard *shard, shard_row row, cvb_error *error) {
    row.label = shard->label;
    row.kind = cvb_result_kind_name(shard->label.kind);
    row.note = row.result.note;
    cvb_cell cells[COLUMNS + 1] = {0};
    for (size_t i = 0; i < COLUMNS; i++) {
        cells[i + 1] = encode(&columns[i], &row);
    }
    add_to_checksum(cells, &shard->checksum);
    return cvb_sink_put(cvb_writer_sink(shard->writer), cells, error);
}

bool cvb_shard_put(cvb_shard *shard, const cvb_accuracy_result *result, cvb_error *error) {
    shard->failures += result->stats.status == CVB_ROW_FAIL;
    return put_row(shard, (shard_row){.result = *result}, error);
}

size_t cvb_shard_failures(const cvb_shard *shard) {
    return shard->failures;
}

bool cvb_shard_commit(cvb_shard *shard, cvb_error *error) {
    bool written = put_row(shard, (shard_row){.checksum = shard->checksum}, error);
    if (written) {
        written = cvb_writer_close(shard->writer, error);
        shard->writer = NULL;
    }
    if (written) {
        written = cvb_file_commit(shard->file, error);
        shard->file = NULL;
    }
    cvb_shard_discard(shard);
    return written;
}

void cvb_shard_discard(cvb_shard *shard) {
    if (shard == NULL) {
        return;
    }
    cvb_writer_abandon(shard->writer);
    cvb_file_discard(shard->file);
    free(shard->loads);
    free(shard);
}

/* ---- Reading ---- */

typedef struct reading {
    cvb_shard_results *results;
    uint64_t checksum;
    bool ended;
} reading;

/* Fails on a value that no shard can hold. */
static bool decode_row(const cvb_cell *cells, shard_row *row, cvb_pool *texts, cvb_error *error) {
    *row = (shard_row){0};
    for (size_t i = 0; i < COLUMNS; i++) {
        decode(&columns[i], cells[i + 1], row, texts);
    }
    (void)snprintf(row->result.note, sizeof row->result.note, "%s", row->note);
    cvb_shard_label *label = &row->label;
    while (label->kind < CVB_RESULT_KINDS &&
           strcmp(cvb_result_kind_name(label->kind), row->kind) != 0) {
        label->kind++;
    }
    if (label->kind == CVB_RESULT_KINDS) {
        return cvb_fail(error, "it is of an unknown kind, '%.200s'", row->kind);
    }
    return (label->index >= 1 && label->index <= label->count && label->count <= CVB_MAX_SHARDS &&
            label->format <= CVB_FORMAT_JSON && row->result.stats.status <= CVB_ROW_FAIL) ||
           cvb_fail(error, "no shard has such a row");
}

static bool read_row(void *context, const cvb_cell *cells, cvb_error *error) {
    reading *state = context;
    cvb_shard_results *results = state->results;
    shard_row row;
    if (state->ended) {
        return cvb_fail(error, "no shard has such a row");
    }
    if (!decode_row(cells, &row, &results->texts, error)) {
        return false;
    }
    if (results->count == 0) {
        results->label = row.label;
    }
    if (row.result.kernel[0] == '\0') {
        state->ended = true;
        return row.checksum == state->checksum || cvb_fail(error, "the checksum does not match");
    }
    add_to_checksum(cells, &state->checksum);
    results->items =
        cvb_reserve(results->items, &results->capacity, results->count + 1, sizeof row.result);
    results->items[results->count++] = row.result;
    return true;
}

bool cvb_shard_read(const char *path, cvb_shard_results *results, cvb_error *error) {
    *results = (cvb_shard_results){0};
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        return cvb_fail(error, "%s: %s", path, strerror(errno));
    }
    const cvb_schema schema = shard_schema();
    reading state = {.results = results, .checksum = CVB_DIGEST_START};
    const bool read = cvb_read_rows(stream, path, &schema, (cvb_sink){read_row, &state}, error);
    (void)fclose(stream);
    if (!read) {
        return cvb_fail(error, "%s is cut, damaged or not a shard (%s)", path, error->message);
    }
    return state.ended || cvb_fail(error, "%s is cut: its last row is missing", path);
}

void cvb_shard_results_free(cvb_shard_results *results) {
    free(results->items);
    cvb_pool_free(&results->texts);
}
