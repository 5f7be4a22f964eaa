/* A fixed share of a run, saved so that all the shares merge into the whole run's rows.
 *
 * Every shard walks the whole run and deals each piece of work to the shard that has the least so
 * far, by estimated cost; it does only its own. Its file has a finding for every row, and ends with
 * a checksum. */
#ifndef CVB_ACCURACY_SHARD_H
#define CVB_ACCURACY_SHARD_H

#include "accuracy/result.h"

enum { CVB_MAX_SHARDS = 10000 };

typedef struct cvb_shard_label {
    uint64_t run;    /* a digest of all that decides the findings */
    uint64_t index;  /* from 1 */
    uint64_t count;  /* of shards */
    uint64_t format; /* the cvb_table_format that the run asked for */
    char view[16];   /* the name of the cvb_view that shows it */
} cvb_shard_label;

typedef struct cvb_shard cvb_shard;

/* Nothing is at `path` until the commit. */
cvb_shard *cvb_shard_create(const char *path, const cvb_shard_label *label, cvb_error *error);

/* Deals the run's next piece of work, and says whether it is this shard's. NULL takes all. */
bool cvb_shard_takes(cvb_shard *shard, double cost);

bool cvb_shard_put(cvb_shard *shard, const cvb_finding *finding, cvb_error *error);

/* Both free the shard. */
bool cvb_shard_commit(cvb_shard *shard, cvb_error *error);
void cvb_shard_discard(cvb_shard *shard); /* takes NULL */

/* Hands each finding of a file to `take`, with `*label` already set. Fails, by name, on a file that
 * is no shard, is cut or is damaged, which may show only after the last finding. */
bool cvb_shard_read(const char *path, cvb_shard_label *label,
                    bool (*take)(void *context, const cvb_finding *finding, cvb_error *error),
                    void *context, cvb_error *error);

#endif
