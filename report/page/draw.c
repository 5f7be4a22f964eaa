#include "report/page/draw.h"

#include "harness/support/progress.h"
#include "report/page/sections.h"

static cvb_section *const sections[] = {cvb_section_findings,     cvb_section_patches,
                                        cvb_section_every_series, cvb_section_first_methods,
                                        cvb_section_shapes,       cvb_section_other_methods,
                                        cvb_section_picks,        cvb_section_curves,
                                        cvb_section_accuracy,     cvb_section_speed,
                                        cvb_section_flattening,   cvb_section_tables,
                                        cvb_section_run};

bool cvb_report_check(cvb_folder *folder, cvb_error *error) {
    if (cvb_folder_claim(folder, CVB_PAGE_FILE, error) == NULL) {
        return false;
    }
    if (!cvb_plot_check_gnuplot(CVB_PICTURE_SVG, error) ||
        !cvb_plot_check_gnuplot(CVB_PICTURE_PNG, error)) {
        cvb_note("warning: %s. The tables will be saved without a page", error->message);
    }
    return true;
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

cvb_page_outcome cvb_report_draw(const char *directory, cvb_folder *folder, cvb_error *error) {
    cvb_results *results = cvb_results_load(directory, error);
    if (results == NULL) {
        return CVB_PAGE_FAILED;
    }
    cvb_page *page = cvb_page_new("curvebench report", subtitle(results));
    bool built = true;
    for (size_t i = 0; built && i < sizeof sections / sizeof *sections; i++) {
        built = sections[i](results, page, error);
    }
    const cvb_page_outcome outcome = !built                                ? CVB_PAGE_FAILED
                                     : !cvb_page_draw(page, error)         ? CVB_PAGE_NOT_DRAWN
                                     : cvb_page_write(page, folder, error) ? CVB_PAGE_WRITTEN
                                                                           : CVB_PAGE_FAILED;
    cvb_page_free(page);
    cvb_results_free(results);
    return outcome;
}
