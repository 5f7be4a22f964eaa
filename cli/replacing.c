#include "cli/replacing.h"

#include "harness/support/memory.h"
#include "report/summary/summary.h"

#include <string.h>
#include <sys/stat.h>

enum { START_BYTES = 1024 };

/* Whether the text begins with the opening, where spaces do not count. */
static bool opens_with(const char *text, const char *opening) {
    for (;; text++, opening++) {
        text += strspn(text, " ");
        opening += strspn(opening, " ");
        if (*opening == '\0' || *text != *opening) {
            return *opening == '\0';
        }
    }
}

/* Whether the text starts with this schema's header, as CSV, aligned text or JSON. --show can
 * choose any columns, so the whole header is compared; of JSON, the first key. */
static bool opens_as(const char *text, const cvb_schema *schema) {
    cvb_pool pool = {0};
    const char *first = schema->columns[0].heading;
    const char *csv = first;
    const char *aligned = first;
    for (const cvb_column *column = schema->columns + 1; column->id != CVB_NO_COLUMN; column++) {
        csv = cvb_pool_format(&pool, "%s,%s", csv, column->heading);
        aligned = cvb_pool_format(&pool, "%s %s", aligned, column->heading);
    }
    const bool same =
        opens_with(text, cvb_pool_format(&pool, "%s%s\n", csv,
                                         schema->versioned ? "," CVB_VERSION_HEADING : "")) ||
        opens_with(text, cvb_pool_format(&pool, "%s\n", aligned)) ||
        opens_with(text, cvb_pool_format(&pool, "[\n{\"%s\":", first));
    cvb_pool_free(&pool);
    return same;
}

bool cvb_may_replace(const char *path, const cvb_schema *schema, cvb_error *error) {
    static const char *const openings[] = {"kernel,input,degree,", "kernel,degree,steps,",
                                           "kernel input degree",  "kernel degree steps",
                                           "[\n{\"kernel\":",      "[{\"kernel\":"};
    struct stat status;
    FILE *stream = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (stream == NULL) {
        return true;
    }
    char start[START_BYTES + 1] = {0};
    const size_t length = fread(start, 1, START_BYTES, stream);
    (void)fclose(stream);
    if (opens_with(start, "run,shard,shards,")) {
        return schema == NULL ||
               cvb_fail(error, "--out %s: this file is a shard; remove it or name another", path);
    }
    bool ours = length == 0 || (schema != NULL && opens_as(start, schema));
    if (opens_with(start, CVB_SUMMARY_OPENING)) {
        const char *rest = start + strlen(CVB_SUMMARY_OPENING);
        const size_t digits = strspn(rest, "0123456789");
        ours =
            digits > 0 && (opens_with(rest + digits, "rows:") || opens_with(rest + digits, "row:"));
    }
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++) {
        ours = ours || opens_with(start, openings[i]);
    }
    return ours ||
           cvb_fail(error,
                    "--out %s: this file is not one of our tables; remove it or name another",
                    path);
}
