#include "cli/geometry/command.h"

#include "harness/support/memory.h"
#include "plots/drawing.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_DRAWN_PIECES = 10000 };

const cvb_option cvb_geometry_options[] = {
    {.name = "curve", .value = "IDS", .help = "only these curves or glyphs, such as A,'brace*'"},
    {.name = "type",
     .value = "TYPE",
     .help = "what the points are rounded to, on the way in and out",
     .fallback = "f64",
     .choices = "f64|f32"},
    {.name = "plot",
     .value = "FILE",
     .help = "draw the curves, their control polygons and the result, as .svg or .png"},
    {0}};

static void draw_mark(void *drawing, cvb_mark mark) {
    cvb_drawing_add(drawing, mark.kind, mark.x, mark.y, mark.continues,
                    mark.labelled ? mark.value : (double)NAN);
}

static bool draw_inputs(const cvb_listing *listing, cvb_error *error) {
    const cvb_scene *other = listing->other;
    const size_t pieces = listing->scene->piece_count + (other != NULL ? other->piece_count : 0);
    if (pieces > MOST_DRAWN_PIECES) {
        return cvb_fail(error, "--plot draws at most %d pieces, not %zu: choose some with --curve",
                        MOST_DRAWN_PIECES, pieces);
    }
    const bool drawn =
        cvb_mark_scene(listing, listing->scene, other != NULL ? "first input" : "curve", error) &&
        (other == NULL || cvb_mark_scene(listing, other, "second input", error));
    cvb_drawing_end_input(listing->context);
    return drawn;
}

static bool save_picture(const cvb_arguments *arguments, const cvb_listing *listing,
                         cvb_error *error) {
    const char *first = listing->scene->input->name;
    const char *second = listing->other != NULL ? listing->other->input->name : NULL;
    char *title = cvb_format("%s: %s%s%s", cvb_command_line(arguments)->items[1], first,
                             second != NULL ? " and " : "", second != NULL ? second : "");
    const bool saved = cvb_drawing_save(listing->context, title, listing->scene->input->y_down,
                                        cvb_option_text(arguments, "plot"), error);
    free(title);
    return saved;
}

static cvb_exit print(const cvb_arguments *arguments, cvb_lister *list, cvb_table_id table,
                      cvb_listing listing, cvb_error *error) {
    const bool plot = cvb_option_given(arguments, "plot");
    cvb_schema schema = cvb_schemas[table];
    cvb_schema_drop(&schema, CVB_COL_X + listing.scene->dim, CVB_COL_X4);
    if (!listing.scene->rational) {
        cvb_schema_drop(&schema, CVB_COL_WEIGHT, CVB_COL_WEIGHT);
    }
    cvb_writer *writer = cvb_begin_table(arguments, &schema);
    listing.sink = cvb_writer_sink(writer);
    listing.mark = plot ? draw_mark : NULL;
    listing.context = plot ? cvb_drawing_new() : NULL;
    const bool done = (!plot || draw_inputs(&listing, error)) && list(&listing, error) &&
                      (!plot || save_picture(arguments, &listing, error));
    cvb_drawing_free(listing.context);
    return cvb_end_table(writer, done, error);
}

cvb_exit cvb_run_listing(const cvb_arguments *arguments, cvb_lister *list, cvb_table_id table,
                         cvb_listing listing, cvb_error *error) {
    const cvb_words *paths = cvb_operands(arguments);
    const size_t count = paths->count > 1 ? 2 : 1;
    const cvb_type type = cvb_option_choice(arguments, "type") == 1 ? CVB_F32 : CVB_F64;
    cvb_input *inputs[2] = {NULL, NULL};
    cvb_scene scenes[2] = {{0}, {0}};
    bool ready = true;
    for (size_t i = 0; ready && i < count; i++) {
        const char *ids = cvb_option_text(arguments, i == 0 ? "curve" : "with");
        inputs[i] = cvb_load_input(arguments, paths->items[i], error);
        ready = inputs[i] != NULL && cvb_scene_open(&scenes[i], inputs[i], type, ids, error);
    }
    listing.scene = &scenes[0];
    listing.other = count > 1 ? &scenes[1] : NULL;
    const cvb_exit status = ready ? print(arguments, list, table, listing, error) : CVB_EXIT_ERROR;
    for (size_t i = 0; i < count; i++) {
        cvb_scene_close(&scenes[i]);
        cvb_input_free(inputs[i]);
    }
    return status;
}
