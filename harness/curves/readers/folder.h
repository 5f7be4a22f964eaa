/* All the files of a folder that we can read, as one input. */
#ifndef CVB_HARNESS_CURVES_READERS_FOLDER_H
#define CVB_HARNESS_CURVES_READERS_FOLDER_H

#include "harness/curves/readers/reading.h"

/* The reading has no stream. A broken file is named and left out whole; a limit fails it all. */
bool cvb_read_folder(const cvb_reading *reading, bool *all_svg, cvb_error *error);

#endif
