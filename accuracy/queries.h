/* Calls with queries: those that a sweep makes, their truth, and their errors. */
#ifndef CVB_ACCURACY_QUERIES_H
#define CVB_ACCURACY_QUERIES_H

#include "accuracy/result.h"
#include "accuracy/tile.h"
#include "harness/support/memory.h"

enum { CVB_USUAL_QUERIES = 4096 };

/* The call that a sweep makes on the first `pieces` of a batch. The pool owns its arrays.
 *
 * Each generated curve is queried once. The pieces of a file are queried in turn until there are
 * CVB_USUAL_QUERIES, if they are fewer. A spline gets that many parameters, spread over its
 * domain. */
cvb_call cvb_random_queries(const cvb_prepared *prepared, size_t pieces, cvb_call_kind kind,
                            cvb_pool *pool);

/* A call with its truth. For each derivative a tile holds the queries, as pieces of one sample. */
typedef struct cvb_query_truth {
    cvb_call call;
    cvb_piece_place *places;
    cvb_tile *tiles;
} cvb_query_truth;

/* For a call on the first pieces of a batch, which `prepared` holds by type. */
cvb_query_truth cvb_truth_of_prepared_queries(const cvb_prepared *prepared, const cvb_call *call);

/* For any call. A basis matrix is taken as exact. */
cvb_query_truth cvb_truth_of_queries(const cvb_call *call);

void cvb_query_truth_free(cvb_query_truth *truth);

/* The errors of the values. The derivatives count in the status and in the share of the bound. */
cvb_error_stats cvb_measure_queries(const cvb_query_truth *truth, const cvb_evaluator *evaluator,
                                    const void *output);

/* Fills results[i] for evaluator i, on all the pieces of a batch that `prepared` holds by type. */
void cvb_judge_queries(cvb_evaluators evaluators, const cvb_prepared *prepared, cvb_call_kind kind,
                       unsigned threads, cvb_accuracy_result *results);

#endif
