#include "harness/curves/readers/cff.h"

#include FT_OUTLINE_H
#include <stdlib.h>

#if !HB_VERSION_ATLEAST(7, 0, 0)
#define hb_font_draw_glyph hb_font_get_glyph_shape
#endif

static cvb_xy point_at(float x, float y) {
    return (cvb_xy){(double)x, (double)y};
}

static void move_to(hb_draw_funcs_t *drawing, void *pen, hb_draw_state_t *state, float x, float y,
                    void *data) {
    (void)drawing, (void)state, (void)data;
    cvb_pen_close(pen);
    cvb_pen_move(pen, point_at(x, y));
}

static void line_to(hb_draw_funcs_t *drawing, void *pen, hb_draw_state_t *state, float x, float y,
                    void *data) {
    (void)drawing, (void)state, (void)data;
    cvb_pen_line_unless_there(pen, point_at(x, y));
}

static void cubic_to(hb_draw_funcs_t *drawing, void *pen, hb_draw_state_t *state, float x1,
                     float y1, float x2, float y2, float x, float y, void *data) {
    (void)drawing, (void)state, (void)data;
    cvb_pen_bezier(pen, (cvb_xy[]){point_at(x1, y1), point_at(x2, y2), point_at(x, y)}, 3);
}

cvb_cff cvb_cff_open(FT_Face face) {
    hb_face_t *tables = hb_ft_face_create(face, NULL);
    const cvb_cff cff = {hb_font_create(tables), hb_draw_funcs_create(), 0};
    hb_face_destroy(tables);
    hb_draw_funcs_set_move_to_func(cff.drawing, move_to, NULL, NULL);
    hb_draw_funcs_set_line_to_func(cff.drawing, line_to, NULL, NULL);
    hb_draw_funcs_set_cubic_to_func(cff.drawing, cubic_to, NULL, NULL);
    return cff;
}

void cvb_cff_close(cvb_cff *cff) {
    hb_draw_funcs_destroy(cff->drawing);
    hb_font_destroy(cff->font);
}

/* Both libraries give whole units, and round in their own ways. */
static bool is_near(long a, long b) {
    return labs(a - b) <= 2;
}

bool cvb_cff_draw(cvb_cff *cff, unsigned glyph, const FT_Outline *outline, cvb_pen *pen) {
    FT_BBox box;
    hb_glyph_extents_t extents;
    FT_Outline_Get_CBox(outline, &box);
    const bool agrees =
        hb_font_get_glyph_extents(cff->font, glyph, &extents) &&
        is_near(extents.x_bearing, box.xMin) && is_near(extents.y_bearing, box.yMax) &&
        is_near(extents.width, box.xMax - box.xMin) && is_near(extents.height, box.yMin - box.yMax);
    if (agrees) {
        hb_font_draw_glyph(cff->font, glyph, cff->drawing, pen);
    }
    cff->not_drawn += !agrees && outline->n_points > 0 ? 1 : 0;
    return agrees;
}
