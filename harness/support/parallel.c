#define _GNU_SOURCE /* for sched_getaffinity */
#include "harness/support/parallel.h"

#include "harness/support/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

enum { RESULTS_PER_THREAD = 64 };

typedef struct slot {
    void *result;
    bool ready;
} slot;

typedef struct loop_state {
    const cvb_parallel_loop *loop;
    pthread_mutex_t lock;
    pthread_cond_t slot_freed;
    slot *ring; /* the result of index i waits at i % ring_size */
    size_t ring_size;
    size_t started, taken;
    bool stopped;
} loop_state;

static void take_ready_results(loop_state *state) {
    const cvb_parallel_loop *loop = state->loop;
    while (state->ring[state->taken % state->ring_size].ready) {
        slot *next = &state->ring[state->taken % state->ring_size];
        if (loop->take != NULL && !loop->take(loop->context, state->taken, next->result)) {
            state->stopped = true;
        }
        next->ready = false;
        state->taken++;
    }
    (void)pthread_cond_broadcast(&state->slot_freed);
}

static void work_until_done(loop_state *state) {
    (void)pthread_mutex_lock(&state->lock);
    while (!state->stopped && state->started < state->loop->count) {
        if (state->started - state->taken == state->ring_size) {
            (void)pthread_cond_wait(&state->slot_freed, &state->lock);
            continue;
        }
        const size_t index = state->started++;
        (void)pthread_mutex_unlock(&state->lock);
        void *result = state->loop->work(state->loop->context, index);
        (void)pthread_mutex_lock(&state->lock);
        state->ring[index % state->ring_size] = (slot){.result = result, .ready = true};
        take_ready_results(state);
    }
    (void)pthread_mutex_unlock(&state->lock);
}

static void *run_thread(void *argument) {
    loop_state *state = argument;
    work_until_done(state);
    if (state->loop->on_thread_exit != NULL) {
        state->loop->on_thread_exit();
    }
    return NULL;
}

bool cvb_parallel_for(const cvb_parallel_loop *loop) {
    const size_t wanted = loop->threads > 0 ? loop->threads : cvb_core_count();
    loop_state state = {.loop = loop,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .slot_freed = PTHREAD_COND_INITIALIZER,
                        .ring = cvb_allocate(wanted * RESULTS_PER_THREAD, sizeof(slot)),
                        .ring_size = wanted * RESULTS_PER_THREAD};
    pthread_t *others = cvb_allocate(wanted, sizeof *others);
    size_t running = 0;
    /* The caller works too, so a thread that cannot start only costs time. */
    while (running + 1 < wanted && running + 1 < loop->count &&
           pthread_create(&others[running], NULL, run_thread, &state) == 0) {
        running++;
    }
    work_until_done(&state);
    for (size_t i = 0; i < running; i++) {
        (void)pthread_join(others[i], NULL);
    }
    free(others);
    free(state.ring);
    return !state.stopped;
}

unsigned cvb_core_count(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (unsigned)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}
