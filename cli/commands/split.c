/* Every piece as Bezier curves, cut where asked. The rows read back as an input. */
#include "cli/geometry/listing.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "reference/rounding.h"

#include <stdlib.h>

static bool put_part(const cvb_listing *listing, const char *id, double from, double to,
                     const cvb_polygon *part, cvb_error *error) {
    bool sent = true;
    for (unsigned k = 0; sent && k <= part->degree; k++) {
        cvb_cell row[CVB_COLUMN_IDS] = {[CVB_COL_CURVE] = cvb_text(id),
                                        [CVB_COL_FROM] = cvb_real(from),
                                        [CVB_COL_TO] = cvb_real(to),
                                        [CVB_COL_WEIGHT] = cvb_real(part->weight[k])};
        sent = cvb_put_point(listing, row, part->point[k], error);
        cvb_drawing_add(listing->drawing, (cvb_mark){.x = part->point[k][0],
                                                     .y = part->point[k][1],
                                                     .kind = "polygons of the parts",
                                                     .continues = k > 0});
    }
    return sent;
}

/* `cuts` are those inside this piece. */
static bool list_piece(const cvb_listing *listing, const cvb_piece *piece, const double *cuts,
                       size_t count, size_t *number, cvb_error *error) {
    const cvb_curves curves = cvb_scene_batch(listing->scene, piece);
    double *local = cvb_allocate(count + 1, sizeof *local);
    void *parts =
        cvb_allocate((count + 1) * (curves.degree + 1) * cvb_point_width(&curves), sizeof(double));
    for (size_t i = 0; i < count; i++) {
        local[i] = (cuts[i] - piece->start) / (piece->end - piece->start);
    }
    bool sent =
        cvb_scene_check(listing->scene, piece, cvb_split_at(&curves, local, count, parts), error);
    for (size_t i = 0; sent && i <= count; i++) {
        char *id =
            cvb_format("%s/%zu", listing->scene->input->curves[piece->curve].id, (*number)++);
        cvb_polygon part;
        cvb_polygon_read(&curves, parts, i, &part);
        sent = put_part(listing, id, i > 0 ? cuts[i - 1] : piece->start,
                        i < count ? cuts[i] : piece->end, &part, error);
        if (i > 0) {
            cvb_drawing_add(
                listing->drawing,
                (cvb_mark){.x = part.point[0][0], .y = part.point[0][1], .kind = "cut"});
        }
        free(id);
    }
    free(parts);
    free(local);
    return sent;
}

/* A cut at a join changes nothing; one at an end of the curve leaves a part that is a point. */
static bool list_curve(const cvb_listing *listing, const cvb_curve *curve, cvb_error *error) {
    const cvb_piece *pieces = cvb_scene_pieces(listing->scene, curve);
    const double *cuts = listing->cuts;
    const double *end = cuts + listing->cut_count;
    size_t number = 0;
    bool sent = true;
    for (size_t k = 0; sent && k < curve->piece_count; k++) {
        while (k > 0 && cuts < end && *cuts == pieces[k].start) {
            cuts++;
        }
        size_t count = 0;
        while (cuts + count < end && (cuts[count] < pieces[k].end || k + 1 == curve->piece_count)) {
            count++;
        }
        sent = list_piece(listing, &pieces[k], cuts, count, &number, error);
        cuts += count;
    }
    return sent;
}

static bool list_parts(const cvb_listing *listing, cvb_error *error) {
    const cvb_scene *scene = listing->scene;
    bool sent = true;
    for (size_t i = 0; sent && i < scene->curve_count * listing->cut_count; i++) {
        sent = cvb_curve_locate(scene->input, scene->curves[i / listing->cut_count],
                                listing->cuts[i % listing->cut_count], error) != NULL;
    }
    for (size_t i = 0; sent && i < scene->curve_count; i++) {
        sent = list_curve(listing, cvb_scene_curve(scene, i), error);
    }
    return sent;
}

/* ---- The command ---- */

static const cvb_option options[] = {{.name = "at",
                                      .value = "T,...",
                                      .help = "where to cut, as numbers or fractions such as 1/3",
                                      .fallback = "0.5"},
                                     {0}};

static bool read_cuts(const cvb_words *words, double *cuts, cvb_error *error) {
    bool valid = true;
    mpq_t t;
    mpq_init(t);
    for (size_t i = 0; valid && i < words->count; i++) {
        const char *text = words->items[i];
        valid = (cvb_scan_rational(&text, t) && *text == '\0') ||
                cvb_fail(error, "--at: '%s' is not a finite number or a fraction", words->items[i]);
        cuts[i] = valid ? cvb_round_rational(t).head : 0;
    }
    mpq_clear(t);
    cvb_sort_numbers(cuts, words->count);
    return valid;
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_words words = cvb_words_split(cvb_option_text(arguments, "at"), ',');
    double *cuts = cvb_allocate(words.count, sizeof *cuts);
    const cvb_listing listing = {.cuts = cuts, .cut_count = words.count};
    const cvb_exit status =
        read_cuts(&words, cuts, error)
            ? cvb_run_listing(arguments, list_parts, CVB_TABLE_SPLIT, listing, error)
            : CVB_EXIT_ERROR;
    free(cuts);
    cvb_words_free(&words);
    return status;
}

const cvb_command cvb_command_split = {
    .name = "split",
    .summary = "curves cut at any t, as Bezier control points",
    .operands = "INPUT",
    .description =
        "Cuts each curve at the given parameters and at its joins, and prints every part as a "
        "Bezier curve named ID/0, ID/1, ..., with the range of t that it covers. End points are "
        "kept exactly, and neighbours share their point. The table reads back as an input.",
    .examples = "curvebench split curve.csv --at 1/3,0.75 --plot parts.svg\n"
                "curvebench split points.csv --basis catmull-rom --at 2.5 --format csv",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
