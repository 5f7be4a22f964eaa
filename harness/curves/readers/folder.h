/* All the files of a folder that we can read, as one input. */
#ifndef CVB_HARNESS_CURVES_READERS_FOLDER_H
#define CVB_HARNESS_CURVES_READERS_FOLDER_H

#include "harness/curves/readers/reading.h"

/* Reads the folder reading->path and its subfolders; reading->stream is unused. A broken file is
 * left out whole, with a warning. Exceeding a limit fails the whole folder. */
bool cvb_read_folder(const cvb_reading *reading, bool *all_svg, cvb_error *error);

#endif
