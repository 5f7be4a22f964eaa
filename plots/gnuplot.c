#include "plots/plot.h"

#include "harness/support/memory.h"

#include <errno.h>
#include <poll.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { STREAMS = 3, CHUNK = 1 << 16 };

typedef struct received {
    char *bytes;
    size_t size, capacity;
} received;

static void hang_up(struct pollfd *end) {
    if (end->fd >= 0) {
        (void)close(end->fd);
    }
    end->fd = -1;
}

/* Returns 0 or an errno. Sockets serve as pipes, since a send to a dead one need not raise
 * SIGPIPE. */
static int start(pid_t *process, struct pollfd ours[STREAMS]) {
    struct pollfd theirs[STREAMS];
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    for (int stream = 0; stream < STREAMS; stream++) {
        int pair[2] = {-1, -1};
        if (failure == 0) {
            failure = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair) != 0
                          ? errno
                          : posix_spawn_file_actions_adddup2(&actions, pair[1], stream);
        }
        ours[stream] = (struct pollfd){pair[0], stream == STDIN_FILENO ? POLLOUT : POLLIN, 0};
        theirs[stream].fd = pair[1];
    }
    if (failure == 0) {
        char *const arguments[] = {"gnuplot", "-d", NULL};
        failure = posix_spawnp(process, arguments[0], &actions, NULL, arguments, environ);
    }
    (void)posix_spawn_file_actions_destroy(&actions);
    for (int stream = 0; stream < STREAMS; stream++) {
        hang_up(&theirs[stream]);
        if (failure != 0) {
            hang_up(&ours[stream]);
        }
    }
    return failure;
}

static void send_some(struct pollfd *end, const char **commands, size_t *left) {
    const ssize_t sent = send(end->fd, *commands, *left, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent > 0) {
        *commands += sent;
        *left -= (size_t)sent;
    }
    if (*left == 0 || (sent < 0 && errno != EAGAIN && errno != EINTR)) {
        hang_up(end);
    }
}

static void receive_some(struct pollfd *end, received *into) {
    into->bytes = cvb_reserve(into->bytes, &into->capacity, into->size + CHUNK + 1, 1);
    const ssize_t count = read(end->fd, into->bytes + into->size, CHUNK);
    if (count > 0) {
        into->size += (size_t)count;
    } else if (count == 0 || errno != EINTR) {
        hang_up(end);
    }
    into->bytes[into->size] = '\0';
}

static void exchange(struct pollfd ends[STREAMS], const char *commands, received from[STREAMS]) {
    size_t left = strlen(commands);
    while (ends[STDOUT_FILENO].fd >= 0 || ends[STDERR_FILENO].fd >= 0) {
        if (poll(ends, STREAMS, -1) < 0) {
            continue;
        }
        if (ends[STDIN_FILENO].revents != 0) {
            send_some(&ends[STDIN_FILENO], &commands, &left);
        }
        for (int stream = STDOUT_FILENO; stream < STREAMS; stream++) {
            if (ends[stream].revents != 0) {
                receive_some(&ends[stream], &from[stream]);
            }
        }
    }
    hang_up(&ends[STDIN_FILENO]);
}

/* gnuplot quotes the command first, and ends with what is wrong. */
static const char *last_line(received *messages) {
    while (messages->size > 0 && strchr(" \n", messages->bytes[messages->size - 1]) != NULL) {
        messages->bytes[--messages->size] = '\0';
    }
    if (messages->size == 0) {
        return "it drew nothing and gave no reason";
    }
    const char *line = strrchr(messages->bytes, '\n');
    line = line != NULL ? line : messages->bytes;
    return line + strspn(line, " \n");
}

char *cvb_gnuplot_run(const char *commands, size_t *size, cvb_error *error) {
    pid_t process = 0;
    struct pollfd ends[STREAMS];
    const int failure = start(&process, ends);
    if (failure != 0) {
        cvb_fail(error, "cannot run gnuplot: %s",
                 failure == ENOENT ? "it is not on PATH (Debian's package is gnuplot-nox)"
                                   : strerror(failure));
        return NULL;
    }
    received from[STREAMS] = {0};
    exchange(ends, commands, from);
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    received *picture = &from[STDOUT_FILENO];
    if (status != 0 || picture->size == 0) {
        cvb_fail(error, "gnuplot failed: %s",
                 WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
                                     : last_line(&from[STDERR_FILENO]));
        free(picture->bytes);
        picture->bytes = NULL;
    }
    free(from[STDERR_FILENO].bytes);
    *size = picture->size;
    return picture->bytes;
}
