/* The elements of an XML file, through expat, within the limits. Nothing outside the file is
 * read. */
#ifndef CVB_HARNESS_CURVES_READERS_XML_H
#define CVB_HARNESS_CURVES_READERS_XML_H

#include "harness/curves/readers/reading.h"

typedef struct cvb_xml_element {
    const char *name;              /* "namespace name", or a name alone */
    const char *const *attributes; /* names and values in turn, then NULL */
    size_t line;
} cvb_xml_element;

typedef struct cvb_xml_visitor {
    bool (*open)(void *context, const cvb_xml_element *element, cvb_error *error);
    void (*close)(void *context); /* or NULL */
    void *context;
    bool warns; /* whether to warn that external entities are left out */
} cvb_xml_visitor;

/* The file as expat can read it: not compressed, and in an encoding that it knows. That is
 * reading->stream, or a temporary file for the caller to close. NULL on failure. */
FILE *cvb_xml_decode(const cvb_reading *reading, cvb_error *error);

/* Rewinds the file, and calls the visitor at each element's start and end. */
bool cvb_xml_visit(const cvb_reading *reading, const cvb_xml_visitor *visitor, cvb_error *error);

#endif
