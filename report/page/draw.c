#include "report/page/draw.h"

#include "report/page/sections.h"

static cvb_section *const sections[] = {
    cvb_section_findings, cvb_section_curves,     cvb_section_patches, cvb_section_accuracy,
    cvb_section_speed,    cvb_section_flattening, cvb_section_tables,  cvb_section_run};

bool cvb_report_check(cvb_folder *folder, cvb_error *error) {
    return cvb_folder_claim(folder, CVB_PAGE_FILE, error) != NULL && cvb_plot_check_gnuplot(error);
}

static const char *subtitle(const cvb_results *results) {
    static const struct {
        const char *key, *label;
    } parts[] = {{"inputs", ""},
                 {"basis", "basis "},
                 {"derivative", "derivative "},
                 {"cpu", ""},
                 {"not on this CPU", "skipped, as this CPU lacks it: "},
                 {"date", ""}};
    const char *text = "";
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        const char *fact = cvb_run_fact(results, parts[i].key);
        if (fact != NULL) {
            text = cvb_pool_format(results->pool, "%s%s%s%s", text, text[0] != '\0' ? " · " : "",
                                   parts[i].label, fact);
        }
    }
    return text;
}

bool cvb_report_draw(const char *directory, cvb_folder *folder, cvb_error *error) {
    cvb_results *results = cvb_results_load(directory, error);
    if (results == NULL) {
        return false;
    }
    cvb_page *page = cvb_page_new("curvebench report", subtitle(results));
    bool drawn = true;
    for (size_t i = 0; drawn && i < sizeof sections / sizeof *sections; i++) {
        drawn = sections[i](results, page, error);
    }
    drawn = drawn && cvb_page_write(page, folder, error);
    cvb_page_free(page);
    cvb_results_free(results);
    return drawn;
}
