/* Progress of long work, with the time left, on standard error. Short work prints nothing. A
 * terminal gets one line that is rewritten; a log gets a line now and then. */
#ifndef CVB_HARNESS_SUPPORT_PROGRESS_H
#define CVB_HARNESS_SUPPORT_PROGRESS_H

typedef struct cvb_progress cvb_progress;

/* `total` is in any unit that is proportional to time. The label must outlive the progress. */
cvb_progress *cvb_progress_start(const char *label, double total);

/* Adds to the work done. Any thread may call it. Takes NULL, as does cvb_progress_finish. */
void cvb_progress_advance(cvb_progress *progress, double amount);

/* Clears the line and frees the progress. */
void cvb_progress_finish(cvb_progress *progress);

/* Prints one line on standard error, after "curvebench: ". Any progress line is erased first. */
void cvb_note(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
