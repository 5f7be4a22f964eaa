#include "harness/support/drafts.h"

#include "harness/support/memory.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const int INTERRUPTS[] = {SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM};
enum { INTERRUPT_COUNT = sizeof INTERRUPTS / sizeof *INTERRUPTS };

/* A signal handler reads these paths, so they change only while interrupts are blocked. */
static const char **paths;
static size_t count, capacity;
static pid_t owner; /* a forked child leaves its parent's drafts alone */

static void remove_path(const char *path) {
    if (unlink(path) != 0) {
        (void)rmdir(path);
    }
}

static void remove_all(void) {
    for (size_t i = count; i > 0 && getpid() == owner; i--) {
        remove_path(paths[i - 1]);
    }
}

static void remove_all_and_reraise(int number) {
    remove_all();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void install_handlers(void) {
    (void)atexit(remove_all);
    for (size_t i = 0; i < INTERRUPT_COUNT; i++) {
        struct sigaction action;
        /* A signal that is ignored, as under nohup, stays so. */
        if (sigaction(INTERRUPTS[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = remove_all_and_reraise;
            (void)sigfillset(&action.sa_mask);
            (void)sigaction(INTERRUPTS[i], &action, NULL);
        }
    }
}

sigset_t cvb_hold_interrupts(void) {
    sigset_t held;
    sigset_t before;
    (void)sigemptyset(&held);
    for (size_t i = 0; i < INTERRUPT_COUNT; i++) {
        (void)sigaddset(&held, INTERRUPTS[i]);
    }
    (void)pthread_sigmask(SIG_BLOCK, &held, &before);
    return before;
}

void cvb_allow_interrupts(const sigset_t *mask) {
    (void)pthread_sigmask(SIG_SETMASK, mask, NULL);
}

void cvb_draft_watch(const char *path) {
    const sigset_t mask = cvb_hold_interrupts();
    if (owner == 0) {
        install_handlers();
    }
    if (owner != getpid()) {
        owner = getpid();
        count = 0;
    }
    paths = cvb_reserve(paths, &capacity, count + 1, sizeof *paths);
    paths[count++] = path;
    cvb_allow_interrupts(&mask);
}

static void stop_watching(const char *path, bool remove) {
    const sigset_t mask = cvb_hold_interrupts();
    for (size_t i = 0; i < count; i++) {
        if (paths[i] == path) {
            if (remove) {
                remove_path(path);
            }
            count--;
            memmove(&paths[i], &paths[i + 1], (count - i) * sizeof *paths);
            break;
        }
    }
    cvb_allow_interrupts(&mask);
}

void cvb_draft_remove(const char *path) {
    stop_watching(path, true);
}

void cvb_draft_keep(const char *path) {
    stop_watching(path, false);
}
