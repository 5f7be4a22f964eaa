/* Which reader takes a file, and the two passes over it: one that counts and one that stores. */
#ifndef CVB_HARNESS_CURVES_READERS_FORMATS_H
#define CVB_HARNESS_CURVES_READERS_FORMATS_H

#include "harness/curves/readers/reading.h"

typedef bool cvb_format_reader(const cvb_reading *reading, cvb_error *error);

/* The reader for the path's extension, or NULL if there is none. */
cvb_format_reader *cvb_reader_for(const char *path);

/* The counting pass: reads into `counter` in place of reading.builder, with no warnings. */
bool cvb_count_file(cvb_format_reader *read, cvb_reading reading, cvb_builder *counter,
                    cvb_error *error);
bool cvb_store_file(cvb_format_reader *read, const cvb_reading *reading, cvb_error *error);

#endif
