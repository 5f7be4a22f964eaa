#include "report/page/names.h"

#include "harness/support/memory.h"
#include "harness/tables/saved.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_IN_A_GROUP = 5 };

double cvb_names_index(cvb_results *results, cvb_field field, const char *name) {
    cvb_words *names = &results->names[field];
    const size_t index = cvb_words_find(names, name);
    if (index == names->count) {
        cvb_words_add(names, name);
    }
    return (double)index;
}

static cvb_method *find_method(cvb_results *results, const char *name, cvb_result *row) {
    const size_t known = results->names[CVB_FIELD_METHOD].count;
    row->of[CVB_FIELD_METHOD] = cvb_names_index(results, CVB_FIELD_METHOD, name);
    const size_t index = (size_t)row->of[CVB_FIELD_METHOD];
    results->methods = cvb_reserve(results->methods, &results->method_capacity, index + 1,
                                   sizeof *results->methods);
    if (index == known) {
        results->methods[index] = (cvb_method){.role = CVB_REPORT_GUEST};
    }
    return &results->methods[index];
}

/* Ends `name` at its last dot, and returns what followed. */
static const char *cut_last_part(char *name) {
    char *dot = strrchr(name, '.');
    if (dot == NULL) {
        return "";
    }
    *dot = '\0';
    return dot + 1;
}

bool cvb_names_kernel(cvb_results *results, const char *kernel, cvb_result *row, cvb_error *error) {
    kernel = kernel != NULL ? kernel : "";
    char *method = cvb_format("%s", kernel);
    const char *isa = cut_last_part(method);
    const size_t type = cvb_words_find(&results->names[CVB_FIELD_TYPE], cut_last_part(method));
    const bool sound = type < results->names[CVB_FIELD_TYPE].count;
    if (sound) {
        row->of[CVB_FIELD_KERNEL] = cvb_names_index(results, CVB_FIELD_KERNEL, kernel);
        row->of[CVB_FIELD_ROLE] = find_method(results, method, row)->role;
        row->of[CVB_FIELD_TYPE] = (double)type;
        row->of[CVB_FIELD_ISA] = cvb_names_index(results, CVB_FIELD_ISA, isa);
    }
    free(method);
    return sound || cvb_fail(error, "the kernel '%.200s' is not named method.type.isa", kernel);
}

static bool says(cvb_cell cell, const char *text) {
    return cell.filled && strcmp(cell.text, text) == 0;
}

static bool learn_kernel(void *context, const cvb_cell *cells, cvb_error *error) {
    cvb_results *results = context;
    cvb_result row = {0};
    if (!cvb_names_kernel(results, cells[CVB_KERNELS_NAME].text, &row, error)) {
        return false;
    }
    cvb_method *method = &results->methods[(size_t)row.of[CVB_FIELD_METHOD]];
    for (cvb_report_role role = 0; role < CVB_REPORT_ROLES; role++) {
        if (says(cells[CVB_KERNELS_ROLE], cvb_report_role_names[role])) {
            method->role = role;
        }
    }
    method->drifts = says(cells[CVB_KERNELS_DRIFTS], "yes");
    method->compensated = cells[CVB_KERNELS_FOLDS].integer > 1;
    if (cells[CVB_KERNELS_SUMMARY].filled) {
        method->summary =
            cvb_pool_keep(&results->pool, cvb_format("%s", cells[CVB_KERNELS_SUMMARY].text));
    }
    return true;
}

bool cvb_names_start(cvb_results *results, cvb_error *error) {
    results->names[CVB_FIELD_TYPE] = cvb_words_split("f32,f64", ',');
    results->names[CVB_FIELD_STATUS] = cvb_words_split("ok,skipped,overflow,fail", ',');
    cvb_table *kernels =
        cvb_saved_has(results->directory, "kernels.csv")
            ? cvb_saved_read(results->directory, "kernels.csv", &cvb_kernels_schema, error)
            : cvb_kernels_table();
    if (kernels == NULL) {
        return false;
    }
    const bool sound = cvb_table_send(kernels, (cvb_sink){learn_kernel, results}, error);
    cvb_table_free(kernels);
    return sound || cvb_fail(error, "%s/kernels.csv: %s", results->directory, error->message);
}

static void assign_styles(cvb_results *results) {
    size_t style = 0;
    for (cvb_report_role role = 0; role < CVB_REPORT_ROLES; role++) {
        style = role == CVB_REPORT_GUEST ? 0 : style;
        for (size_t i = 0; i < results->names[CVB_FIELD_METHOD].count; i++) {
            if (results->methods[i].role == role) {
                results->methods[i].style = style++;
            }
        }
    }
}

/* Deals the methods of the rows, which have one role, evenly into as few groups as will do. */
static void assign_groups(cvb_results *results, cvb_rows rows, const char *title) {
    const cvb_values methods = cvb_distinct(rows, CVB_FIELD_METHOD);
    const size_t groups = (methods.count + MOST_IN_A_GROUP - 1) / MOST_IN_A_GROUP;
    cvb_words *names = &results->names[CVB_FIELD_GROUP];
    for (size_t i = 0; i < rows.count; i++) {
        const size_t place = cvb_place(methods, rows.items[i]->of[CVB_FIELD_METHOD]);
        const size_t group = names->count + place * groups / methods.count;
        rows.items[i]->of[CVB_FIELD_GROUP] = (double)group;
    }
    for (size_t group = 0; group < groups; group++) {
        cvb_words_add(names, title);
    }
}

void cvb_names_finish(cvb_results *results) {
    static const char *const titles[] = {"classic methods", "contenders", "special methods",
                                         "plug-ins and peers"};
    assign_styles(results);
    for (cvb_source source = 0; source < CVB_SOURCE_COUNT; source++) {
        for (cvb_report_role role = 0; role < CVB_REPORT_ROLES; role++) {
            assign_groups(results, cvb_where(results->rows[source], CVB_FIELD_ROLE, role),
                          titles[role]);
        }
    }
}
