/* A report's folder: files that replace the earlier ones together, and manifest.csv, which names
 * them and counts the rows of each table. Only a file in the manifest is ever replaced or deleted.
 */
#ifndef CVB_TABLES_FOLDER_H
#define CVB_TABLES_FOLDER_H

#include "tables/table.h"

typedef struct cvb_folder cvb_folder;

/* Reads the manifest, if there is one. The folder need not exist. */
cvb_folder *cvb_folder_open(const char *path, cvb_error *error);
void cvb_folder_free(cvb_folder *folder);

/* Whether a file of this name was added, is on the disk, or should be by the manifest. */
bool cvb_folder_has(const cvb_folder *folder, const char *name);

/* The table `name` ("bench.csv"), as added or else as saved; NULL if it is missing, if
 * tables/reader.h refuses it, or if it has fewer rows than the manifest counts. */
cvb_table *cvb_folder_read(const cvb_folder *folder, const char *name, const cvb_schema *schema,
                           cvb_error *error);

/* Forgets the earlier files: they can no longer be read, and the commit deletes them. Without this
 * the commit keeps the earlier tables and deletes only the other earlier files. */
void cvb_folder_start_afresh(cvb_folder *folder);

/* Fails unless the folder can be written and `name` is free or ours: a test before long work. */
bool cvb_folder_check(const cvb_folder *folder, const char *name, cvb_error *error);

/* Both only note the file, in memory. The first takes over `bytes`. */
void cvb_folder_add(cvb_folder *folder, const char *name, char *bytes, size_t size);
bool cvb_folder_add_table(cvb_folder *folder, const char *name, const cvb_table *table,
                          cvb_error *error);

/* Writes what was added. An interrupt waits for the end; a failure leaves the earlier files. */
bool cvb_folder_commit(cvb_folder *folder, cvb_error *error);

#endif
