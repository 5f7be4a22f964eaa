/* The rows of the geometric commands. Parameters are the whole curve's, and not a piece's. */
#ifndef CVB_CLI_GEOMETRY_LISTING_H
#define CVB_CLI_GEOMETRY_LISTING_H

#include "cli/geometry/scene.h"
#include "harness/tables/table.h"

/* One thing for a picture to show. */
typedef struct cvb_mark {
    double x, y;
    const char *kind; /* static */
    bool continues;   /* a line comes here from the mark before */
    double value;     /* to print beside it, if `labelled` */
    bool labelled;
} cvb_mark;

typedef struct cvb_listing {
    const cvb_scene *scene;
    const cvb_scene *other; /* intersect: NULL for the scene with itself */

    const double *cuts; /* split: rising */
    size_t cut_count;
    cvb_flattener method;
    double tolerance; /* flatten, continuity */
    size_t steps;     /* length: points at equal steps, or at this spacing; with neither, totals */
    double spacing;

    cvb_sink sink;
    void (*mark)(void *context, cvb_mark mark); /* or NULL */
    void *context;
} cvb_listing;

/* Each sends the rows of one command's table, and marks its results for the picture. */
typedef bool cvb_lister(const cvb_listing *listing, cvb_error *error);
cvb_lister cvb_list_parts, cvb_list_polylines, cvb_list_lengths, cvb_list_contacts, cvb_list_joins;

/* Marks the scene's own curves, as of that kind, and their control polygons. */
bool cvb_mark_scene(const cvb_listing *listing, const cvb_scene *scene, const char *kind,
                    cvb_error *error);

/* ---- For the listers ---- */

static inline void cvb_put_mark(const cvb_listing *listing, cvb_mark mark) {
    if (listing->mark != NULL) {
        listing->mark(listing->context, mark);
    }
}

/* Adds the point's coordinates to the cells, and sends the row. */
bool cvb_put_point(const cvb_listing *listing, cvb_cell *row, const double *point,
                   cvb_error *error);

#endif
