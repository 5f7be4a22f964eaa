#include "accuracy/shard.h"

#include "accuracy/shard_row.h"
#include "harness/support/digest.h"
#include "harness/support/memory.h"
#include "harness/support/output.h"
#include "harness/tables/reader.h"
#include "harness/tables/writer.h"

#include <errno.h>
#include <stdlib.h>

struct cvb_shard {
    cvb_shard_label label;
    double *loads; /* the cost dealt to each shard so far */
    cvb_column columns[CVB_SHARD_COLUMNS];
    cvb_schema schema;
    cvb_file *file;
    cvb_writer *writer;
    uint64_t checksum;
};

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
    shard->schema = cvb_shard_schema(shard->columns);
    shard->writer = cvb_writer_open(cvb_file_stream(file), CVB_FORMAT_CSV, &shard->schema);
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

static bool put_row(cvb_shard *shard, const cvb_shard_row *row, cvb_error *error) {
    cvb_cell cells[CVB_SHARD_COLUMNS];
    cvb_shard_row_encode(row, cells);
    cvb_shard_row_digest(cells, &shard->checksum);
    return cvb_writer_put(shard->writer, cells, error);
}

bool cvb_shard_put(cvb_shard *shard, const cvb_finding *finding, cvb_error *error) {
    return put_row(shard, &(cvb_shard_row){.label = shard->label, .finding = *finding}, error);
}

bool cvb_shard_commit(cvb_shard *shard, cvb_error *error) {
    const cvb_shard_row last = {.label = shard->label, .checksum = shard->checksum};
    bool written = put_row(shard, &last, error);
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

typedef struct reading {
    cvb_shard_label *label;
    bool (*take)(void *context, const cvb_finding *finding, cvb_error *error);
    void *context;
    uint64_t checksum;
    size_t rows;
    bool ended;
} reading;

static bool read_row(void *context, const cvb_cell *cells, cvb_error *error) {
    reading *state = context;
    cvb_shard_row row;
    if (state->ended || !cvb_shard_row_decode(cells, &row)) {
        return cvb_fail(error, "no shard has such a row");
    }
    if (state->rows++ == 0) {
        *state->label = row.label;
    }
    if (row.finding.kernel == NULL) {
        state->ended = true;
        return row.checksum == state->checksum || cvb_fail(error, "the checksum does not match");
    }
    cvb_shard_row_digest(cells, &state->checksum);
    return state->take(state->context, &row.finding, error);
}

bool cvb_shard_read(const char *path, cvb_shard_label *label,
                    bool (*take)(void *context, const cvb_finding *finding, cvb_error *error),
                    void *context, cvb_error *error) {
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        return cvb_fail(error, "%s: %s", path, strerror(errno));
    }
    cvb_column columns[CVB_SHARD_COLUMNS];
    const cvb_schema schema = cvb_shard_schema(columns);
    reading state = {
        .label = label, .take = take, .context = context, .checksum = CVB_DIGEST_START};
    const bool read = cvb_read_rows(stream, path, &schema, (cvb_sink){read_row, &state}, error);
    (void)fclose(stream);
    if (!read) {
        return cvb_fail(error, "%s is cut, damaged or not a shard (%s)", path, error->message);
    }
    return state.ended || cvb_fail(error, "%s is cut: its last row is missing", path);
}
