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
    const double *times; /* each point's key time, if the scheme takes any; or NULL */
} cvb_points;

/* The builder copies all that it is given. */
cvb_builder *cvb_builder_new(const char *name);
/* A builder that only counts pieces, to find out whether an input exceeds a limit without storing
 * it. It checks no values. The count starts at `pieces`, which is at most CVB_MAX_CURVES. */
cvb_builder *cvb_builder_new_counter(size_t pieces);
void cvb_builder_free(cvb_builder *builder);

/* Sets the file and line that error messages name; line 0 names the file alone. `file` must stay
 * valid until the next call of this function. */
void cvb_builder_at(cvb_builder *builder, const char *file, size_t line);

/* Adds a whole curve. The curves of one builder share one scheme. Fails on a wrong number of
 * points, a value that is not finite, a denominator that reaches zero, or a limit. */
bool cvb_builder_curve(cvb_builder *builder, const char *id, const cvb_points *points,
                       const cvb_scheme *scheme, cvb_error *error);

/* Adds an outline: a curve of Bezier pieces of any degrees. An outline with no piece is dropped. */
void cvb_builder_begin(cvb_builder *builder, const char *id);
bool cvb_builder_piece(cvb_builder *builder, const cvb_points *points, cvb_error *error);
void cvb_builder_end(cvb_builder *builder, bool closed);

size_t cvb_builder_piece_count(const cvb_builder *builder);

/* Fails, naming the limit, if `pieces` more pieces would take the input past CVB_MAX_CURVES. */
bool cvb_builder_has_room(cvb_builder *builder, size_t pieces, cvb_error *error);

/* The values that a counter has been given. */
size_t cvb_builder_value_count(const cvb_builder *builder);

/* Records that reading failed because of a limit, and not a malformed file. Returns false. */
bool cvb_builder_hit_limit(cvb_builder *builder);
bool cvb_builder_is_past_limit(const cvb_builder *builder);

/* Frees the builder and returns what it made. */
cvb_input *cvb_builder_finish(cvb_builder *builder);

/* An input of one curve with the id "0", or NULL. */
cvb_input *cvb_input_of_points(const char *name, const cvb_points *points, const cvb_scheme *scheme,
                               cvb_error *error);

#endif
