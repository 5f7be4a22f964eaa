#include "plots/series.h"

#include "harness/curves/values.h"

#include <stdlib.h>

enum { MOST_IN_A_GROUP = 5 };

/* As kernels.csv saves them. */
static const char *const role_names[CVB_SERIES_ROLES] = {"classic", "contender", "special",
                                                         "guest"};

static void add_kernel(cvb_table *kernels, const cvb_kernel_info *info, cvb_series_role role,
                       const cvb_traits *traits) {
    cvb_table_append(kernels,
                     CVB_CELLS([CVB_COL_KERNEL] = cvb_text(info->name),
                               [CVB_COL_ROLE] = cvb_text(role_names[role]),
                               [CVB_COL_DRIFTS] = cvb_yes_no(traits->growth != CVB_GROWTH_NONE),
                               [CVB_COL_FOLDS] = cvb_integer(traits->folds),
                               [CVB_COL_SUMMARY] = cvb_text(info->summary)));
}

cvb_table *cvb_kernels_table(cvb_evaluators known) {
    cvb_table *kernels = cvb_table_new(&cvb_schemas[CVB_TABLE_KERNELS]);
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        const cvb_traits *traits = cvb_kernel_traits(cvb_kernel_at(i));
        add_kernel(kernels, cvb_kernel_describe(cvb_kernel_at(i)), (cvb_series_role)traits->role,
                   traits);
    }
    for (size_t i = 0; i < known.count; i++) {
        if (known.items[i].kernel == NULL) {
            add_kernel(kernels, &known.items[i].info, CVB_SERIES_PLUGIN, &(cvb_traits){.folds = 1});
        }
    }
    return kernels;
}

/* ---- The legend ---- */

typedef struct method {
    cvb_row description; /* in the kernels table, or none */
    cvb_series_role role;
} method;

struct cvb_legend {
    cvb_words names[CVB_COLUMN_IDS]; /* each column's texts, by rank */
    method *methods;                 /* by the rank of their names */
    size_t method_count, method_capacity;
};

static cvb_cell ranked_text(const char *text, size_t rank) {
    return (cvb_cell){.type = CVB_CELL_TEXT, .rank = (uint32_t)rank, .text = text};
}

/* Sets the cell to this text, with the rank that it has in the legend or now gets. */
static size_t set_ranked(cvb_legend *legend, cvb_row row, cvb_column_id id, const char *text) {
    const size_t rank = cvb_words_find(&legend->names[id], text);
    if (rank == legend->names[id].count) {
        cvb_words_add(&legend->names[id], text);
    }
    cvb_set(row, id, ranked_text(text, rank));
    return rank;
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

/* Sets the parts of the row's kernel name. Returns its method, or NULL. */
static method *split_name(cvb_legend *legend, cvb_row row, cvb_error *error) {
    const char *kernel = cvb_get_text(row, CVB_COL_KERNEL);
    char *name = cvb_format("%s", kernel);
    const char *isa = cut_last_part(name);
    const bool sound = set_ranked(legend, row, CVB_COL_TYPE, cut_last_part(name)) < CVB_TYPES;
    const size_t rank = set_ranked(legend, row, CVB_COL_METHOD, name);
    set_ranked(legend, row, CVB_COL_ISA, isa);
    set_ranked(legend, row, CVB_COL_KERNEL, kernel);
    free(name);
    if (!sound) {
        cvb_fail(error, "the kernel '%.200s' is not named method.type.isa", kernel);
        return NULL;
    }
    if (rank == legend->method_count) {
        legend->methods =
            cvb_reserve(legend->methods, &legend->method_capacity, rank + 1, sizeof(method));
        legend->methods[legend->method_count++] = (method){.role = CVB_SERIES_PLUGIN};
    }
    return &legend->methods[rank];
}

cvb_legend *cvb_legend_new(cvb_table *kernels, cvb_error *error) {
    cvb_legend *legend = cvb_allocate(1, sizeof *legend);
    cvb_words_add(&legend->names[CVB_COL_TYPE], cvb_type_name(CVB_F32));
    cvb_words_add(&legend->names[CVB_COL_TYPE], cvb_type_name(CVB_F64));
    for (cvb_row row = {kernels, 0}; row.index < kernels->count; row.index++) {
        method *described = split_name(legend, row, error);
        if (described == NULL) {
            cvb_legend_free(legend);
            return NULL;
        }
        described->description = row;
        for (cvb_series_role role = CVB_SERIES_CLASSIC; role < CVB_SERIES_ROLES; role++) {
            if (strcmp(cvb_get_text(row, CVB_COL_ROLE), role_names[role]) == 0) {
                described->role = role;
            }
        }
    }
    return legend;
}

void cvb_legend_free(cvb_legend *legend) {
    if (legend != NULL) {
        for (size_t id = 0; id < CVB_COLUMN_IDS; id++) {
            cvb_words_free(&legend->names[id]);
        }
        free(legend->methods);
        free(legend);
    }
}

/* ---- The columns ---- */

/* Built-in methods are numbered by role and then by rank. Plug-ins have numbers of their own. */
static size_t style_of(const cvb_legend *legend, const method *own) {
    size_t style = 0;
    for (const method *other = legend->methods; other < legend->methods + legend->method_count;
         other++) {
        style += other->role == own->role
                     ? other < own
                     : other->role < own->role && own->role != CVB_SERIES_PLUGIN;
    }
    return style;
}

static bool check_row(cvb_row row, cvb_error *error) {
    const double time = cvb_value(row, CVB_COL_NS_PER_POINT);
    if (row.table->columns[CVB_COL_DEGREE] != NULL && cvb_is_blank(cvb_get(row, CVB_COL_DEGREE))) {
        return cvb_fail(error, "degree is not a count");
    }
    return !(time <= 0 || isinf(time)) || cvb_fail(error, "ns_per_point is not a time");
}

static bool add_to_row(cvb_legend *legend, cvb_row row, cvb_error *error) {
    static const cvb_column_id ranked[] = {CVB_COL_INPUT, CVB_COL_LAYOUT, CVB_COL_BASIS};
    static const cvb_column_id copied[] = {CVB_COL_DRIFTS, CVB_COL_FOLDS, CVB_COL_SUMMARY};
    const method *own = check_row(row, error) ? split_name(legend, row, error) : NULL;
    if (own == NULL) {
        return false;
    }
    for (size_t i = 0; i < sizeof ranked / sizeof *ranked; i++) {
        if (row.table->columns[ranked[i]] != NULL) {
            set_ranked(legend, row, ranked[i], cvb_get_text(row, ranked[i]));
        }
    }
    for (size_t i = 0; i < sizeof copied / sizeof *copied; i++) {
        cvb_set(row, copied[i], cvb_get(own->description, copied[i]));
    }
    cvb_set(row, CVB_COL_ROLE, ranked_text(role_names[own->role], own->role));
    cvb_set(row, CVB_COL_STYLE, cvb_integer(style_of(legend, own)));
    const double steps = cvb_value(row, CVB_COL_STEPS);
    const double time = cvb_value(row, CVB_COL_NS_PER_POINT);
    cvb_set(row, CVB_COL_STEP_SIZE, cvb_if(!isnan(steps), cvb_real(1 / steps)));
    if (row.table->columns[CVB_COL_NS_PER_POINT] != NULL) {
        char *name =
            cvb_format("%.0f %.0f %.0f %.0f", cvb_value(row, CVB_COL_INPUT),
                       cvb_value(row, CVB_COL_DEGREE), steps, cvb_value(row, CVB_COL_CURVES));
        set_ranked(legend, row, CVB_COL_CASE, name);
        free(name);
        cvb_set(row, CVB_COL_THROUGHPUT, cvb_if(!isnan(time), cvb_real(1000 / time)));
    }
    return true;
}

/* ISAs are ranked in the registry's order, which is by width. A method that was skipped throughout
 * keeps all its rows, so that the page can say so. */
static void mark_widest(const cvb_legend *legend, cvb_table *table) {
    uint32_t(*widest)[CVB_TYPES] = cvb_allocate(legend->method_count, sizeof *widest);
    for (int pass = 0; pass < 2; pass++) {
        for (cvb_row row = {table, 0}; row.index < table->count; row.index++) {
            const uint32_t own = cvb_get(row, CVB_COL_ISA).rank + 1;
            uint32_t *most =
                &widest[cvb_get(row, CVB_COL_METHOD).rank][cvb_get(row, CVB_COL_TYPE).rank];
            if (cvb_value(row, CVB_COL_STATUS) != CVB_ROW_SKIPPED && own > *most) {
                *most = own;
            }
            cvb_set(row, CVB_COL_WIDEST, cvb_integer(*most == 0 || *most == own));
        }
    }
    free(widest);
}

/* Deals the methods of each role evenly into as few groups as will do. */
static void assign_groups(cvb_table *table) {
    static const char *const titles[CVB_SERIES_ROLES] = {"classic methods", "contenders",
                                                         "special methods", "plug-ins and peers"};
    cvb_pool pool = {0};
    size_t first = 0;
    for (cvb_series_role role = CVB_SERIES_CLASSIC; role < CVB_SERIES_ROLES; role++) {
        const cvb_rows rows = cvb_where(cvb_all_rows(table, &pool), CVB_COL_ROLE, role);
        const cvb_values methods = cvb_distinct(rows, CVB_COL_METHOD);
        const size_t groups = (methods.count + MOST_IN_A_GROUP - 1) / MOST_IN_A_GROUP;
        for (size_t i = 0; i < rows.count; i++) {
            const size_t place = cvb_place(methods, cvb_value(rows.items[i], CVB_COL_METHOD));
            cvb_set(rows.items[i], CVB_COL_GROUP,
                    ranked_text(titles[role], first + place * groups / methods.count));
        }
        first += groups;
    }
    cvb_pool_free(&pool);
}

bool cvb_add_series_columns(cvb_legend *legend, cvb_table *table, cvb_error *error) {
    for (cvb_row row = {table, 0}; row.index < table->count; row.index++) {
        if (!add_to_row(legend, row, error)) {
            return cvb_fail(error, "row %zu: %s", row.index + 1, error->message);
        }
    }
    mark_widest(legend, table);
    assign_groups(table);
    return true;
}
