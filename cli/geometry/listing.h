/* The rows of the geometric commands. Parameters are the whole curve's, and not a piece's. */
#ifndef CVB_CLI_GEOMETRY_LISTING_H
#define CVB_CLI_GEOMETRY_LISTING_H

#include "cli/geometry/scene.h"
#include "harness/tables/row.h"

enum { CVB_LISTING_COLUMNS = 12 };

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
    size_t steps;     /* length: points at so many equal steps, or at this spacing; else totals */
    double spacing;

    cvb_sink sink;
    void (*mark)(void *context, cvb_mark mark); /* or NULL */
    void *context;
} cvb_listing;

typedef struct cvb_lister {
    /* Fills `columns`, and gives their number. */
    size_t (*columns)(const cvb_listing *listing, cvb_column *columns);
    bool (*list)(const cvb_listing *listing, cvb_error *error);
} cvb_lister;

extern const cvb_lister cvb_split_lister, cvb_flatten_lister, cvb_length_lister,
    cvb_intersect_lister, cvb_continuity_lister;

/* Marks the scene's own curves, as of that kind, and their control polygons. */
bool cvb_mark_scene(const cvb_listing *listing, const cvb_scene *scene, const char *kind,
                    cvb_error *error);

/* ---- For the listers ---- */

/* Columns for a list of names that ends with NULL, the first `texts` of them text and the others
 * real; then `dim` coordinates. */
size_t cvb_name_columns(const char *const *names, size_t texts, unsigned dim, cvb_column *columns);

static inline void cvb_put_mark(const cvb_listing *listing, cvb_mark mark) {
    if (listing->mark != NULL) {
        listing->mark(listing->context, mark);
    }
}

/* Sends `row`, whose first `count` cells are set, with the scene's coordinates of a point. */
bool cvb_put_point(const cvb_listing *listing, cvb_cell *row, size_t count, const double *point,
                   cvb_error *error);

#endif
