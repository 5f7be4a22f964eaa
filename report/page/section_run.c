#include "report/page/sections.h"

#include <string.h>

bool cvb_section_run(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const char *command = cvb_run_fact(results, "command");
    if (command == NULL) {
        return true;
    }
    static const cvb_shown_column columns[] = {{"key", CVB_COL_KEY}, {"value", CVB_COL_VALUE}, {0}};
    const cvb_rows run = results->rows[CVB_TABLE_RUN];
    cvb_rows facts = cvb_rows_like(run);
    for (size_t i = 0; i < run.count; i++) {
        if (strcmp(cvb_get_text(run.items[i], CVB_COL_KEY), "command") != 0) {
            facts.items[facts.count++] = run.items[i];
        }
    }
    cvb_page_section(page, "This run");
    cvb_page_details(page, "The machine and the build");
    cvb_page_rows(page, columns, facts);
    cvb_page_end_details(page);
    cvb_page_paragraph(page, NULL, "This command repeats it all:");
    cvb_page_command(page, command);
    return true;
}
