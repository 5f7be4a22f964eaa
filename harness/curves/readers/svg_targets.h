/* Copies of the elements that an SVG file's `use` elements refer to, which may come after them. */
#ifndef CVB_HARNESS_CURVES_READERS_SVG_TARGETS_H
#define CVB_HARNESS_CURVES_READERS_SVG_TARGETS_H

#include "harness/curves/readers/name_set.h"
#include "harness/curves/readers/xml.h"

/* Nodes are stored in document order: an element is followed by its descendants. */
typedef struct cvb_svg_node {
    cvb_xml_element element;
    size_t size; /* the nodes in its subtree, itself included */
    bool in_use; /* is being drawn, so a reference to it now is circular */
} cvb_svg_node;

typedef struct cvb_svg_targets {
    cvb_name_set ids;
    size_t *node_of_id; /* an index in `nodes` plus 1; 0 where no element has the id */
    cvb_svg_node *nodes;
    size_t count, capacity;
} cvb_svg_targets;

/* The name of an element of SVG, or NULL for one of another namespace. */
const char *cvb_svg_name(const cvb_xml_element *element);

/* `targets` starts as {0}, and must be freed whether or not this succeeds. */
bool cvb_svg_collect_targets(const cvb_reading *reading, cvb_svg_targets *targets,
                             cvb_error *error);
void cvb_svg_targets_free(cvb_svg_targets *targets);

/* The node that a `use` element refers to. NULL if it is missing, or in another file. */
cvb_svg_node *cvb_svg_target(const cvb_svg_targets *targets, const cvb_xml_element *use);

#endif
