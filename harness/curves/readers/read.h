/* Users' files: tables, fonts, SVG, folders of these, and patches. The name's ending picks the
 * reader. */
#ifndef CVB_HARNESS_CURVES_READERS_READ_H
#define CVB_HARNESS_CURVES_READERS_READ_H

#include "harness/curves/model.h"
#include "harness/curves/patches.h"
#include "harness/curves/scheme.h"

enum { CVB_MAX_FILE_BYTES = 1 << 30, CVB_MAX_XML_DEPTH = 256 };

/* What --header says of a first row of numbers. Unsaid, it is a point, with a warning if in
 * doubt. */
typedef enum cvb_header { CVB_HEADER_UNSAID, CVB_HEADER_YES, CVB_HEADER_NO } cvb_header;

/* Zero is the default of every field. */
typedef struct cvb_read_options {
    const cvb_scheme *scheme; /* for tables; outlines are always Bezier */
    char delimiter;           /* these four settle an ambiguous table; ' ' is any run of blanks */
    char decimal;
    cvb_header header;
    const char *columns; /* "curve,x,y,-": what each column holds, with "-" for one to leave out */
    /* Hears of what was left out, a sentence at a time. */
    void (*warn)(void *context, const char *message);
    void *context;
} cvb_read_options;

/* The curves of a file, of a folder, or of "-", a table on standard input. Never empty. */
cvb_input *cvb_read_input(const char *path, const cvb_read_options *options, cvb_error *error);

/* Whether reading the path would read a table: it is no font or SVG file, nor a folder of only
 * those. */
bool cvb_holds_table(const char *path);

/* A list of knots such as "0,0,1,1", or the name of a file of them. To be freed. */
double *cvb_read_knots(const char *text, char decimal, size_t *count, cvb_error *error);

/* Whether the name ends in .bpt or .newell, and the patches of such a file. Never empty. */
bool cvb_is_patch_file(const char *path);
cvb_patches *cvb_read_patches(const char *path, cvb_error *error);

#endif
