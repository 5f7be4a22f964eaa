/* The temporary paths of harness/support/output.h, which must not outlast the program. */
#ifndef CVB_HARNESS_SUPPORT_DRAFTS_H
#define CVB_HARNESS_SUPPORT_DRAFTS_H

#include <signal.h>

/* Has this file or empty directory removed on an interrupt or an exit, the newest first. The
 * string must stay valid until cvb_draft_remove. */
void cvb_draft_watch(const char *path);

/* Removes the path if it is still there, and stops watching it. */
void cvb_draft_remove(const char *path);

/* Holds back interrupts on this thread, and returns the mask that lets them through again. */
sigset_t cvb_hold_interrupts(void);
void cvb_allow_interrupts(const sigset_t *mask);

#endif
