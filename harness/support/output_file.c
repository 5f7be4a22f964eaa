#include "harness/support/output.h"

#include "harness/support/drafts.h"
#include "harness/support/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct cvb_file {
    char *path;
    char *draft; /* NULL where `path` is written directly */
    FILE *stream;
};

static mode_t default_permissions(void) {
    const mode_t mask = umask(0);
    (void)umask(mask);
    return 0666 & ~mask;
}

/* The temporary name starts with a dot, so that no glob matches a file left by a killed run. */
static FILE *open_draft(cvb_file *file, mode_t permissions) {
    const char *slash = strrchr(file->path, '/');
    const int directory_length = slash != NULL ? (int)(slash + 1 - file->path) : 0;
    file->draft = cvb_format("%.*s.curvebench-XXXXXX", directory_length, file->path);
    const int descriptor = mkstemp(file->draft);
    if (descriptor < 0) {
        return NULL;
    }
    cvb_draft_watch(file->draft);
    (void)fchmod(descriptor, permissions);
    return fdopen(descriptor, "w");
}

cvb_file *cvb_file_create(const char *path, cvb_error *error) {
    cvb_file *file = cvb_allocate(1, sizeof *file);
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    const bool direct = path[0] == '\0' || (exists && !S_ISREG(old.st_mode));
    /* Through a symbolic link it is the target that is replaced. */
    char *target = exists && !direct ? realpath(path, NULL) : NULL;
    file->path = target != NULL ? target : cvb_format("%s", path);
    if (direct) {
        file->stream = fopen(path, "w");
    } else if (!exists || access(path, W_OK) == 0) {
        file->stream = open_draft(file, exists ? old.st_mode & 0777 : default_permissions());
    }
    if (file->stream == NULL) {
        cvb_fail(error, "cannot write %s: %s", path, strerror(errno));
        cvb_file_discard(file);
        return NULL;
    }
    return file;
}

FILE *cvb_file_stream(const cvb_file *file) {
    return file->stream;
}

bool cvb_stream_flush(FILE *stream, const char *name, cvb_error *error) {
    if (ferror(stream)) {
        /* errno has lost the earlier failure's cause; writing one more byte sets it again. */
        (void)fputc('\n', stream);
    }
    errno = 0;
    if (fflush(stream) != 0 || ferror(stream)) {
        return cvb_fail(error, "cannot write %s: %s", name, strerror(errno != 0 ? errno : EIO));
    }
    return true;
}

bool cvb_file_commit(cvb_file *file, cvb_error *error) {
    bool whole = cvb_stream_flush(file->stream, file->path, error);
    if (whole && file->draft != NULL &&
        (fsync(fileno(file->stream)) != 0 || rename(file->draft, file->path) != 0)) {
        whole = cvb_fail(error, "cannot write %s: %s", file->path, strerror(errno));
    }
    cvb_file_discard(file);
    return whole;
}

void cvb_file_discard(cvb_file *file) {
    if (file == NULL) {
        return;
    }
    if (file->stream != NULL) {
        (void)fclose(file->stream);
    }
    cvb_draft_remove(file->draft);
    free(file->draft);
    free(file->path);
    free(file);
}

bool cvb_file_write(const char *path, const char *bytes, size_t size, cvb_error *error) {
    cvb_file *file = cvb_file_create(path, error);
    if (file == NULL) {
        return false;
    }
    (void)fwrite(bytes, 1, size, cvb_file_stream(file));
    return cvb_file_commit(file, error);
}
