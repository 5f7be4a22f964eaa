#include "accuracy/shard_row.h"

#include "accuracy/digest.h"
#include "tables/writer.h"

#include <stdio.h>

typedef enum kind { WHOLE, REAL, TEXT, CHARACTERS } kind;

typedef struct field {
    const char *name;
    kind kind;
    size_t offset, size;
} field;

#define FIELD(name, kind, member)                                                                  \
    { name, kind, offsetof(cvb_shard_row, member), sizeof(((cvb_shard_row *)0)->member) }
#define FINDING(kind, member) FIELD(#member, kind, finding.member)
#define TALLY(kind, member) FIELD(#member, kind, finding.judgement.tally.member)
#define WITNESS(kind, member)                                                                      \
    FIELD("worst." #member, kind, finding.judgement.tally.worst.member),                           \
        FIELD("tightest." #member, kind, finding.judgement.tally.tightest.member)

/* These names, and their order in the checksum, are the saved format. compatibility/ has files that
 * must always open. */
static const field fields[] = {FIELD("run", WHOLE, label.run),
                               FIELD("shard", WHOLE, label.index),
                               FIELD("shards", WHOLE, label.count),
                               FIELD("format", WHOLE, label.format),
                               FIELD("view", CHARACTERS, label.view),
                               FINDING(TEXT, kernel),
                               FINDING(TEXT, input),
                               FINDING(WHOLE, degree),
                               FINDING(WHOLE, dim),
                               FINDING(WHOLE, steps),
                               FINDING(WHOLE, curves),
                               FINDING(WHOLE, parts),
                               FINDING(TEXT, worst_curve),
                               FINDING(TEXT, tightest_curve),
                               FINDING(REAL, worst_t),
                               FINDING(REAL, baseline),
                               FINDING(CHARACTERS, judgement.note),
                               TALLY(WHOLE, verdict),
                               TALLY(WHOLE, values),
                               TALLY(REAL, max_abs_error),
                               TALLY(REAL, max_scaled_error),
                               TALLY(REAL, max_ulp),
                               TALLY(REAL, end_error),
                               TALLY(REAL, max_scaled_bound),
                               TALLY(REAL, bound_ratio),
                               TALLY(WHOLE, squares.top),
                               TALLY(WHOLE, squares.digits[0]),
                               TALLY(WHOLE, squares.digits[1]),
                               TALLY(WHOLE, squares.digits[2]),
                               TALLY(REAL, input_error),
                               TALLY(REAL, total_error),
                               TALLY(REAL, total_bound),
                               TALLY(REAL, basis_error),
                               TALLY(REAL, parameter_error),
                               TALLY(REAL, evaluation_error),
                               WITNESS(WHOLE, piece),
                               WITNESS(WHOLE, sample),
                               WITNESS(WHOLE, coordinate),
                               WITNESS(REAL, t),
                               WITNESS(REAL, value),
                               WITNESS(REAL, truth),
                               WITNESS(REAL, bound),
                               WITNESS(REAL, scaled_error),
                               WITNESS(REAL, bound_ratio),
                               FIELD("checksum", WHOLE, checksum)};

_Static_assert(sizeof fields / sizeof fields[0] == CVB_SHARD_COLUMNS, "a column for each field");

cvb_schema cvb_shard_schema(cvb_column *columns) {
    static const cvb_column_type types[] = {[WHOLE] = CVB_COLUMN_INTEGER,
                                            [REAL] = CVB_COLUMN_REAL,
                                            [TEXT] = CVB_COLUMN_TEXT,
                                            [CHARACTERS] = CVB_COLUMN_TEXT};
    for (size_t i = 0; i < CVB_SHARD_COLUMNS; i++) {
        columns[i] = (cvb_column){.name = fields[i].name, .type = types[fields[i].kind]};
    }
    return (cvb_schema){.columns = columns, .count = CVB_SHARD_COLUMNS, .versioned = true};
}

static cvb_cell encode(const field *which, const void *member) {
    switch (which->kind) {
    case WHOLE:
        return cvb_integer(which->size == sizeof(unsigned) ? *(const unsigned *)member
                                                           : *(const uint64_t *)member);
    case REAL:
        return cvb_real(*(const double *)member);
    case TEXT:
        return cvb_text(*(const char *const *)member);
    default:
        return cvb_text(member);
    }
}

void cvb_shard_row_encode(const cvb_shard_row *row, cvb_cell *cells) {
    for (size_t i = 0; i < CVB_SHARD_COLUMNS; i++) {
        cells[i] = encode(&fields[i], (const char *)row + fields[i].offset);
    }
}

static void decode(const field *which, const cvb_cell *cell, void *member) {
    switch (which->kind) {
    case WHOLE:
        if (which->size == sizeof(unsigned)) {
            *(unsigned *)member = (unsigned)cell->integer;
        } else {
            *(uint64_t *)member = cell->integer;
        }
        break;
    case REAL:
        *(double *)member = cell->real;
        break;
    case TEXT:
        *(const char **)member = cell->text;
        break;
    default:
        (void)snprintf(member, which->size, "%s", cell->text);
    }
}

bool cvb_shard_row_decode(const cvb_cell *cells, cvb_shard_row *row) {
    *row = (cvb_shard_row){0};
    for (size_t i = 0; i < CVB_SHARD_COLUMNS; i++) {
        if (cells[i].filled) {
            decode(&fields[i], &cells[i], (char *)row + fields[i].offset);
        }
    }
    const cvb_shard_label *label = &row->label;
    return label->index >= 1 && label->index <= label->count && label->count <= CVB_MAX_SHARDS &&
           label->format <= CVB_FORMAT_JSON &&
           row->finding.judgement.tally.verdict <= CVB_VERDICT_FAIL;
}

void cvb_shard_row_digest(const cvb_cell *cells, uint64_t *digest) {
    for (size_t i = 0; i < CVB_SHARD_COLUMNS; i++) {
        if (fields[i].kind == TEXT || fields[i].kind == CHARACTERS) {
            cvb_digest_text(digest, cells[i].filled ? cells[i].text : NULL);
        } else if (cells[i].filled && (fields[i].kind == WHOLE || !isnan(cells[i].real))) {
            cvb_digest_integer(digest, cells[i].integer); /* a NaN's bits do not survive as text */
        }
    }
}
