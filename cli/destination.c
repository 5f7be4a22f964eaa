#include "cli/destination.h"

#include "harness/support/digest.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/progress.h"

#include <stdlib.h>
#include <sys/stat.h>

const cvb_option cvb_out_options[] = {
    {.name = "out",
     .value = "FILE",
     .help = "write to this file, whole or not at all; .csv and .json imply their format"},
    {0}};

const cvb_option cvb_shard_options[] = {
    {.name = "shard",
     .value = "I/N",
     .help = "run share I of N, counted from 1, and save it to --out for merge"},
    {0}};

uint64_t cvb_run_digest(const cvb_evaluator *evaluators, size_t count) {
    uint64_t digest = CVB_DIGEST_START;
    cvb_digest_text(&digest, CVB_PROGRAM_VERSION);
    for (const cvb_evaluator *evaluator = evaluators; evaluator < evaluators + count; evaluator++) {
        const cvb_kernel_info *lender = cvb_kernel_describe(evaluator->bound_of);
        cvb_digest_text(&digest, evaluator->info.name);
        cvb_digest_text(&digest, lender != NULL ? lender->name : NULL);
        cvb_digest(&digest, &evaluator->limit, sizeof evaluator->limit);
        cvb_digest_integer(&digest, evaluator->available);
        cvb_digest_integer(&digest, evaluator->revision);
    }
    return digest;
}

static bool parse_shard(const char *text, cvb_shard_label *label, cvb_error *error) {
    cvb_words parts = cvb_words_split(text, '/');
    const bool parsed =
        parts.count == 2 &&
        cvb_parse_integer(parts.items[1], 1, CVB_MAX_SHARDS, &label->count, error) &&
        cvb_parse_integer(parts.items[0], 1, label->count, &label->index, error);
    cvb_words_free(&parts);
    return parsed || cvb_fail(error, "--shard %s: expected I/N with 1 <= I <= N <= %d, such as 1/4",
                              text, CVB_MAX_SHARDS);
}

/* An empty file, a device, and a file that starts as our tables do may be replaced. A shard may
 * hold hours of work, and gives way only to another shard. */
static bool may_replace(const char *path, bool by_shard, cvb_error *error) {
    static const char *const openings[] = {"run,shard,shards,",    "kernel,input,degree,",
                                           "kernel,degree,steps,", "kernelinputdegree",
                                           "kerneldegreesteps",    "[{\"kernel\":"};
    enum { SHARD_OPENING = 0 };
    struct stat status;
    FILE *stream = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (stream == NULL) {
        return true;
    }
    char start[32] = {0};
    size_t length = 0;
    for (int c = getc(stream); c != EOF && length < sizeof start; c = getc(stream)) {
        if (c != ' ' && c != '\n') {
            start[length++] = (char)c;
        }
    }
    (void)fclose(stream);
    for (size_t i = 0; i < sizeof openings / sizeof openings[0]; i++) {
        if (strncmp(start, openings[i], strlen(openings[i])) == 0) {
            return i != SHARD_OPENING || by_shard ||
                   cvb_fail(error, "--out %s: this file is a shard; remove it or name another",
                            path);
        }
    }
    return status.st_size == 0 ||
           cvb_fail(error,
                    "--out %s: this file is not one of our tables; remove it or name another",
                    path);
}

static bool count_failure(void *context, const cvb_finding *finding, cvb_error *error) {
    (void)error;
    *(size_t *)context += finding->judgement.tally.verdict == CVB_ROW_FAIL;
    return true;
}

static bool is_finished(const char *path, const cvb_shard_label *label, size_t *failures) {
    struct stat status;
    cvb_shard_label saved;
    cvb_error ignored;
    size_t count = 0;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        !cvb_shard_read(path, &saved, count_failure, &count, &ignored)) {
        return false;
    }
    if (saved.run != label->run || saved.index != label->index || saved.count != label->count) {
        cvb_note("%s holds another shard, which this one will replace", path);
        return false;
    }
    cvb_note("%s is finished already", path);
    *failures = count;
    return true;
}

static bool open_shard(cvb_destination *destination, const cvb_arguments *arguments,
                       cvb_shard_label label, cvb_error *error) {
    const char *path = cvb_option_text(arguments, "out");
    if (!parse_shard(cvb_option_text(arguments, "shard"), &label, error)) {
        return false;
    }
    if (path == NULL) {
        return cvb_fail(error, "--shard needs --out FILE, for merge to read");
    }
    destination->share = 1 / (double)label.count;
    destination->finished = is_finished(path, &label, &destination->failures);
    if (!destination->finished) {
        destination->shard = cvb_shard_create(path, &label, error);
    }
    return destination->finished || destination->shard != NULL;
}

static cvb_table_format format_of_name(const char *path, cvb_table_format usual) {
    const char *extension = path != NULL ? strrchr(path, '.') : NULL;
    if (extension != NULL && strcmp(extension, ".csv") == 0) {
        return CVB_FORMAT_CSV;
    }
    return extension != NULL && strcmp(extension, ".json") == 0 ? CVB_FORMAT_JSON : usual;
}

bool cvb_destination_open(cvb_destination *destination, const cvb_arguments *arguments,
                          const cvb_view *view, uint64_t run, cvb_table_format usual,
                          cvb_error *error) {
    *destination = (cvb_destination){.share = 1};
    const char *path = cvb_option_text(arguments, "out");
    if (path != NULL && !may_replace(path, cvb_option_given(arguments, "shard"), error)) {
        return false;
    }
    if (cvb_option_given(arguments, "shard")) {
        cvb_shard_label label = {.run = run, .format = cvb_select_format(arguments)};
        (void)snprintf(label.view, sizeof label.view, "%s", view->name);
        cvb_digest_text(&label.run, view->name);
        return open_shard(destination, arguments, label, error);
    }
    if (path != NULL) {
        destination->file = cvb_file_create(path, error);
        if (destination->file == NULL) {
            return false;
        }
    }
    const cvb_table_format format = cvb_option_given(arguments, "format")
                                        ? cvb_select_format(arguments)
                                        : format_of_name(path, usual);
    destination->writer = cvb_writer_open(
        path != NULL ? cvb_file_stream(destination->file) : stdout, format, view->schema);
    destination->sink = cvb_writer_sink(destination->writer);
    return true;
}

cvb_exit cvb_destination_close(cvb_destination *destination, bool written, cvb_error *error) {
    if (destination->writer != NULL) {
        written = cvb_end_table(destination->writer, written, error) == CVB_EXIT_OK;
    }
    if (written && destination->shard != NULL) {
        written = cvb_shard_commit(destination->shard, error);
    } else if (written && destination->file != NULL) {
        written = cvb_file_commit(destination->file, error);
    } else {
        cvb_shard_discard(destination->shard);
        cvb_file_discard(destination->file);
    }
    if (!written) {
        return CVB_EXIT_ERROR;
    }
    if (destination->failures > 0) {
        cvb_note("rows with the status fail: %zu", destination->failures);
    }
    return destination->failures > 0 ? CVB_EXIT_FAILED : CVB_EXIT_OK;
}

char *cvb_loading_options(const cvb_arguments *arguments) {
    cvb_words words = {0};
    const cvb_words *plugins = cvb_option_texts(arguments, "plugin");
    for (size_t i = 0; i < plugins->count; i++) {
        cvb_words_add(&words, "--plugin");
        cvb_words_add(&words, plugins->items[i]);
    }
    if (cvb_option_given(arguments, "peers")) {
        cvb_words_add(&words, "--peers");
    }
    char *quoted = cvb_shell_command(&words);
    char *options = cvb_format("%s%s", words.count > 0 ? " " : "", quoted);
    free(quoted);
    cvb_words_free(&words);
    return options;
}
