#define _GNU_SOURCE
#include "harness/evaluators/plugins/process.h"

#include "harness/evaluators/plugins/worker.h"
#include "harness/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* A worker starts with its plug-in's path in the environment variable WORKER_VARIABLE, and its end
 * of the socket as descriptor WORKER_SOCKET. */
#define WORKER_VARIABLE "CURVEBENCH_WORKER"
enum { WORKER_SOCKET = 3 };

/* A program started with WORKER_VARIABLE set serves as a worker, and never reaches main(). Workers
 * are spawned afresh because a plain fork would inherit the locks, buffers and exit handlers of a
 * program with many threads. */
__attribute__((constructor)) static void become_worker(void) {
    const char *path = getenv(WORKER_VARIABLE);
    if (path != NULL) {
        char *kept = cvb_format("%s", path);
        unsetenv(WORKER_VARIABLE);
        cvb_worker_serve(WORKER_SOCKET, kept);
        free(kept);
        _exit(0);
    }
}

char *cvb_program_path(void) {
    return realpath("/proc/self/exe", NULL);
}

/* This process's environment, with `variable` in front. Free the array but not its strings. */
static char **environment_with(char *variable) {
    size_t count = 0;
    while (environ[count] != NULL) {
        count++;
    }
    char **all = cvb_allocate(count + 2, sizeof *all);
    all[0] = variable;
    memcpy(all + 1, environ, count * sizeof *all);
    return all;
}

/* Starts a worker; returns 0 or an errno value. The worker's standard input is /dev/null and its
 * standard output goes to standard error, so a plug-in cannot disturb the program's input or
 * table. */
static int spawn(pid_t *id, const char *plugin_path, int socket) {
    char *program = cvb_program_path();
    if (program == NULL) {
        return errno;
    }
    char *variable = cvb_format("%s=%s", WORKER_VARIABLE, plugin_path);
    char **environment = environment_with(variable);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, socket, WORKER_SOCKET);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    const int cause =
        posix_spawn(id, program, &actions, NULL, (char *[]){program, NULL}, environment);
    posix_spawn_file_actions_destroy(&actions);
    free(environment);
    free(variable);
    free(program);
    return cause;
}

bool cvb_process_start(cvb_process *process, const char *plugin_path, cvb_error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return cvb_fail(error, "got no process to run in: %s", strerror(errno));
    }
    *process = (cvb_process){.channel.socket = ends[0]};
    const int cause = spawn(&process->id, plugin_path, ends[1]);
    close(ends[1]);
    if (cause != 0) {
        close(ends[0]);
        return cvb_fail(error, "got no process to run in: %s", strerror(cause));
    }
    return true;
}

void cvb_process_pin(const cvb_process *process, bool pinned) {
    const int core = pinned ? sched_getcpu() : -1;
    cpu_set_t cores;
    CPU_ZERO(&cores);
    if (core >= 0) {
        CPU_SET((size_t)core, &cores);
    } else {
        (void)sched_getaffinity(0, sizeof cores, &cores);
    }
    (void)sched_setaffinity(process->id, sizeof cores, &cores);
}

/* Kills the worker and returns its wait status. A worker that has already crashed or exited keeps
 * its own status. */
static int reap(cvb_process *process) {
    int status = 0;
    kill(process->id, SIGKILL);
    kill(-process->id, SIGKILL); /* the group of an external program, if there is one */
    while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) {
    }
    close(process->channel.socket);
    return status;
}

void cvb_process_stop(cvb_process *process) {
    reap(process);
}

bool cvb_process_lost(cvb_process *process, cvb_error *error) {
    const int status = reap(process);
    if (process->channel.timeout < 0) {
        return cvb_fail(error, "hung");
    }
    return cvb_fail_crashed(error, status);
}

bool cvb_fail_crashed(cvb_error *error, int status) {
    if (WIFSIGNALED(status)) {
        return cvb_fail(error, "crashed (%s)", strsignal(WTERMSIG(status)));
    }
    return cvb_fail(error, "crashed (exit status %d)", WEXITSTATUS(status));
}
