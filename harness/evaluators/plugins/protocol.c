#include "harness/evaluators/plugins/protocol.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>

/* The timeout counts polls, not clock time, so that a suspended program does not see a hang. */
static bool wait_for(cvb_channel *channel, short event) {
    const int slice_ms = 50;
    struct pollfd watch = {.fd = channel->socket, .events = event};
    while (channel->timeout >= 0) {
        const int ready = poll(&watch, 1, slice_ms);
        if (ready > 0 || (ready < 0 && errno != EINTR)) {
            return ready > 0;
        }
        channel->timeout -= slice_ms * 1e-3;
    }
    return false;
}

/* Adds the bytes that a send or recv moved to `*done`; if none moved, waits for the socket. False
 * on an error, a closed socket or a timeout. */
static bool advance(cvb_channel *channel, ssize_t moved, short event, size_t *done) {
    if (moved > 0) {
        *done += (size_t)moved;
        return true;
    }
    return moved < 0 && (errno == EAGAIN || errno == EINTR) && wait_for(channel, event);
}

bool cvb_channel_send(cvb_channel *channel, const void *data, size_t bytes) {
    for (size_t done = 0; done < bytes;) {
        const ssize_t moved = send(channel->socket, (const char *)data + done, bytes - done,
                                   MSG_DONTWAIT | MSG_NOSIGNAL);
        if (!advance(channel, moved, POLLOUT, &done)) {
            return false;
        }
    }
    return true;
}

bool cvb_channel_receive(cvb_channel *channel, void *data, size_t bytes) {
    for (size_t done = 0; done < bytes;) {
        const ssize_t moved =
            recv(channel->socket, (char *)data + done, bytes - done, MSG_DONTWAIT);
        if (!advance(channel, moved, POLLIN, &done)) {
            return false;
        }
    }
    return true;
}
