/* Files and folders that appear whole or not at all. They are written under a temporary name, which
 * an interrupt or an exit removes. Call these functions from one thread at a time. */
#ifndef CVB_HARNESS_SUPPORT_OUTPUT_H
#define CVB_HARNESS_SUPPORT_OUTPUT_H

#include "harness/support/error.h"

#include <stdio.h>

/* Flushes the stream. Fails, naming the cause, if the flush or any earlier write failed. */
bool cvb_stream_flush(FILE *stream, const char *name, cvb_error *error);

/* ---- One file ---- */

typedef struct cvb_file cvb_file;

/* Starts the file that will replace `path`. A device or a pipe is written directly. */
cvb_file *cvb_file_create(const char *path, cvb_error *error);

/* Writes to this stream need no checks: the commit finds any that failed. */
FILE *cvb_file_stream(const cvb_file *file);

/* Both end the file and free it. Unless a commit succeeds, `path` stays as it was. */
bool cvb_file_commit(cvb_file *file, cvb_error *error);
void cvb_file_discard(cvb_file *file); /* takes NULL */

/* All three steps, for bytes that are at hand. */
bool cvb_file_write(const char *path, const char *bytes, size_t size, cvb_error *error);

/* ---- A folder of files, with no sub-folders ----
 *
 * The folder lists the files that we wrote in CVB_FOLDER_MANIFEST. No other file in it is ever
 * replaced or deleted. */

#define CVB_FOLDER_MANIFEST "curvebench-files.txt"

typedef struct cvb_folder cvb_folder;

typedef enum cvb_folder_mode {
    CVB_FOLDER_REPLACE, /* files in the old manifest are deleted or replaced */
    CVB_FOLDER_UPDATE   /* files in the old manifest stay unless they are written again */
} cvb_folder_mode;

/* Makes `path` and its parents where they are missing. */
cvb_folder *cvb_folder_create(const char *path, cvb_folder_mode mode, cvb_error *error);

/* Claims `name` and returns the path to write it to, which the folder owns. Claiming again gives
 * the same path. Fails where someone else's file has that name, so claim before long work. A name
 * that is claimed but has no file at the commit (never written, or removed) is left out. */
const char *cvb_folder_claim(cvb_folder *folder, const char *name, cvb_error *error);

/* The directory that the claimed paths are in. */
const char *cvb_folder_draft_path(const cvb_folder *folder);

/* Both free the folder. A commit moves all claimed files in, with interrupts blocked. */
bool cvb_folder_commit(cvb_folder *folder, cvb_error *error);
void cvb_folder_discard(cvb_folder *folder); /* takes NULL */

#endif
