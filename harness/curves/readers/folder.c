/* Every file is counted before any is stored, so a folder past a limit takes little memory, and a
 * broken file leaves none of its curves behind. */
#include "harness/curves/readers/reading.h"

#include "harness/support/memory.h"
#include "harness/support/words.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct folder {
    const cvb_reading *reading;
    size_t root_length;    /* of the folder's path and its slash, which curve ids omit */
    cvb_words members;     /* the files that can be read */
    size_t pieces, values; /* in all members */
    size_t others;         /* entries that no reader takes */
} folder;

/* Reads one file into `counter`, or into the folder's builder if `counter` is NULL. */
static bool read_member(const folder *f, const char *path, cvb_builder *counter, cvb_error *error) {
    cvb_reading reading = *f->reading;
    reading.stream = cvb_open_limited(path, error);
    if (reading.stream == NULL) {
        return false;
    }
    char *prefix = cvb_format("%s:", path + f->root_length);
    reading.path = path;
    reading.prefix = prefix;
    const bool read = counter != NULL
                          ? cvb_count_file(cvb_reader_for(path), reading, counter, error)
                          : cvb_store_file(cvb_reader_for(path), &reading, error);
    fclose(reading.stream);
    free(prefix);
    return read;
}

static bool count_member(folder *f, const char *path, off_t size, cvb_error *error) {
    cvb_builder *counter = cvb_builder_new_counter(f->pieces);
    const bool read = read_member(f, path, counter, error);
    const bool past_limit = size > CVB_MAX_FILE_BYTES || cvb_builder_is_past_limit(counter);
    if (read) {
        cvb_words_add(&f->members, path);
        f->pieces = cvb_builder_piece_count(counter);
        f->values += cvb_builder_value_count(counter);
    } else if (past_limit) {
        cvb_fail(error, "the folder %s is past a limit, at %s", f->reading->path, error->message);
    } else {
        cvb_warn(f->reading->options, "left out a file that cannot be read: %s", error->message);
    }
    cvb_builder_free(counter);
    return read || !past_limit;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

/* Compares names byte by byte, so that their order does not depend on the locale. */
static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool count_folder(folder *f, const char *path, cvb_error *error);

/* A symbolic link to a folder is not followed, because links can form a cycle. */
static bool count_entry(folder *f, const char *path, cvb_error *error) {
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        return count_folder(f, path, error);
    }
    if (cvb_reader_for(path) != NULL && stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
        return count_member(f, path, status.st_size, error);
    }
    f->others++;
    return true;
}

static bool count_folder(folder *f, const char *path, cvb_error *error) {
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_visible, by_name);
    if (count < 0) {
        cvb_warn(f->reading->options, "%s: left out a folder that cannot be read: %s", path,
                 strerror(errno));
    }
    bool read = true;
    for (int i = 0; i < count; i++) {
        char *member =
            cvb_format("%s%s%s", path, cvb_has_ending(path, "/") ? "" : "/", entries[i]->d_name);
        read = read && count_entry(f, member, error);
        free(member);
        free(entries[i]);
    }
    free(entries);
    return read;
}

bool cvb_read_folder(const cvb_reading *reading, bool *all_svg, cvb_error *error) {
    const char *path = reading->path;
    folder f = {.reading = reading,
                .root_length = strlen(path) + (cvb_has_ending(path, "/") ? 0 : 1)};
    bool read =
        count_folder(&f, path, error) && cvb_check_memory(path, f.pieces, f.values, 0, error);
    *all_svg = true;
    for (size_t i = 0; read && i < f.members.count; i++) {
        *all_svg = *all_svg && cvb_reader_for(f.members.items[i]) == cvb_read_svg;
        read = read_member(&f, f.members.items[i], NULL, error);
    }
    if (read && f.others > 0) {
        cvb_warn(reading->options, "%s: left out files that are no table, font or SVG: %zu", path,
                 f.others);
    }
    cvb_words_free(&f.members);
    return read;
}
