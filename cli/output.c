#include "cli/output.h"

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
 * hold hours of work, so only another shard may replace it. */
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

/* Whether the path holds this very shard. Counts its failures if so. */
static bool is_finished(const char *path, const cvb_shard_label *label, size_t *failures) {
    struct stat status;
    cvb_shard_results saved = {0};
    cvb_error ignored;
    const bool is_shard = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                          cvb_shard_read(path, &saved, &ignored);
    const bool same = is_shard && saved.label.run == label->run &&
                      saved.label.index == label->index && saved.label.count == label->count;
    if (is_shard) {
        cvb_note(same ? "%s is finished already"
                      : "%s holds another shard, which this one will replace",
                 path);
    }
    for (size_t i = 0; same && i < saved.count; i++) {
        *failures += saved.items[i].stats.status == CVB_ROW_FAIL;
    }
    cvb_shard_results_free(&saved);
    return same;
}

static bool open_shard(cvb_output *output, const cvb_arguments *arguments, cvb_shard_label label,
                       cvb_error *error) {
    const char *path = cvb_option_text(arguments, "out");
    if (!parse_shard(cvb_option_text(arguments, "shard"), &label, error)) {
        return false;
    }
    if (path == NULL) {
        return cvb_fail(error, "--shard needs --out FILE, for merge to read");
    }
    output->finished = is_finished(path, &label, &output->failures);
    if (!output->finished) {
        output->shard = cvb_shard_create(path, &label, error);
    }
    return output->finished || output->shard != NULL;
}

static cvb_table_format format_of_name(const char *path, cvb_table_format usual) {
    const char *extension = path != NULL ? strrchr(path, '.') : NULL;
    if (extension != NULL && strcmp(extension, ".csv") == 0) {
        return CVB_FORMAT_CSV;
    }
    return extension != NULL && strcmp(extension, ".json") == 0 ? CVB_FORMAT_JSON : usual;
}

static bool put_row(void *context, const cvb_cell *cells, cvb_error *error) {
    cvb_output *output = context;
    output->failures += cells[CVB_COL_STATUS].status == CVB_ROW_FAIL;
    return cvb_sink_put(cvb_writer_sink(output->writer), cells, error);
}

bool cvb_output_open(cvb_output *output, const cvb_arguments *arguments, const cvb_schema *schema,
                     cvb_table_format usual, cvb_error *error) {
    *output = (cvb_output){.sink = {put_row, output}};
    const char *path = cvb_option_text(arguments, "out");
    if (path != NULL) {
        output->file = may_replace(path, false, error) ? cvb_file_create(path, error) : NULL;
        if (output->file == NULL) {
            return false;
        }
    }
    const cvb_table_format format = cvb_option_given(arguments, "format")
                                        ? cvb_select_format(arguments)
                                        : format_of_name(path, usual);
    output->writer =
        cvb_writer_open(path != NULL ? cvb_file_stream(output->file) : stdout, format, schema);
    return true;
}

bool cvb_output_open_results(cvb_output *output, const cvb_arguments *arguments,
                             cvb_result_kind kind, uint64_t run, cvb_error *error) {
    if (!cvb_option_given(arguments, "shard")) {
        return cvb_output_open(output, arguments, cvb_result_schema(kind), CVB_FORMAT_TEXT, error);
    }
    *output = (cvb_output){0};
    const char *path = cvb_option_text(arguments, "out");
    cvb_shard_label label = {.run = run, .format = cvb_select_format(arguments), .kind = kind};
    cvb_digest_text(&label.run, cvb_result_kind_name(kind));
    return (path == NULL || may_replace(path, true, error)) &&
           open_shard(output, arguments, label, error);
}

cvb_exit cvb_output_close(cvb_output *output, bool written, cvb_error *error) {
    if (output->writer != NULL) {
        written = cvb_end_table(output->writer, written, error) == CVB_EXIT_OK;
    }
    if (written && output->shard != NULL) {
        output->failures = cvb_shard_failures(output->shard);
        written = cvb_shard_commit(output->shard, error);
    } else if (written && output->file != NULL) {
        written = cvb_file_commit(output->file, error);
    } else {
        cvb_shard_discard(output->shard);
        cvb_file_discard(output->file);
    }
    if (!written) {
        return CVB_EXIT_ERROR;
    }
    if (output->failures > 0) {
        cvb_note("rows with the status fail: %zu", output->failures);
    }
    return output->failures > 0 ? CVB_EXIT_FAILED : CVB_EXIT_OK;
}
