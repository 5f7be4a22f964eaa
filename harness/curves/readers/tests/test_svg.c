#include "harness/curves/random.h"
#include "harness/curves/readers/tests/outcome.h"
#include "harness/support/memory.h"

#include <math.h>

/* Takes the text, and frees it. */
static outcome read_document(char *text) {
    const outcome result = read_bytes("t.svg", text, strlen(text), (cvb_read_options){0});
    free(text);
    return result;
}

static outcome read_body(const char *body) {
    return read_document(
        cvb_format("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 100'\n"
                   "xmlns:l='http://www.w3.org/1999/xlink'>%s</svg>",
                   body));
}

static outcome read_path(const char *data) {
    return read_document(cvb_format("<svg><path id='p' d='%s'/></svg>", data));
}

#define W "*0.70710678"

static void path_data_follows_the_grammar(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"M1.2.3L4-5", "p: 1.2,0.3 4,-5"},
        {"M0 8C3 3 6 3 9 8T18 8", "p: 0,8 3,3 6,3 9,8 / 9,8 9,8 18,8"},
        {"M0 0Q1 1 2 0t2 0 2 0", "p: 0,0 1,1 2,0 / 2,0 3,-1 4,0 / 4,0 5,1 6,0"},
        {"m1 1c0 1 1 1 1 0s1-1 1 0", "p: 1,1 1,2 2,2 2,1 / 2,1 2,0 3,0 3,1"},
        {"M0 0Q1 1 2 0S3 1 4 0", "p: 0,0 1,1 2,0 / 2,0 2,0 3,1 4,0"},
        {"m1 1 1e1,0,0+1E-1", "p: 1,1 11,1 / 11,1 11,1.1"},
        {"M1 1H3V4zv2M9 9m1 1h1",
         "p: 1,1 3,1 / 3,1 3,4 / 3,4 1,1 z; p#2: 1,1 1,3; p#3: 10,10 11,10"},
        {"M20,12h-5a5,5 0 115,5z", "p: 20,12 15,12 / 15,12*1 15,7" W " 20,7*1 / 20,7*1 25,7" W
                                   " 25,12*1 / 25,12*1 25,17" W " 20,17*1 / 20,17 20,12 z"},
        {"M0 0A.1 -.1 0 0 0 2 0", "p: 0,0*1 0,1" W " 1,1*1 / 1,1*1 2,1" W " 2,0*1"},
        {"M0 0A0 1 0 0 0 2 0A1 1 0 1 1 2 0", "p: 0,0 2,0"},
        {"M0 0A1e20 1e20 0 0 1 2 0", "p: 0,0*1 1,-1e-20*1 2,0*1"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const outcome result = read_path(cases[i][0]);
        assert_string_equal(result.warnings.message, "");
        assert_curves(result, cases[i][1]);
    }
}

static void a_broken_path_keeps_what_came_before_and_warns(void **state) {
    (void)state;
    static const char *const tails[] = {"L3",     "#90",   " 3 4e", "L0x10 1",
                                        "Linf 1", ",L3 4", "L,3 4", "A1 1 0 2 0 3 4"};
    for (size_t i = 0; i < COUNT(tails); i++) {
        char *data = cvb_format("M0 0 1 2%s", tails[i]);
        const outcome result = read_path(data);
        free(data);
        assert_says(&result.warnings, "t.svg:1: <path> is broken");
        assert_curves(result, i == 2 ? "p: 0,0 1,2 / 1,2 3,4" : "p: 0,0 1,2");
    }
    assert_curves(read_path("L1 2 3 4"), "");
}

/* The ellipse about the origin with these radii and this turn of its axes, at a parametric
 * angle. */
static void on_ellipse(const double *shape, double angle, double *point) {
    const double x = shape[0] * cos(angle);
    const double y = shape[1] * sin(angle);
    point[0] = x * cos(shape[2]) - y * sin(shape[2]);
    point[1] = x * sin(shape[2]) + y * cos(shape[2]);
}

static void arcs_lie_on_their_ellipse_and_go_the_right_way_round(void **state) {
    (void)state;
    cvb_random random = {1};
    for (int trial = 0; trial < 200; trial++) {
        const double shape[] = {1 + cvb_random_unit(&random), 3, 7 * cvb_random_signed(&random)};
        const double start = 4 * cvb_random_signed(&random);
        /* The centre is ill-conditioned near a half turn and a whole one. */
        const double sweep = (trial % 4 - 2) * M_PI + 0.1 + 2.9 * cvb_random_unit(&random);
        double from[2];
        double to[2];
        on_ellipse(shape, start, from);
        on_ellipse(shape, start + sweep, to);
        char *data =
            cvb_format("M%.17g %.17gA%.17g 3 %.17g %d %d %.17g %.17g", from[0], from[1], shape[0],
                       shape[2] * 180 / M_PI, fabs(sweep) > M_PI, sweep > 0, to[0], to[1]);
        cvb_input *input = read_path(data).input;
        const cvb_curves *conics = &input->batches[0].curves;
        for (size_t i = 0; i < conics->count; i++) {
            const double *p = (const double *)conics->control + 9 * i;
            double middle[2];
            on_ellipse(shape, start + sweep * ((double)i + 0.5) / (double)conics->count, middle);
            for (size_t d = 0; d < 2; d++) {
                assert_true(fabs((p[d] + 2 * p[5] * p[3 + d] + p[6 + d]) / (2 + 2 * p[5]) -
                                 middle[d]) < 1e-12);
            }
        }
        cvb_input_free(input);
        free(data);
    }
}

static void shapes_and_structure_are_the_standards(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"<rect x='1' width='1in' height='3%'/>",
         "rect@1: 1,0 97,0 / 97,0 97,3 / 97,3 1,3 / 1,3 1,0 z"},
        {"<rect width='2' height='2' ry='5'/>",
         "rect@1: 1,0*1 2,0" W " 2,1*1 / 2,1*1 2,2" W " 1,2*1 / 1,2*1 0,2" W " 0,1*1 / 0,1*1 0,0" W
         " 1,0*1 z"},
        {"<ellipse cx='1' rx='2' ry='3'/><circle r='0'/>",
         "ellipse@1: 3,0*1 3,3" W " 1,3*1 / 1,3*1 -1,3" W " -1,0*1 / -1,0*1 -1,-3" W
         " 1,-3*1 / 1,-3*1 3,-3" W " 3,0*1 z"},
        {"<polygon points='0,0 1,0 1-1'/><polyline points='1 2 3 4 5'/>",
         "polygon@1: 0,0 1,0 / 1,0 1,-1 / 1,-1 0,0 z; polyline@2: 1,2 3,4"},
        {"<g transform='translate(10),scale(2 3)'><line x2='1' transform='rotate(90)'/></g><line "
         "y2='1'/>",
         "line@1: 10,0 10,3; line@2: 0,0 0,1"},
        {"<line y2='1' transform='rotate(-90 1 1)skewX(45)'/>", "line@1: 0,2 1,1"},
        {"<line x2='1' transform='matrix(1 2 3 4 5 6) skewY(45)'/>", "line@1: 5,6 9,12"},
        {"<use l:href='#a' x='1' transform='scale(2)'/><defs><line id='a' x2='1'/></defs>",
         "a@1: 2,0 4,0"},
        {"<symbol id='s' viewBox='1 0 1 1'><line x1='1' x2='2'/></symbol><use href='#s' width='4' "
         "height='2'/>",
         "line@1: 1,0 3,0"},
        {"<svg x='5' width='4' height='2' viewBox='0 0 1 1' preserveAspectRatio='none'><line "
         "x2='100%' y2='1'/></svg>",
         "line@1: 5,0 9,2"},
        {"<switch><foreignObject/><line x2='1'/><line x2='2'/></switch><o:line xmlns:o='o' "
         "x2='3'/>",
         "line@1: 0,0 1,0"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_curves(read_body(cases[i][0]), cases[i][1]);
    }
}

static void what_is_left_out_is_said(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"<text>a</text><text/><image href='b.png'/>", "left out <text> (2), <image> (1)"},
        {"<clipPath><line x2='1'/></clipPath>", "<clipPath> (1)"},
        {"<g style='fill:red; display : none'><line x2='1'/></g>", "hidden elements (1)"},
        {"<line x2='1' style='display:None'/>", "hidden elements (1)"},
        {"<text/><g style='transform:none'/>", "left out <text> (1)\n"},
        {"<use href='other.svg#a'/><use id='a' href='#a'/>", "external <use> (2)"},
        {"<circle r='2em'/>", "t.svg:2: <circle>"},
        {"<g transform='scale(1'/>", "broken transform"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const outcome result = read_body(cases[i][0]);
        assert_says(&result.warnings, cases[i][1]);
        assert_curves(result, "");
    }
}

static void only_internal_entities_are_expanded(void **state) {
    (void)state;
    const outcome result = read_document(cvb_format(
        "<?xml version='1.0' encoding='windows-1252'?><!DOCTYPE svg [<!ENTITY in 'M0 0h1'>"
        "<!ENTITY out SYSTEM '%s/line.xml'>]><svg>&out;<path id='\x80' d='&in;'/></svg>",
        CVB_TEST_DIR));
    assert_says(&result.warnings, "external entity \"out\"");
    assert_curves(result, "\u20AC: 0,0 1,0");
}

static outcome read_nested(size_t depth) {
    char *text = cvb_allocate(11 * depth + 1, 1);
    char *end = text;
    for (size_t i = 0; i < 2 * depth; i++) {
        end = stpcpy(end, i < depth ? "<svg>" : "</svg>");
    }
    return read_document(text);
}

/* The compiler rounds the absolute numbers; in binary64, .1 + .2 is not .3. */
static void relative_steps_are_summed_exactly(void **state) {
    (void)state;
    assert_curves(read_path("M.1 0l.2 0l0 1l-.2-1z"),
                  "p: 0.1,0 0.3,0 / 0.3,0 0.3,1 / 0.3,1 0.1,0 z");
    static const struct {
        const char *data;
        double x;
    } cases[] = {{"M.1 0h.2", .3},
                 {"M1e30 0h1.1h-1E+30", 1.1},
                 {"M.7 0H5zm.1 0h0", .8},
                 {"M0 0C9 9 9 9 .1 0c9 9 9 9 2e-1 0", .3},
                 {"M1 0h1e-999999999999999999999h0e999999", 1},
                 {"M9007199254740992 0h1h0.000000000000000000000000000000000000001", 0x1p53 + 2},
                 {"M-0.1 0a1 1 0 01-.2 0", -.3},
                 {"M1.23e-310 0h100e-313", 1.33e-310}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        cvb_input *input = read_path(cases[i].data).input;
        const cvb_piece *last = &input->pieces[input->piece_count - 1];
        const cvb_batch *batch = &input->batches[last->batch];
        const cvb_curves one = cvb_batch_slice(batch, &batch->curves, last->index, 1);
        assert_true(((const double *)one.control)[one.degree * cvb_point_width(&one)] ==
                    cases[i].x);
        cvb_input_free(input);
    }
}

static void conditions_styles_and_sprites_are_followed(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"<switch><path systemLanguage='ru' d='M0 0H1'/><path requiredExtensions='x' d='M0 "
         "0H2'/><path id='p' d='M0 0H3'/><path d='M0 0H4'/></switch>",
         "p: 0,0 3,0"},
        {"<rect id='r' width='1' height='1' style='/* a; b */ x:9; width:9px; WIDTH: 2px "
         "!important;/**/x:1px'/>",
         "r: 1,0 3,0 / 3,0 3,1 / 3,1 1,1 / 1,1 1,0 z"},
        {"<path id='p' d='M0 0H1' style='d: path(\"M0 0V2\")'/>", "p: 0,0 0,2"},
        {"<defs><symbol id='a' viewBox='0 0 2 2'><path d='M0 0H1'/></symbol></defs><symbol "
         "id='b'><g><path d='M0 0V1'/></g></symbol>",
         "a@1: 0,0 1,0; b@2: 0,0 0,1"},
        {"<symbol id='a'><path d='M0 0H1'/></symbol><path id='p' d='M0 0V1'/>", "p: 0,0 0,1"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_curves(read_body(cases[i][0]), cases[i][1]);
    }
}

static outcome read_encoded(const char *encoding, const char *id) {
    return read_document(cvb_format(
        "<?xml version='1.0' encoding='%s'?><svg><path id='%s' d='M0 0H1'/></svg>", encoding, id));
}

static void encodings_and_gzip_are_undone(void **state) {
    (void)state;
    assert_curves(read_encoded("Shift_JIS", "\x95\x5C"), "\u8868: 0,0 1,0");
    assert_curves(read_encoded("windows-1251", "\xDF"), "\u042F: 0,0 1,0");
    assert_curves(read_encoded("ISO-8859-15", "\xA4"), "\u20AC: 0,0 1,0");
    assert_curves(read_encoded("utf8", "\u20AC"), "\u20AC: 0,0 1,0");
    assert_refused(read_encoded("utf8", "\xFF"), "byte 53 is no character of utf8");
    assert_refused(read_encoded("Morse", ""), "unknown encoding \"Morse\"");
    static const char zipped[] =
        "\037\213\010\000\000\000\000\000\002\003\263\051\056\113\267\263\051\110\054\311\120\310"
        "\114\261\125\057\120\127\000\222\276\006\012\006\036\206\352\372\166\066\372\040\151\000"
        "\066\132\330\213\044\000\000\000";
    const cvb_read_options plain = {0};
    assert_curves(read_bytes("t.svg", zipped, sizeof zipped - 1, plain), "p: 0,0 1,0");
    assert_refused(read_bytes("t.svg", zipped, sizeof zipped - 5, plain), "broken gzip data");
}

static void faults_and_limits_are_named(void **state) {
    (void)state;
    assert_curves(read_nested(256), "");
    assert_refused(read_nested(257), "t.svg:1: XML nesting is deeper than the limit of 256");
    assert_refused(read_body("\n<g>"), "t.svg:3: cannot read the XML: mismatched tag");
    assert_refused(read_document(cvb_format("<html/>")), "expected an <svg> element");
    assert_refused(read_path("M0 0L1e999 0"), "t.svg:1: curve p: a value is");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(path_data_follows_the_grammar),
        cmocka_unit_test(a_broken_path_keeps_what_came_before_and_warns),
        cmocka_unit_test(arcs_lie_on_their_ellipse_and_go_the_right_way_round),
        cmocka_unit_test(shapes_and_structure_are_the_standards),
        cmocka_unit_test(what_is_left_out_is_said),
        cmocka_unit_test(only_internal_entities_are_expanded),
        cmocka_unit_test(relative_steps_are_summed_exactly),
        cmocka_unit_test(conditions_styles_and_sprites_are_followed),
        cmocka_unit_test(encodings_and_gzip_are_undone),
        cmocka_unit_test(faults_and_limits_are_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
