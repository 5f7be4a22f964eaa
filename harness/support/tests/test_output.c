#include "harness/support/memory.h"
#include "harness/support/output.h"
#include "harness/support/testing.h"

#include <ftw.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static cvb_error error;

static int enter_new_folder(void **state) {
    *state = cvb_format("/tmp/curvebench-test-XXXXXX");
    return mkdtemp(*state) == NULL || chdir(*state) != 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static int remove_folder(void **state) {
    const int failed = chdir("/") != 0 || nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS) != 0;
    free(*state);
    return failed;
}

static void put(const char *path, const char *text) {
    FILE *stream = fopen(path, "w");
    assert_non_null(stream);
    (void)fputs(text, stream);
    assert_int_equal(fclose(stream), 0);
}

static void assert_holds(const char *path, const char *text) {
    char found[100] = {0};
    FILE *stream = fopen(path, "r");
    assert_non_null(stream);
    assert_int_equal(fread(found, 1, sizeof found - 1, stream), strlen(text));
    (void)fclose(stream);
    assert_string_equal(found, text);
}

static void assert_none(const char *pattern) {
    glob_t found;
    assert_int_equal(glob(pattern, 0, NULL, &found), GLOB_NOMATCH);
}

static void write_folder(cvb_folder_mode mode, const char *name, const char *text) {
    cvb_folder *folder = cvb_folder_create("deep/out", mode, &error);
    put(cvb_folder_claim(folder, name, &error), text);
    assert_true(cvb_folder_commit(folder, &error));
}

static void a_file_changes_only_at_its_commit_and_keeps_its_link_and_mode(void **state) {
    (void)state;
    put("file", "old");
    assert_int_equal(chmod("file", 0640) | symlink("file", "link"), 0);
    cvb_file *file = cvb_file_create("link", &error);
    (void)fputs("new", cvb_file_stream(file));
    (void)fflush(cvb_file_stream(file));
    assert_holds("file", "old");
    assert_true(cvb_file_commit(file, &error));
    assert_holds("file", "new");
    struct stat status;
    assert_int_equal(stat("file", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_none(".curvebench*");
}

static void a_failed_write_names_its_cause_and_keeps_the_old_file(void **state) {
    (void)state;
    put("file", "old");
    struct rlimit limit;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &limit), 0);
    (void)signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, limit.rlim_max}), 0);
    cvb_file *file = cvb_file_create("file", &error);
    (void)fprintf(cvb_file_stream(file), "%20000s", "new");
    const bool committed = cvb_file_commit(file, &error);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &limit), 0);
    assert_false(committed);
    assert_non_null(strstr(error.message, "file: File too large"));
    assert_holds("file", "old");
    assert_none(".curvebench*");
}

static void an_interrupt_leaves_the_earlier_folder_and_no_draft(void **state) {
    (void)state;
    write_folder(CVB_FOLDER_REPLACE, "a", "old");
    const pid_t child = fork();
    if (child == 0) {
        cvb_folder *folder = cvb_folder_create("deep/out", CVB_FOLDER_REPLACE, &error);
        put(cvb_folder_claim(folder, "a", &error), "new");
        (void)cvb_folder_create("fresh/out", CVB_FOLDER_REPLACE, &error);
        (void)raise(SIGTERM);
        _exit(0);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    assert_holds("deep/out/a", "old");
    assert_none("deep/out/.curvebench*");
    assert_none("fresh");
}

static void the_next_run_removes_what_a_killed_one_left(void **state) {
    (void)state;
    const pid_t child = fork();
    if (child == 0) {
        put(cvb_folder_claim(cvb_folder_create("deep/out", CVB_FOLDER_REPLACE, &error), "a",
                             &error),
            "lost");
        (void)raise(SIGKILL);
    }
    assert_int_equal(waitpid(child, NULL, 0), child);
    put("deep/out/.curvebench-draft-mynote", "mine");
    assert_int_equal(mkdir("deep/out/.curvebench-backup", 0700), 0);
    put("deep/out/.curvebench-backup/notes", "mine too");
    write_folder(CVB_FOLDER_REPLACE, "a", "new");
    assert_holds("deep/out/.curvebench-draft-mynote", "mine");
    assert_holds("deep/out/.curvebench-backup/notes", "mine too");
    assert_none("deep/out/.curvebench-draft-*/.");
}

static void a_folder_takes_one_run_at_a_time(void **state) {
    (void)state;
    cvb_folder *first = cvb_folder_create("deep/out", CVB_FOLDER_REPLACE, &error);
    put(cvb_folder_claim(first, "a", &error), "first");
    assert_null(cvb_folder_create("deep/out", CVB_FOLDER_REPLACE, &error));
    assert_non_null(strstr(error.message, "another curvebench is writing into deep/out"));
    assert_true(cvb_folder_commit(first, &error));
    assert_holds("deep/out/a", "first");
}

static void a_child_that_is_ended_leaves_its_parents_draft(void **state) {
    (void)state;
    cvb_file *file = cvb_file_create("file", &error);
    const pid_t child = fork();
    if (child == 0) {
        (void)raise(SIGTERM);
        _exit(0);
    }
    assert_int_equal(waitpid(child, NULL, 0), child);
    assert_true(cvb_file_commit(file, &error));
}

static void only_our_own_files_are_replaced_or_removed(void **state) {
    (void)state;
    write_folder(CVB_FOLDER_REPLACE, "a", "first");
    put("deep/out/notes", "mine");
    write_folder(CVB_FOLDER_UPDATE, "b", "second");
    assert_holds("deep/out/a", "first");
    write_folder(CVB_FOLDER_REPLACE, "b", "third");
    assert_none("deep/out/a");
    assert_holds("deep/out/b", "third");

    cvb_folder *folder = cvb_folder_create("deep/out", CVB_FOLDER_REPLACE, &error);
    assert_null(cvb_folder_claim(folder, "notes", &error));
    put(cvb_folder_claim(folder, "a", &error), "fourth");
    put("deep/out/a", "mine too");
    assert_false(cvb_folder_commit(folder, &error));
    assert_holds("deep/out/a", "mine too");
    assert_holds("deep/out/b", "third");
    assert_holds("deep/out/notes", "mine");
    assert_none("deep/out/.curvebench*");
}

static void a_manifest_reaches_nothing_outside_its_folder(void **state) {
    (void)state;
    write_folder(CVB_FOLDER_REPLACE, "a", "first");
    put("deep/outside", "mine");
    FILE *manifest = fopen("deep/out/" CVB_FOLDER_MANIFEST, "a");
    (void)fputs("../outside\n", manifest);
    (void)fclose(manifest);
    write_folder(CVB_FOLDER_REPLACE, "a", "second");
    assert_holds("deep/outside", "mine");
}

#define IN_NEW_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_new_folder, remove_folder)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_NEW_FOLDER(a_file_changes_only_at_its_commit_and_keeps_its_link_and_mode),
        IN_NEW_FOLDER(a_failed_write_names_its_cause_and_keeps_the_old_file),
        IN_NEW_FOLDER(an_interrupt_leaves_the_earlier_folder_and_no_draft),
        IN_NEW_FOLDER(the_next_run_removes_what_a_killed_one_left),
        IN_NEW_FOLDER(a_folder_takes_one_run_at_a_time),
        IN_NEW_FOLDER(a_child_that_is_ended_leaves_its_parents_draft),
        IN_NEW_FOLDER(only_our_own_files_are_replaced_or_removed),
        IN_NEW_FOLDER(a_manifest_reaches_nothing_outside_its_folder)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
