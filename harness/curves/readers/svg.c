/* The outlines that an SVG file draws, in the user units of its root element. */
#include "harness/curves/readers/svg_geometry.h"
#include "harness/curves/readers/svg_targets.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* <use> and a DTD's default attributes let a small file demand any amount of work, so work is
 * limited to BASE_WORK plus WORK_PER_BYTE times the file's size. An element costs the bytes of its
 * attributes, plus WORK_PER_REPEAT if a <use> repeats it. */
enum { BASE_WORK = 1 << 28, WORK_PER_BYTE = 4, WORK_PER_REPEAT = 128 };

enum { MAX_WARNINGS = 20 };

/* What the reader leaves out and warns of. The first OMITTED_ELEMENTS entries are element names. */
static const char *const omissions[] = {"text",
                                        "image",
                                        "foreignObject",
                                        "clipPath",
                                        "mask",
                                        "marker",
                                        "pattern",
                                        "style",
                                        "script",
                                        "hidden elements",
                                        "transforms in CSS",
                                        "missing, circular or external <use>",
                                        "elements for a language or an extension"};
enum {
    OMITTED_ELEMENTS = 9,
    HIDDEN = OMITTED_ELEMENTS,
    CSS_TRANSFORM,
    BAD_USE,
    CONDITIONAL,
    OMISSIONS
};

/* The drawing state of an element whose end tag is still to come. */
typedef struct level {
    cvb_affine transform;
    cvb_xy viewport; /* NaN where the file gives no size */
    cvb_xy use_size; /* of a <use>, for the symbol in it; NaN where it gives none */
    bool draws;      /* this element's children are drawn */
    bool is_switch;  /* a <switch>, which draws only its first drawable child */
    bool is_use;
    bool invisible;
} level;

typedef struct drawing {
    const cvb_reading *reading;
    cvb_svg_targets targets;
    level levels[CVB_MAX_XML_DEPTH + 1];
    size_t depth, uses; /* open elements, and how many of them are <use> */
    size_t shapes, warnings, work_left;
    size_t omitted[OMISSIONS];
    bool has_symbols, reads_symbols;
    char symbol[201]; /* the id of the one that is being read */
} drawing;

static void warn_of_fault(drawing *d, const cvb_xml_element *element, const char *what,
                          const char *fault) {
    if (d->warnings++ < MAX_WARNINGS) {
        cvb_warn(d->reading->options, "%s:%zu: <%s> %s: %s", d->reading->path, element->line,
                 cvb_svg_name(element), what, fault);
    }
}

/* Whether a presentation attribute has this value. The style attribute overrides it. */
static bool is_styled(cvb_attributes attributes, const char *name, const char *value) {
    const char *found = cvb_svg_style(attributes, name);
    found = found != NULL ? found : cvb_svg_attribute(attributes, name);
    return found != NULL && strncasecmp(found, value, strlen(value)) == 0;
}

/* Unlike `display`, `visibility` is inherited, and a child may turn it back on. */
static bool is_invisible(cvb_attributes attributes, const level *parent) {
    return is_styled(attributes, "visibility", "hidden") ||
           is_styled(attributes, "visibility", "collapse") ||
           (parent->invisible && !is_styled(attributes, "visibility", "visible"));
}

static void apply_transform(drawing *d, const cvb_xml_element *element, level *here) {
    const char *text = cvb_svg_attribute(element->attributes, "transform");
    if (text != NULL && !cvb_svg_transform(text, &here->transform)) {
        warn_of_fault(d, element, "has a broken transform, which is ignored", text);
    }
    static const char *const properties[] = {"transform", "transform-origin", "translate", "rotate",
                                             "scale"};
    bool in_css = cvb_svg_attribute(element->attributes, "transform-origin") != NULL;
    for (size_t i = 0; i < sizeof properties / sizeof properties[0]; i++) {
        const char *value = cvb_svg_style(element->attributes, properties[i]);
        in_css |= value != NULL && strncasecmp(value, "none", strlen("none")) != 0;
    }
    d->omitted[CSS_TRANSFORM] += in_css ? 1 : 0;
}

/* Reads width and height, and moves the origin to x and y. */
static void enter_frame(drawing *d, const cvb_xml_element *element, level *here, cvb_xy *size) {
    cvb_affine shift = CVB_IDENTITY;
    cvb_attributes attributes = element->attributes;
    cvb_error fault;
    if (!cvb_svg_length(attributes, "x", here->viewport.x, &shift.e, &fault) ||
        !cvb_svg_length(attributes, "y", here->viewport.y, &shift.f, &fault) ||
        !cvb_svg_length(attributes, "width", here->viewport.x, &size->x, &fault) ||
        !cvb_svg_length(attributes, "height", here->viewport.y, &size->y, &fault)) {
        warn_of_fault(d, element, "has a place or size that is ignored", fault.message);
    }
    here->transform = cvb_affine_compose(here->transform, shift);
}

static void enter_viewport(drawing *d, const cvb_xml_element *element, const level *parent,
                           level *here) {
    cvb_xy size = here->viewport;
    enter_frame(d, element, here, &size);
    if (parent->is_use) {
        size.x = isnan(parent->use_size.x) ? size.x : parent->use_size.x;
        size.y = isnan(parent->use_size.y) ? size.y : parent->use_size.y;
    }
    cvb_svg_view_box(element->attributes, &size, &here->transform);
    here->viewport = size;
}

/* The root element's size and viewBox only set what percentages refer to; they move no point. */
static void enter_root(const cvb_xml_element *element, level *here) {
    cvb_affine unused = CVB_IDENTITY;
    cvb_error ignored;
    cvb_svg_length(element->attributes, "width", (double)NAN, &here->viewport.x, &ignored);
    cvb_svg_length(element->attributes, "height", (double)NAN, &here->viewport.y, &ignored);
    cvb_svg_view_box(element->attributes, &here->viewport, &unused);
}

/* A shape is named by its id, or else by its symbol or tag and its number among the shapes
 * drawn. */
static bool draw_shape(drawing *d, const cvb_xml_element *element, const level *here,
                       cvb_error *error) {
    const char *id = cvb_svg_attribute(element->attributes, "id");
    const char *prefix = d->reading->prefix;
    d->shapes++;
    char *name =
        id == NULL || *id == '\0'
            ? cvb_format("%s%s@%zu", prefix,
                         d->symbol[0] != '\0' ? d->symbol : cvb_svg_name(element), d->shapes)
            : cvb_format(d->uses > 0 ? "%s%.200s@%zu" : "%s%.200s", prefix, id, d->shapes);
    cvb_pen pen = {
        .builder = d->reading->builder, .name = name, .transform = here->transform, .error = error};
    cvb_builder_at(pen.builder, d->reading->path, element->line);
    cvb_error fault;
    cvb_pool pool = {0};
    if (!cvb_svg_find_shape(cvb_svg_name(element))(
            &pen, cvb_svg_styled_geometry(element->attributes, &pool), here->viewport, &fault)) {
        warn_of_fault(d, element, "is broken, and kept only up to the error", fault.message);
    }
    const bool drawn = cvb_pen_lift(&pen);
    cvb_pool_free(&pool);
    free(name);
    return drawn;
}

static bool open_element(void *context, const cvb_xml_element *element, cvb_error *error);

static void close_element(void *context) {
    ((drawing *)context)->depth--;
}

static bool replay(drawing *d, const cvb_svg_node *node, cvb_error *error) {
    bool drawn = open_element(d, &node->element, error);
    for (size_t child = 1; drawn && child < node->size; child += node[child].size) {
        drawn = replay(d, node + child, error);
    }
    close_element(d);
    return drawn;
}

static bool draw_use(drawing *d, const cvb_xml_element *element, level *here, cvb_error *error) {
    cvb_svg_node *target = cvb_svg_target(&d->targets, element);
    if (target == NULL || target->in_use) {
        d->omitted[BAD_USE]++;
        return true;
    }
    here->use_size = (cvb_xy){(double)NAN, (double)NAN};
    enter_frame(d, element, here, &here->use_size);
    here->is_use = here->draws = target->in_use = true;
    d->uses++;
    const bool drawn = replay(d, target, error);
    d->uses--;
    here->draws = target->in_use = false;
    return drawn;
}

static bool is_group(const char *name, const level *parent) {
    return strcmp(name, "g") == 0 || strcmp(name, "a") == 0 || strcmp(name, "switch") == 0 ||
           strcmp(name, "svg") == 0 || (strcmp(name, "symbol") == 0 && parent->is_use);
}

/* The reader has no language and no extension, so such a condition is false. */
static bool is_conditional(cvb_attributes attributes) {
    return cvb_svg_attribute(attributes, "systemLanguage") != NULL ||
           cvb_svg_attribute(attributes, "requiredExtensions") != NULL;
}

/* In a file that draws nothing, a symbol is read in its own units, as a root element is. */
static void enter_symbol(drawing *d, const cvb_xml_element *element, level *here) {
    const char *id = cvb_svg_attribute(element->attributes, "id");
    snprintf(d->symbol, sizeof d->symbol, "%s", id != NULL ? id : "");
    here->transform = CVB_IDENTITY;
    here->draws = true;
    enter_root(element, here);
}

static bool draw_element(drawing *d, const cvb_xml_element *element, level *parent, level *here,
                         cvb_error *error) {
    const char *name = cvb_svg_name(element);
    const bool group = is_group(name, parent);
    const bool shape = cvb_svg_find_shape(name) != NULL;
    const bool is_outline = group || shape || strcmp(name, "use") == 0;
    if (is_conditional(element->attributes)) {
        d->omitted[CONDITIONAL] += is_outline ? 1 : 0;
        return true;
    }
    if (is_outline || strcmp(name, "text") == 0 || strcmp(name, "image") == 0) {
        parent->draws = !parent->is_switch;
    }
    if (!is_outline) {
        return true;
    }
    here->invisible = is_invisible(element->attributes, parent);
    if (is_styled(element->attributes, "display", "none") || (shape && here->invisible)) {
        d->omitted[HIDDEN]++;
        return true;
    }
    apply_transform(d, element, here);
    if (!group) {
        return shape ? draw_shape(d, element, here, error) : draw_use(d, element, here, error);
    }
    here->draws = true;
    here->is_switch = strcmp(name, "switch") == 0;
    if (d->depth == 1) {
        enter_root(element, here);
    } else if (strcmp(name, "svg") == 0 || strcmp(name, "symbol") == 0) {
        enter_viewport(d, element, parent, here);
    }
    return true;
}

static bool check_limits(drawing *d, const cvb_xml_element *element, cvb_error *error) {
    size_t work = d->uses > 0 ? WORK_PER_REPEAT : 0;
    for (cvb_attributes text = element->attributes; *text != NULL; text++) {
        work += strlen(*text);
    }
    if (work > d->work_left) {
        return cvb_fail_limit(error, d->reading, element->line,
                              "a bomb: <use> or the DTD expands the file past the limit of 256 MiB "
                              "plus %d times its size",
                              WORK_PER_BYTE);
    }
    d->work_left -= work;
    return d->depth < CVB_MAX_XML_DEPTH ||
           cvb_fail_limit(error, d->reading, element->line,
                          "nesting through <use> is deeper than the limit of %d",
                          CVB_MAX_XML_DEPTH);
}

static bool open_element(void *context, const cvb_xml_element *element, cvb_error *error) {
    drawing *d = context;
    const char *name = cvb_svg_name(element);
    if (d->depth == 0 && (name == NULL || strcmp(name, "svg") != 0)) {
        return cvb_fail_at(error, d->reading->path, element->line,
                           "expected an <svg> element, found <%.100s>", element->name);
    }
    if (!check_limits(d, element, error)) {
        return false;
    }
    level *parent = &d->levels[d->depth++];
    level *here = parent + 1;
    *here = (level){.transform = parent->transform, .viewport = parent->viewport};
    if (name == NULL) {
        return true;
    }
    for (size_t i = 0; i < OMITTED_ELEMENTS; i++) {
        d->omitted[i] += strcmp(name, omissions[i]) == 0 ? 1 : 0;
    }
    if (d->reads_symbols && d->uses == 0 && strcmp(name, "symbol") == 0) {
        enter_symbol(d, element, here);
        return true;
    }
    d->has_symbols |= strcmp(name, "symbol") == 0;
    return !parent->draws || draw_element(d, element, parent, here, error);
}

static void warn_of_omissions(const drawing *d) {
    cvb_buffer list = {0};
    for (size_t i = 0; i < OMISSIONS; i++) {
        if (d->omitted[i] > 0) {
            cvb_buffer_print(&list, i < OMITTED_ELEMENTS ? ", <%s> (%zu)" : ", %s (%zu)",
                             omissions[i], d->omitted[i]);
        }
    }
    if (d->warnings > MAX_WARNINGS) {
        cvb_warn(d->reading->options, "%s: %zu more broken elements", d->reading->path,
                 d->warnings - MAX_WARNINGS);
    }
    if (list.size > 0) {
        cvb_warn(d->reading->options, "%s: left out%s", d->reading->path, list.text + 1);
    }
    free(list.text);
}

static bool draw_file(drawing *d, cvb_error *error) {
    const cvb_xml_visitor visitor = {open_element, close_element, d, !d->reads_symbols};
    memset(d->omitted, 0, sizeof d->omitted);
    d->levels[0] = (level){.transform = CVB_IDENTITY,
                           .viewport = {(double)NAN, (double)NAN},
                           .draws = !d->reads_symbols};
    return cvb_xml_visit(d->reading, &visitor, error);
}

static bool read_decoded(const cvb_reading *reading, cvb_error *error) {
    drawing *d = cvb_allocate(1, sizeof *d);
    d->reading = reading;
    d->work_left = BASE_WORK + WORK_PER_BYTE * cvb_stream_size(reading->stream);
    const size_t pieces = cvb_builder_piece_count(reading->builder);
    bool read = cvb_svg_collect_targets(reading, &d->targets, error) && draw_file(d, error);
    if (read && d->has_symbols && cvb_builder_piece_count(reading->builder) == pieces) {
        cvb_warn(reading->options, "%s: draws nothing, so its symbols are read", reading->path);
        d->reads_symbols = true;
        d->shapes = 0;
        read = draw_file(d, error);
    }
    if (read) {
        warn_of_omissions(d);
    }
    cvb_svg_targets_free(&d->targets);
    free(d);
    return read;
}

bool cvb_read_svg(const cvb_reading *reading, cvb_error *error) {
    cvb_reading decoded = *reading;
    decoded.stream = cvb_xml_decode(reading, error);
    const bool read = decoded.stream != NULL && read_decoded(&decoded, error);
    if (decoded.stream != NULL && decoded.stream != reading->stream) {
        fclose(decoded.stream);
    }
    return read;
}
