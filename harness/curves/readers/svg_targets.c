#include "harness/curves/readers/svg_targets.h"

#include "harness/curves/readers/svg_geometry.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

/* A DTD's default attributes are copied with each element, so the copies can outgrow the file. */
enum { MAX_COPIED_BYTES = 1 << 28 };

const char *cvb_svg_name(const cvb_xml_element *element) {
    static const char svg[] = "http://www.w3.org/2000/svg ";
    if (strncmp(element->name, svg, strlen(svg)) == 0) {
        return element->name + strlen(svg);
    }
    return strchr(element->name, ' ') == NULL ? element->name : NULL;
}

static const char *local_reference(const cvb_xml_element *use) {
    const char *link = cvb_svg_attribute(use->attributes, "href");
    if (link == NULL) {
        link = cvb_svg_attribute(use->attributes, "http://www.w3.org/1999/xlink href");
    }
    return link != NULL && link[0] == '#' ? link + 1 : NULL;
}

cvb_svg_node *cvb_svg_target(const cvb_svg_targets *targets, const cvb_xml_element *use) {
    const char *id = local_reference(use);
    const size_t number = id != NULL ? cvb_name_set_find(&targets->ids, id) : targets->ids.count;
    const size_t node = number < targets->ids.count ? targets->node_of_id[number] : 0;
    return node > 0 ? &targets->nodes[node - 1] : NULL;
}

static bool note_reference(void *context, const cvb_xml_element *element, cvb_error *error) {
    (void)error;
    cvb_svg_targets *targets = context;
    const char *name = cvb_svg_name(element);
    if (name != NULL && strcmp(name, "use") == 0 && local_reference(element) != NULL) {
        cvb_name_set_add(&targets->ids, local_reference(element));
    }
    return true;
}

typedef struct recorder {
    cvb_svg_targets *targets;
    const cvb_reading *reading;
    size_t open[CVB_MAX_XML_DEPTH]; /* the nodes whose ends are still to come */
    size_t depth;
    size_t bytes;
} recorder;

/* Copies an element into one block, which `attributes` points to. Adds its size to `*total`. */
static cvb_xml_element copy_element(const cvb_xml_element *element, size_t *total) {
    size_t count = 0;
    size_t bytes = strlen(element->name) + 1;
    for (; element->attributes[count] != NULL; count++) {
        bytes += strlen(element->attributes[count]) + 1;
    }
    bytes += (count + 1) * sizeof(char *);
    *total += bytes + sizeof(cvb_svg_node);
    const char **attributes = cvb_allocate(bytes, 1);
    char *text = (char *)(attributes + count + 1);
    for (size_t i = 0; i < count; i++) {
        attributes[i] = text;
        text = stpcpy(text, element->attributes[i]) + 1;
    }
    stpcpy(text, element->name);
    return (cvb_xml_element){text, attributes, element->line};
}

static bool record_open(void *context, const cvb_xml_element *element, cvb_error *error) {
    recorder *r = context;
    cvb_svg_targets *targets = r->targets;
    const char *id = cvb_svg_attribute(element->attributes, "id");
    const size_t number = id != NULL ? cvb_name_set_find(&targets->ids, id) : targets->ids.count;
    if (number < targets->ids.count && targets->node_of_id[number] == 0) {
        targets->node_of_id[number] = targets->count + 1;
    } else if (r->depth == 0) {
        return true;
    }
    targets->nodes =
        cvb_reserve(targets->nodes, &targets->capacity, targets->count + 1, sizeof *targets->nodes);
    targets->nodes[targets->count] = (cvb_svg_node){.element = copy_element(element, &r->bytes)};
    r->open[r->depth++] = targets->count++;
    return r->bytes <= MAX_COPIED_BYTES ||
           cvb_fail_limit(error, r->reading, element->line,
                          "the elements that <use> refers to are past the limit of 256 MiB");
}

static void record_close(void *context) {
    recorder *r = context;
    if (r->depth > 0) {
        const size_t node = r->open[--r->depth];
        r->targets->nodes[node].size = r->targets->count - node;
    }
}

bool cvb_svg_collect_targets(const cvb_reading *reading, cvb_svg_targets *targets,
                             cvb_error *error) {
    if (!cvb_xml_visit(reading, &(cvb_xml_visitor){.open = note_reference, .context = targets},
                       error)) {
        return false;
    }
    targets->node_of_id = cvb_allocate(targets->ids.count, sizeof *targets->node_of_id);
    recorder r = {.targets = targets, .reading = reading};
    const cvb_xml_visitor recording = {.open = record_open, .close = record_close, .context = &r};
    return targets->ids.count == 0 || cvb_xml_visit(reading, &recording, error);
}

void cvb_svg_targets_free(cvb_svg_targets *targets) {
    for (size_t i = 0; i < targets->count; i++) {
        free((void *)targets->nodes[i].element.attributes);
    }
    free(targets->nodes);
    free(targets->node_of_id);
    cvb_name_set_free(&targets->ids);
}
