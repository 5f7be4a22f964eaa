/* A shard is a fixed share of a run, saved so that all the shares merge into the whole run's rows.
 *
 * Every shard goes through the whole run, and deals each piece of work to the shard that has the
 * least so far, by estimated cost. It does only its own. Its file has a result for every row of the
 * run, and ends with a checksum. */
#ifndef CVB_ACCURACY_SHARD_H
#define CVB_ACCURACY_SHARD_H

#include "accuracy/result.h"
#include "harness/evaluators/evaluator.h"
#include "harness/support/words.h"
#include "harness/tables/writer.h"

enum { CVB_MAX_SHARDS = 10000 };

typedef struct cvb_shard_label {
    uint64_t run;            /* a digest of all that decides the results */
    uint64_t index;          /* from 1 */
    uint64_t count;          /* of shards */
    cvb_table_format format; /* that the run asked for */
    cvb_result_kind kind;
} cvb_shard_label;

/* Starts the digest of a run: the program's version, and the evaluators with what they promise. */
uint64_t cvb_start_run_digest(cvb_evaluators evaluators);

/* ---- Writing ---- */

typedef struct cvb_shard cvb_shard;

/* Nothing is at `path` until the commit. */
cvb_shard *cvb_shard_create(const char *path, const cvb_shard_label *label, cvb_error *error);

/* Deals the run's next piece of work, and says whether it is this shard's. NULL takes all. */
bool cvb_shard_takes(cvb_shard *shard, double cost);

/* The fraction of the run that is this shard's: 1 for NULL. */
double cvb_shard_share(const cvb_shard *shard);

bool cvb_shard_put(cvb_shard *shard, const cvb_accuracy_result *result, cvb_error *error);

/* How many of the results so far have the status `fail`. */
size_t cvb_shard_failures(const cvb_shard *shard);

/* Both free the shard. */
bool cvb_shard_commit(cvb_shard *shard, cvb_error *error);
void cvb_shard_discard(cvb_shard *shard); /* takes NULL */

/* ---- Reading ---- */

/* The results of one shard or of a whole run. Zero is empty. */
typedef struct cvb_shard_results {
    cvb_shard_label label;
    cvb_accuracy_result *items;
    size_t count, capacity;
    cvb_pool texts;
} cvb_shard_results;

/* Fails, naming the file, if it is no shard, is cut or is damaged. Free `results` either way. */
bool cvb_shard_read(const char *path, cvb_shard_results *results, cvb_error *error);

/* Merges the shards of one run, given in any order. Fails on a shard that is missing, repeated,
 * unreadable or of another run. Free `merged` either way. */
bool cvb_merge_shards(const cvb_words *paths, cvb_shard_results *merged, cvb_error *error);

void cvb_shard_results_free(cvb_shard_results *results);

#endif
