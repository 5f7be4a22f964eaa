/* Which files --out may replace. */
#ifndef CVB_CLI_REPLACING_H
#define CVB_CLI_REPLACING_H

#include "harness/support/error.h"
#include "harness/tables/columns.h"

/* An empty file, a device, and a file that starts as our tables do, or as one under `schema` does,
 * may be replaced. A shard may hold hours of work, so only another shard may replace it; for that,
 * `schema` is NULL. */
bool cvb_may_replace(const char *path, const cvb_schema *schema, cvb_error *error);

#endif
