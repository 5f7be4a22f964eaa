/* One row of a shard's file, as cells and back, to the bit. */
#ifndef CVB_ACCURACY_SHARD_ROW_H
#define CVB_ACCURACY_SHARD_ROW_H

#include "accuracy/shard.h"

enum { CVB_SHARD_COLUMNS = 54 };

typedef struct cvb_shard_row {
    cvb_shard_label label;
    cvb_finding finding; /* without a kernel in the row that ends the file */
    uint64_t checksum;   /* in that row: of all the rows before it */
} cvb_shard_row;

/* Fills `columns`, which the schema points to. */
cvb_schema cvb_shard_schema(cvb_column *columns);

/* Each result borrows the other's texts. Decoding fails on a value that no shard can hold. */
void cvb_shard_row_encode(const cvb_shard_row *row, cvb_cell *cells);
bool cvb_shard_row_decode(const cvb_cell *cells, cvb_shard_row *row);

void cvb_shard_row_digest(const cvb_cell *cells, uint64_t *digest);

#endif
