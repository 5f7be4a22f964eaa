/* Drafts: the temporary files and directories in which output is written until it is complete. They
 * are removed if the program exits or is interrupted. */
#ifndef CVB_HARNESS_SUPPORT_DRAFTS_H
#define CVB_HARNESS_SUPPORT_DRAFTS_H

#include <signal.h>

/* Registers a file or empty directory for removal on an interrupt or at exit; the newest goes
 * first. The string must stay valid until cvb_draft_remove. */
void cvb_draft_watch(const char *path);

/* Removes the path if it is still there, and stops watching it. */
void cvb_draft_remove(const char *path);

/* Stops watching it, and leaves it there. */
void cvb_draft_keep(const char *path);

/* Blocks interrupts on this thread. Returns the old mask, for cvb_allow_interrupts. */
sigset_t cvb_hold_interrupts(void);
void cvb_allow_interrupts(const sigset_t *mask);

#endif
