/* Every glyph's outline, in font units, unhinted. */
#include "harness/curves/readers/cff.h"
#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_FONT_FORMATS_H
#include FT_OUTLINE_H
#include <stdlib.h>
#include <string.h>

/* FT_Error_String is empty in most builds; this is FreeType's own way to get the texts. */
static const char *describe(FT_Error code) {
#undef FTERRORS_H_
#define FT_ERROR_START_LIST switch (FT_ERROR_BASE(code)) {
#define FT_ERRORDEF(name, value, text)                                                             \
    case value:                                                                                    \
        return text;
#define FT_ERROR_END_LIST                                                                          \
    default:                                                                                       \
        break;                                                                                     \
        }
#include FT_ERRORS_H
    return "unknown error";
}

/* TrueType's implied on-curve points lie half way between two control points. FreeType computes
 * them in integers, so it is asked for doubled coordinates, which keeps them exact. */
enum { DOUBLING_SHIFT = 1 };

static cvb_xy halved(const FT_Vector *point) {
    return (cvb_xy){(double)point->x / 2, (double)point->y / 2};
}

static int move_to(const FT_Vector *to, void *pen) {
    cvb_pen_close(pen);
    cvb_pen_move(pen, halved(to));
    return 0;
}

/* FreeType may close a contour with a line of length zero. */
static int line_to(const FT_Vector *to, void *pen) {
    cvb_pen_line_unless_there(pen, halved(to));
    return 0;
}

static int quadratic_to(const FT_Vector *control, const FT_Vector *to, void *pen) {
    cvb_pen_bezier(pen, (cvb_xy[]){halved(control), halved(to)}, 2);
    return 0;
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *pen) {
    cvb_pen_bezier(pen, (cvb_xy[]){halved(first), halved(second), halved(to)}, 3);
    return 0;
}

static char *glyph_id(FT_Face face, FT_UInt glyph, const char *prefix) {
    char name[128] = "";
    if (!FT_HAS_GLYPH_NAMES(face) || FT_Get_Glyph_Name(face, glyph, name, sizeof name) != 0 ||
        name[0] == '\0') {
        return cvb_format("%sglyph%u", prefix, glyph);
    }
    for (char *at = name; *at != '\0'; at++) {
        *at = (char)(*at >= ' ' && *at <= '~' ? *at : '?'); /* the formats allow only ASCII */
    }
    return cvb_format("%s%s", prefix, name);
}

/* `cff` is NULL for other outlines. */
static bool read_glyph(const cvb_reading *reading, FT_Face face, cvb_cff *cff, FT_UInt glyph,
                       cvb_error *error) {
    static const FT_Outline_Funcs drawing = {move_to,  line_to,        quadratic_to,
                                             cubic_to, DOUBLING_SHIFT, 0};
    char *id = glyph_id(face, glyph, reading->prefix);
    cvb_pen pen = {
        .builder = reading->builder, .name = id, .transform = CVB_IDENTITY, .error = error};
    FT_Error code = FT_Load_Glyph(face, glyph, FT_LOAD_NO_SCALE);
    if (code == 0 && face->glyph->format == FT_GLYPH_FORMAT_OUTLINE) {
        if (cff == NULL || !cvb_cff_draw(cff, glyph, &face->glyph->outline, &pen)) {
            code = FT_Outline_Decompose(&face->glyph->outline, &drawing, &pen);
        }
        cvb_pen_close(&pen);
    }
    if (code != 0) {
        cvb_fail(error, "%s: broken font: glyph %u (%s): %s", reading->path, glyph, id,
                 describe(code));
    }
    free(id);
    return code == 0 && !pen.failed;
}

static bool read_face(const cvb_reading *reading, FT_Face face, cvb_error *error) {
    if (!FT_IS_SCALABLE(face)) {
        return cvb_fail(error,
                        "%s: the font has no outlines: it is cut short, or holds only bitmaps",
                        reading->path);
    }
    if (face->num_faces > 1) {
        cvb_warn(reading->options, "%s: left out all but the first of its %ld faces", reading->path,
                 face->num_faces);
    }
    cvb_builder_at(reading->builder, reading->path, 0);
    const bool is_cff = strcmp(FT_Get_Font_Format(face), "CFF") == 0;
    cvb_cff cff = is_cff ? cvb_cff_open(face) : (cvb_cff){0};
    bool read = true;
    for (FT_Long glyph = 0; read && glyph < face->num_glyphs; glyph++) {
        read = read_glyph(reading, face, is_cff ? &cff : NULL, (FT_UInt)glyph, error);
    }
    if (read && cff.not_drawn > 0) {
        cvb_warn(reading->options, "%s: read %zu glyphs in whole font units, without any fractions",
                 reading->path, cff.not_drawn);
    }
    cvb_cff_close(&cff);
    return read;
}

bool cvb_read_font(const cvb_reading *reading, cvb_error *error) {
    FT_Library library = NULL;
    FT_Face face = NULL;
    FT_Error code = FT_Init_FreeType(&library);
    code = code != 0 ? code : FT_New_Face(library, reading->path, 0, &face);
    const bool read = code == 0
                          ? read_face(reading, face, error)
                          : cvb_fail(error, "%s: broken font: %s", reading->path, describe(code));
    FT_Done_FreeType(library);
    return read;
}
