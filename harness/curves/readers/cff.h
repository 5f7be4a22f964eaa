/* CFF outlines through HarfBuzz, which keeps their fractions to binary32. FreeType drops them. */
#ifndef CVB_HARNESS_CURVES_READERS_CFF_H
#define CVB_HARNESS_CURVES_READERS_CFF_H

#include "harness/curves/readers/pen.h"

#include <hb-ft.h>

typedef struct cvb_cff {
    hb_font_t *font;
    hb_draw_funcs_t *drawing;
    size_t not_drawn; /* glyphs */
} cvb_cff;

cvb_cff cvb_cff_open(FT_Face face);
void cvb_cff_close(cvb_cff *cff); /* takes {0} */

/* Draws the glyph, or returns false if it does not lie where FreeType's outline does. HarfBuzz
 * reports no errors, and applies no font matrix. */
bool cvb_cff_draw(cvb_cff *cff, unsigned glyph, const FT_Outline *outline, cvb_pen *pen);

#endif
