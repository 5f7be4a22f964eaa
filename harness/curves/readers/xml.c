#include "harness/curves/readers/xml.h"

#include "harness/curves/readers/lines.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#define XML_DTD /* declares the calls that limit entities, in expat before 2.6 */
#include <expat.h>

/* Expat before 2.7 recurses once for each entity in a chain. */
enum { MAX_ENTITIES = 2048, BLOCK_BYTES = 1 << 16 };

/* Past the first 8 MiB, expat lets entities expand a file by at most this factor. */
static const float max_amplification = 4;

typedef struct visit {
    const cvb_reading *reading;
    const cvb_xml_visitor *visitor;
    XML_Parser parser;
    size_t depth, entities;
    size_t pending; /* bytes given to expat since the last element */
    bool failed;
    cvb_error *error;
} visit;

static size_t line_of(const visit *v) {
    return XML_GetCurrentLineNumber(v->parser);
}

static void stop(visit *v) {
    v->failed = true;
    XML_StopParser(v->parser, XML_FALSE);
}

static void on_open(void *context, const char *name, const char **attributes) {
    visit *v = context;
    const cvb_xml_element element = {name, attributes, line_of(v)};
    v->pending = 0;
    if (v->failed) {
        return;
    }
    if (++v->depth > CVB_MAX_XML_DEPTH) {
        cvb_fail_limit(v->error, v->reading, element.line,
                       "XML nesting is deeper than the limit of %d", CVB_MAX_XML_DEPTH);
        stop(v);
    } else if (!v->visitor->open(v->visitor->context, &element, v->error)) {
        stop(v);
    }
}

static void on_close(void *context, const char *name) {
    (void)name;
    visit *v = context;
    v->depth--;
    if (!v->failed && v->visitor->close != NULL) {
        v->visitor->close(v->visitor->context);
    }
}

static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system_id, const char *public_id,
                      const char *notation) {
    (void)is_parameter, (void)value, (void)length, (void)base, (void)public_id, (void)notation;
    visit *v = context;
    if (++v->entities > MAX_ENTITIES) {
        cvb_fail_limit(v->error, v->reading, line_of(v), "more than the limit of %d entities",
                       MAX_ENTITIES);
        stop(v);
    } else if (system_id != NULL && v->visitor->warns) {
        cvb_warn(v->reading->options, "%s:%zu: left out the external entity \"%.60s\"",
                 v->reading->path, line_of(v), name);
    }
}

static int on_encoding(void *context, const char *name, XML_Encoding *encoding) {
    (void)context;
    for (int byte = 0; byte < 256; byte++) {
        encoding->map[byte] = cvb_windows_1252((unsigned char)byte);
    }
    return strcasecmp(name, "windows-1252") == 0 || strcasecmp(name, "cp1252") == 0;
}

static bool report_fault(const visit *v) {
    const enum XML_Error code = XML_GetErrorCode(v->parser);
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH) {
        return cvb_fail_limit(v->error, v->reading, line_of(v), "an entity bomb: %s",
                              XML_ErrorString(code));
    }
    return cvb_fail_at(v->error, v->reading->path, line_of(v), "cannot read the XML: %s",
                       XML_ErrorString(code));
}

/* Feeds the file to expat in blocks. Expat rescans an unfinished tag with each block, so blocks
 * grow while a long tag lasts. */
static bool feed(visit *v) {
    FILE *stream = v->reading->stream;
    size_t left = cvb_stream_size(stream);
    for (bool last = false; !last;) {
        const size_t wanted = BLOCK_BYTES + (3 * v->pending < left ? 3 * v->pending : left);
        void *block = XML_GetBuffer(v->parser, (int)wanted);
        if (block == NULL) {
            return report_fault(v);
        }
        const size_t size = fread(block, 1, wanted, stream);
        if (ferror(stream)) {
            return cvb_fail(v->error, "%s: cannot read: %s", v->reading->path, strerror(errno));
        }
        last = size < wanted;
        left -= size < left ? size : left;
        v->pending += size;
        if (XML_ParseBuffer(v->parser, (int)size, last) != XML_STATUS_OK) {
            return !v->failed && report_fault(v);
        }
    }
    return true;
}

bool cvb_xml_visit(const cvb_reading *reading, const cvb_xml_visitor *visitor, cvb_error *error) {
    visit v = {.reading = reading, .visitor = visitor, .error = error};
    v.parser = XML_ParserCreateNS(NULL, ' ');
    if (v.parser == NULL) {
        return cvb_fail(error, "%s: out of memory", reading->path);
    }
    XML_SetUserData(v.parser, &v);
    XML_SetElementHandler(v.parser, on_open, on_close);
    XML_SetEntityDeclHandler(v.parser, on_entity);
    XML_SetUnknownEncodingHandler(v.parser, on_encoding, NULL);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(v.parser, max_amplification);
    const bool visited = feed(&v);
    XML_ParserFree(v.parser);
    return visited;
}
