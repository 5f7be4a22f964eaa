#include "cli/command.h"
#include "harness/support/progress.h"
#include "report/page/draw.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool draw(const char *path, cvb_error *error) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return cvb_fail(error, "cannot read %s: %s", path, strerror(errno));
    }
    if (!S_ISDIR(status.st_mode)) {
        return cvb_fail(error,
                        "%s is not a folder: put a table into one as accuracy.csv, drift.csv or "
                        "bench.csv, and name the folder",
                        path);
    }
    cvb_folder *folder = cvb_folder_create(path, CVB_FOLDER_UPDATE, error);
    if (folder == NULL || !cvb_report_draw(path, folder, error)) {
        cvb_folder_discard(folder);
        return false;
    }
    return cvb_folder_commit(folder, error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    const char *path = cvb_operands(arguments)->items[0];
    if (!draw(path, error)) {
        return CVB_EXIT_ERROR;
    }
    cvb_note("wrote %s/index.html", path);
    return CVB_EXIT_OK;
}

const cvb_command cvb_command_plot = {
    .name = "plot",
    .summary = "draw the plots and the page again, from saved tables",
    .operands = "DIR",
    .description = "Draws from the tables in DIR alone, and measures nothing. DIR is a report, or "
                   "any folder with an accuracy.csv, drift.csv or bench.csv, as those commands and "
                   "merge write them.",
    .examples = "mkdir -p sweep && curvebench accuracy --kernel forward.f32.best --family uniform "
                "--degree 2-4 --steps 10,100,1000 --format csv > sweep/accuracy.csv\n"
                "curvebench plot sweep",
    .run = run};
