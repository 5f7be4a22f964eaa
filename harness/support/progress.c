#include "harness/support/progress.h"

#include "harness/support/clock.h"
#include "harness/support/memory.h"

#include <math.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const double SECONDS_OF_SILENCE = 1;
static const double SECONDS_BETWEEN_REWRITES = 0.2;
static const double SECONDS_BETWEEN_LOG_LINES = 10;

struct cvb_progress {
    const char *label;
    double total, done;
    double started, next_print;
    bool terminal;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static bool line_is_shown;

static void clear_line(void) {
    if (line_is_shown) {
        (void)fputs("\r\033[K", stderr);
        line_is_shown = false;
    }
}

static void print_progress(const cvb_progress *progress, double now) {
    const double share = progress->done / progress->total;
    const double left = (now - progress->started) * (1 - share) / share;
    const double unit = left < 100 ? 1 : left < 6000 ? 60 : 3600;
    const char *unit_name = left < 100 ? "s" : left < 6000 ? "min" : "h";
    clear_line();
    (void)fprintf(stderr, "%s: %.0f%%, about %.0f %s left%s", progress->label, floor(100 * share),
                  ceil(left / unit), unit_name, progress->terminal ? "" : "\n");
    line_is_shown = progress->terminal;
}

cvb_progress *cvb_progress_start(const char *label, double total) {
    cvb_progress *progress = cvb_allocate(1, sizeof *progress);
    const double now = cvb_seconds();
    *progress = (cvb_progress){.label = label,
                               .total = total,
                               .started = now,
                               .next_print = now + SECONDS_OF_SILENCE,
                               .terminal = isatty(STDERR_FILENO) == 1};
    return progress;
}

void cvb_progress_advance(cvb_progress *progress, double amount) {
    if (progress == NULL) {
        return;
    }
    const double now = cvb_seconds();
    (void)pthread_mutex_lock(&lock);
    progress->done += amount;
    if (now >= progress->next_print && progress->done > 0 && progress->done < progress->total) {
        print_progress(progress, now);
        progress->next_print =
            now + (progress->terminal ? SECONDS_BETWEEN_REWRITES : SECONDS_BETWEEN_LOG_LINES);
    }
    (void)pthread_mutex_unlock(&lock);
}

void cvb_progress_finish(cvb_progress *progress) {
    (void)pthread_mutex_lock(&lock);
    clear_line();
    (void)pthread_mutex_unlock(&lock);
    free(progress);
}

void cvb_note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)pthread_mutex_lock(&lock);
    clear_line();
    (void)fputs("curvebench: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    (void)pthread_mutex_unlock(&lock);
    va_end(arguments);
}
