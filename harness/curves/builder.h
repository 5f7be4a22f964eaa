/* Makes an input, a curve at a time. A point is `dim` coordinates, then a weight if `rational`. */
#ifndef CVB_HARNESS_CURVES_BUILDER_H
#define CVB_HARNESS_CURVES_BUILDER_H

#include "harness/curves/scheme.h"

typedef struct cvb_builder cvb_builder;

typedef struct cvb_points {
    const double *values;
    size_t count; /* points */
    unsigned dim;
    bool rational;
    const size_t *lines; /* each point's line in its file, for messages; or NULL */
} cvb_points;

/* The builder copies all that it is given. */
cvb_builder *cvb_builder_new(const char *name);
/* A builder that keeps nothing and looks at no value, to find out in no memory whether an input
 * passes a limit. It counts on from `pieces`, which is within the limit. */
cvb_builder *cvb_builder_new_counter(size_t pieces);
void cvb_builder_free(cvb_builder *builder);

/* Where the next points come from, for messages; `file` must last until the next call. Line 0:
 * none. */
void cvb_builder_at(cvb_builder *builder, const char *file, size_t line);

/* Adds a whole curve. The curves of one builder share one scheme. Fails on a wrong number of
 * points, a value that is not finite, a denominator that reaches zero, or a limit. */
bool cvb_builder_curve(cvb_builder *builder, const char *id, const cvb_points *points,
                       const cvb_scheme *scheme, cvb_error *error);

/* Adds an outline: a curve of Bezier pieces of any degrees. One without pieces leaves no trace. */
void cvb_builder_begin(cvb_builder *builder, const char *id);
bool cvb_builder_piece(cvb_builder *builder, const cvb_points *points, cvb_error *error);
void cvb_builder_end(cvb_builder *builder, bool closed);

size_t cvb_builder_piece_count(const cvb_builder *builder);

/* Fails, naming the limit, unless so many more pieces would fit. */
bool cvb_builder_has_room(cvb_builder *builder, size_t pieces, cvb_error *error);

/* Records that reading fails for a limit, and not for a fault in the file. Returns false. */
bool cvb_builder_hit_limit(cvb_builder *builder);
bool cvb_builder_is_past_limit(const cvb_builder *builder);

/* Frees the builder and returns what it made. */
cvb_input *cvb_builder_finish(cvb_builder *builder);

/* An input of one curve with the id "0", or NULL. */
cvb_input *cvb_input_of_points(const char *name, const cvb_points *points, const cvb_scheme *scheme,
                               cvb_error *error);

#endif
