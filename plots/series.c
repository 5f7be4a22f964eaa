#include "plots/series.h"

#include "harness/curves/values.h"
#include "plots/plot.h"

#include <stdlib.h>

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
    bool trap;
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

bool cvb_is_trap(const char *name) {
    const cvb_kernel *kernel =
        cvb_kernel_for_isa(&(cvb_kernel_info){.method = name, .type = CVB_F64}, "scalar");
    return kernel != NULL && cvb_kernel_traits(kernel)->trap;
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
        legend->methods[legend->method_count++] = (method){
            .role = CVB_SERIES_PLUGIN, .trap = cvb_is_trap(cvb_get_text(row, CVB_COL_METHOD))};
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

/* Built-in methods are numbered by role and then by rank. Plug-ins have dashed looks of their own,
 * which start after the colours of the classic methods. */
static size_t style_of(const cvb_legend *legend, const method *own) {
    size_t style = own->role == CVB_SERIES_PLUGIN ? 2 * CVB_COLOURS + 4 : 0;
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

static bool add_kernel_columns(cvb_legend *legend, cvb_row row, cvb_error *error) {
    static const cvb_column_id copied[] = {CVB_COL_DRIFTS, CVB_COL_FOLDS, CVB_COL_SUMMARY};
    const method *own = split_name(legend, row, error);
    if (own == NULL) {
        return false;
    }
    for (size_t i = 0; i < sizeof copied / sizeof *copied; i++) {
        cvb_set(row, copied[i], cvb_get(own->description, copied[i]));
    }
    cvb_set(row, CVB_COL_ROLE, ranked_text(role_names[own->role], own->role));
    cvb_set(row, CVB_COL_TRAP, cvb_integer(own->trap));
    cvb_set(row, CVB_COL_STYLE, cvb_integer(style_of(legend, own)));
    return true;
}

static void add_quotient(cvb_row row, cvb_column_id id, double numerator, cvb_column_id divisor) {
    const double quotient = numerator / cvb_value(row, divisor);
    if (isfinite(quotient)) {
        cvb_set(row, id, cvb_real(quotient));
    }
}

/* Only the texts of the table's own schema are ranked here, since split_name ranks its own. */
static void add_other_columns(cvb_legend *legend, cvb_row row) {
    for (const cvb_column *column = row.table->schema.columns; column->id != CVB_NO_COLUMN;
         column++) {
        const cvb_column_list ranked = {{CVB_COL_INPUT, CVB_COL_LAYOUT, CVB_COL_BASIS, CVB_COL_MODE,
                                         CVB_COL_SHAPE, CVB_COL_OPERATION, CVB_COL_METHOD,
                                         CVB_COL_TYPE}};
        if (column->type == CVB_CELL_TEXT && cvb_list_has(ranked, column->id)) {
            set_ranked(legend, row, column->id, cvb_get_text(row, column->id));
        }
    }
    add_quotient(row, CVB_COL_STEP_SIZE, 1, CVB_COL_STEPS);
    add_quotient(row, CVB_COL_THROUGHPUT, 1000, CVB_COL_NS_PER_POINT);
    add_quotient(row, CVB_COL_SEGMENTS_PER_CURVE, cvb_value(row, CVB_COL_SEGMENTS), CVB_COL_CURVES);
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

bool cvb_add_series_columns(cvb_legend *legend, cvb_table *table, cvb_error *error) {
    /* The methods of a geometric operation are no kernels, so they get a legend of their own. */
    const bool kernels = cvb_schema_find(&table->schema, CVB_COL_KERNEL) != NULL;
    cvb_legend *own = kernels ? NULL : cvb_allocate(1, sizeof *own);
    bool sound = true;
    for (cvb_row row = {table, 0}; sound && row.index < table->count; row.index++) {
        sound = (check_row(row, error) && (!kernels || add_kernel_columns(legend, row, error))) ||
                cvb_fail(error, "row %zu: %s", row.index + 1, error->message);
        add_other_columns(kernels ? legend : own, row);
    }
    if (sound && kernels) {
        mark_widest(legend, table);
    }
    cvb_legend_free(own);
    return sound;
}

bool cvb_add_own_series_columns(cvb_table *table, cvb_error *error) {
    cvb_table *kernels = cvb_kernels_table((cvb_evaluators){0});
    cvb_legend *legend = cvb_legend_new(kernels, error);
    const bool added = legend != NULL && cvb_add_series_columns(legend, table, error);
    cvb_legend_free(legend);
    cvb_table_free(kernels);
    return added;
}

double cvb_curve_count(cvb_rows rows) {
    const cvb_rows batches =
        cvb_largest_of_each(rows, CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_DEGREE), CVB_COL_CURVES);
    double count = 0;
    for (size_t i = 0; i < batches.count; i++) {
        count += cvb_value(batches.items[i], CVB_COL_CURVES);
    }
    return count;
}
