#define _GNU_SOURCE
#include "harness/evaluators/plugins/dialogue.h"

#include "harness/evaluators/plugins/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

bool cvb_dialogue_start(cvb_dialogue *dialogue, const char *command, cvb_error *error) {
    int input[2];
    int output[2];
    if (pipe2(input, O_CLOEXEC) != 0 || pipe2(output, O_CLOEXEC) != 0) {
        return cvb_fail(error, "got no pipe: %s", strerror(errno));
    }
    *dialogue = (cvb_dialogue){.to = input[1], .from = output[0]};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output[1], STDOUT_FILENO);
    const int cause = posix_spawn(&dialogue->id, "/bin/sh", &actions, NULL,
                                  (char *[]){"sh", "-c", (char *)command, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(input[0]);
    close(output[1]);
    (void)fcntl(dialogue->to, F_SETFL, O_NONBLOCK);
    (void)signal(SIGPIPE, SIG_IGN);
    return cause == 0 || cvb_fail(error, "got no process to run in: %s", strerror(cause));
}

static bool fail_ended(const cvb_dialogue *dialogue, cvb_error *error) {
    int status = 0;
    while (waitpid(dialogue->id, &status, 0) < 0 && errno == EINTR) {
    }
    return status == 0 ? cvb_fail(error, "ended without an answer")
                       : cvb_fail_crashed(error, status);
}

bool cvb_dialogue_exchange(cvb_dialogue *dialogue, size_t lines, size_t most_bytes,
                           cvb_error *error) {
    cvb_buffer *request = &dialogue->request;
    size_t sent = 0;
    dialogue->reply.size = 0;
    for (size_t received = 0; received < lines;) {
        struct pollfd ends[] = {{.fd = dialogue->from, .events = POLLIN},
                                {.fd = dialogue->to, .events = POLLOUT}};
        (void)poll(ends, sent < request->size ? 2 : 1, -1);
        if (ends[1].revents != 0) {
            const ssize_t count = write(dialogue->to, request->text + sent, request->size - sent);
            /* If it no longer reads, its output will say why. */
            sent = count >= 0 ? sent + (size_t)count : errno == EPIPE ? request->size : sent;
        }
        char block[1 << 16];
        const ssize_t count = ends[0].revents != 0 ? read(dialogue->from, block, sizeof block) : -1;
        if (count == 0) {
            return fail_ended(dialogue, error);
        }
        for (ssize_t i = 0; i < count; i++) {
            received += block[i] == '\n';
        }
        cvb_buffer_bytes(&dialogue->reply, block, count > 0 ? (size_t)count : 0);
        if (received < lines && dialogue->reply.size > most_bytes) {
            return cvb_fail(error, "printed nonsense: more than %zu bytes in answer", most_bytes);
        }
    }
    const bool was_read = sent == request->size;
    request->size = 0;
    return was_read || cvb_fail(error, "printed nonsense: it answered before it had the request");
}
