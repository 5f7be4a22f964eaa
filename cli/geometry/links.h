/* The pieces of a scene made ready for intersection: boxed, and linked along their curves. */
#ifndef CVB_CLI_GEOMETRY_LINKS_H
#define CVB_CLI_GEOMETRY_LINKS_H

#include "cli/geometry/scene.h"

typedef struct cvb_link {
    const cvb_scene *scene;
    const cvb_piece *piece;
    const struct cvb_link *before, *after; /* NULL at an end of the curve, or at a gap in it */
    double low[2], high[2];
} cvb_link;

/* In the order of the pieces, to be freed; NULL after a failure. A piece that is a point is left
 * out, unless its whole curve is. */
cvb_link *cvb_link_pieces(const cvb_scene *scene, size_t *count, cvb_error *error);

typedef struct cvb_link_point {
    const cvb_link *link;
    double t; /* the piece's own */
} cvb_link_point;

/* A join is always the start of the later piece. */
cvb_link_point cvb_link_point_at(const cvb_link *link, double t);

/* The kind of a contact between whole curves, where one of them has a join. Curves that pass
 * through each other cross; those that only touch are tangent, even at a corner. */
cvb_contact_kind cvb_kind_at_join(cvb_link_point a, cvb_link_point b);

#endif
