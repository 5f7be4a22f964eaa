#include "harness/support/output.h"

#include "harness/support/drafts.h"
#include "harness/support/memory.h"
#include "harness/support/words.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const char MANIFEST_TITLE[] = "# curvebench wrote these files, and may replace them";
/* The next run deletes any folder of such a name, so it is one that no user would choose. */
static const char DRAFT_NAME[] = ".curvebench-draft-XXXXXX";

struct cvb_folder {
    char *path;
    char *draft; /* the temporary directory: inside `path`, so that renames stay on one device */
    cvb_folder_mode mode;
    int descriptor;          /* of `path` */
    cvb_words made;          /* directories that we made, outermost first */
    cvb_words earlier;       /* names in the manifest that we found */
    cvb_words names, drafts; /* the claimed names, and the temporary path of each */
};

static bool exists(int directory, const char *name) {
    struct stat status;
    return fstatat(directory, name, &status, AT_SYMLINK_NOFOLLOW) == 0;
}

static bool contains(const cvb_words *words, const char *word) {
    return cvb_words_find(words, word) < words->count;
}

static bool is_plain_name(const char *name) {
    return name[0] != '\0' && strpbrk(name, "/\n") == NULL;
}

static bool make_directories(cvb_folder *folder) {
    char *path = folder->path;
    const size_t length = strlen(path);
    for (size_t end = 1; end <= length; end++) {
        const char kept = path[end];
        if (kept != '/' && kept != '\0') {
            continue;
        }
        path[end] = '\0';
        const bool made = mkdir(path, 0777) == 0;
        const bool usable = made || errno == EEXIST;
        if (made) {
            cvb_words_add(&folder->made, path);
            cvb_draft_watch(folder->made.items[folder->made.count - 1]);
        }
        path[end] = kept;
        if (!usable) {
            return false;
        }
    }
    return true;
}

/* Lists the old manifest and the files that it names in folder->earlier. A file with the manifest's
 * name but not its title line is someone else's, and is ignored. */
static void read_manifest(cvb_folder *folder) {
    char *path = cvb_format("%s/%s", folder->path, CVB_FOLDER_MANIFEST);
    FILE *stream = fopen(path, "r");
    free(path);
    if (stream == NULL) {
        return;
    }
    char line[512];
    while (fgets(line, sizeof line, stream) != NULL) {
        line[strcspn(line, "\r\n")] = '\0';
        const bool first = folder->earlier.count == 0;
        if (first && strcmp(line, MANIFEST_TITLE) != 0) {
            break;
        }
        if (first || is_plain_name(line)) {
            cvb_words_add(&folder->earlier, first ? CVB_FOLDER_MANIFEST : line);
        }
    }
    (void)fclose(stream);
}

/* The entries of a directory that is no link, or NULL. */
static DIR *open_entries(int parent, const char *name) {
    const int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    return descriptor >= 0 ? fdopendir(descriptor) : NULL;
}

static void remove_old_draft(int parent, const char *name) {
    DIR *draft = open_entries(parent, name);
    if (draft == NULL) {
        return;
    }
    for (const struct dirent *entry = readdir(draft); entry != NULL; entry = readdir(draft)) {
        (void)unlinkat(dirfd(draft), entry->d_name, 0);
    }
    (void)closedir(draft);
    (void)unlinkat(parent, name, AT_REMOVEDIR);
}

/* The lock ends with its process. So whoever gets it knows that any temporary directory is left
 * from a run that was killed. Where the file system has no locks, those stay. */
static bool lock_folder(cvb_folder *folder, cvb_error *error) {
    if (flock(folder->descriptor, LOCK_EX | LOCK_NB) != 0) {
        const bool taken = errno == EWOULDBLOCK;
        for (size_t i = 0; taken && i < folder->made.count; i++) {
            cvb_draft_keep(folder->made.items[i]);
        }
        return !taken ||
               cvb_fail(
                   error,
                   "another curvebench is writing into %s: wait for it, or choose another folder",
                   folder->path);
    }
    DIR *entries = open_entries(folder->descriptor, ".");
    if (entries == NULL) {
        return true;
    }
    for (const struct dirent *entry = readdir(entries); entry != NULL; entry = readdir(entries)) {
        if (strlen(entry->d_name) == strlen(DRAFT_NAME) &&
            strncmp(entry->d_name, DRAFT_NAME, strcspn(DRAFT_NAME, "X")) == 0) {
            remove_old_draft(folder->descriptor, entry->d_name);
        }
    }
    (void)closedir(entries);
    return true;
}

static bool open_folder(cvb_folder *folder, cvb_error *error) {
    if (make_directories(folder)) {
        folder->descriptor = open(folder->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    }
    if (folder->descriptor >= 0 && !lock_folder(folder, error)) {
        return false;
    }
    if (folder->descriptor < 0 || mkdtemp(folder->draft) == NULL) {
        return cvb_fail(error, "cannot write into %s: %s", folder->path, strerror(errno));
    }
    cvb_draft_watch(folder->draft);
    read_manifest(folder);
    return cvb_folder_claim(folder, CVB_FOLDER_MANIFEST, error) != NULL;
}

cvb_folder *cvb_folder_create(const char *path, cvb_folder_mode mode, cvb_error *error) {
    cvb_folder *folder = cvb_allocate(1, sizeof *folder);
    *folder = (cvb_folder){.path = cvb_format("%s", path),
                           .draft = cvb_format("%s/%s", path, DRAFT_NAME),
                           .mode = mode,
                           .descriptor = -1};
    if (!open_folder(folder, error)) {
        cvb_folder_discard(folder);
        return NULL;
    }
    return folder;
}

static bool may_write(const cvb_folder *folder, const char *name, cvb_error *error) {
    struct stat status;
    if (!is_plain_name(name)) {
        return cvb_fail(error, "'%s' cannot be the name of a file in %s", name, folder->path);
    }
    if (fstatat(folder->descriptor, name, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
        (S_ISDIR(status.st_mode) || !contains(&folder->earlier, name))) {
        return cvb_fail(error, "%s/%s is not from curvebench: move it, or choose another folder",
                        folder->path, name);
    }
    return true;
}

const char *cvb_folder_claim(cvb_folder *folder, const char *name, cvb_error *error) {
    const size_t index = cvb_words_find(&folder->names, name);
    if (index < folder->drafts.count) {
        return folder->drafts.items[index];
    }
    if (!may_write(folder, name, error)) {
        return NULL;
    }
    char *draft = cvb_format("%s/%s", folder->draft, name);
    cvb_words_add(&folder->names, name);
    cvb_words_add(&folder->drafts, draft);
    cvb_draft_watch(folder->drafts.items[index]);
    free(draft);
    return folder->drafts.items[index];
}

const char *cvb_folder_draft_path(const cvb_folder *folder) {
    return folder->draft;
}

/* The names for the new manifest. The manifest's own name is not among them, since its temporary
 * file does not exist yet. */
static cvb_words final_names(const cvb_folder *folder) {
    cvb_words names = {0};
    for (size_t i = 0; i < folder->names.count; i++) {
        if (exists(AT_FDCWD, folder->drafts.items[i])) {
            cvb_words_add(&names, folder->names.items[i]);
        }
    }
    for (size_t i = 1; folder->mode == CVB_FOLDER_UPDATE && i < folder->earlier.count; i++) {
        const char *name = folder->earlier.items[i];
        if (!contains(&names, name) && exists(folder->descriptor, name)) {
            cvb_words_add(&names, name);
        }
    }
    return names;
}

static bool write_manifest(cvb_folder *folder, const cvb_words *names, cvb_error *error) {
    cvb_file *file = cvb_file_create(cvb_folder_claim(folder, CVB_FOLDER_MANIFEST, error), error);
    if (file == NULL) {
        return false;
    }
    (void)fprintf(cvb_file_stream(file), "%s\n", MANIFEST_TITLE);
    for (size_t i = 0; i < names->count; i++) {
        (void)fprintf(cvb_file_stream(file), "%s\n", names->items[i]);
    }
    return cvb_file_commit(file, error);
}

/* Moves the new files into the folder, and deletes stale ones. The manifest moves first, so that
 * every new file is listed even if a later move fails. */
static bool move_in(const cvb_folder *folder, const cvb_words *names, cvb_error *error) {
    for (size_t i = 0; i < folder->names.count; i++) {
        const char *draft = folder->drafts.items[i];
        const char *name = folder->names.items[i];
        if (exists(AT_FDCWD, draft) && renameat(AT_FDCWD, draft, folder->descriptor, name) != 0) {
            return cvb_fail(error, "cannot write %s/%s: %s", folder->path, name, strerror(errno));
        }
    }
    for (size_t i = 1; i < folder->earlier.count; i++) {
        if (!contains(names, folder->earlier.items[i])) {
            (void)unlinkat(folder->descriptor, folder->earlier.items[i], 0);
        }
    }
    return true;
}

bool cvb_folder_commit(cvb_folder *folder, cvb_error *error) {
    cvb_words names = final_names(folder);
    bool whole = write_manifest(folder, &names, error);
    /* Someone may have taken a name since it was claimed. */
    for (size_t i = 0; whole && i < names.count; i++) {
        whole = may_write(folder, names.items[i], error);
    }
    const sigset_t mask = cvb_hold_interrupts();
    whole = whole && move_in(folder, &names, error);
    cvb_words_free(&names);
    cvb_folder_discard(folder);
    cvb_allow_interrupts(&mask);
    return whole;
}

static void remove_drafts(cvb_words *paths) {
    for (size_t i = paths->count; i > 0; i--) {
        cvb_draft_remove(paths->items[i - 1]);
    }
    cvb_words_free(paths);
}

void cvb_folder_discard(cvb_folder *folder) {
    if (folder == NULL) {
        return;
    }
    remove_drafts(&folder->drafts);
    cvb_draft_remove(folder->draft);
    remove_drafts(&folder->made); /* only an empty directory can be removed */
    if (folder->descriptor >= 0) {
        (void)close(folder->descriptor);
    }
    cvb_words_free(&folder->names);
    cvb_words_free(&folder->earlier);
    free(folder->draft);
    free(folder->path);
    free(folder);
}
