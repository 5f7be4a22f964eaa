#include "harness/curves/readers/tests/outcome.h"

#define SIXTEEN "1,1,1,1,1,1,2,1,1,1,1,1,1,1,1,"

static cvb_patches *read_patches(const char *path, const char *text, cvb_error *error) {
    FILE *stream = fmemopen((void *)text, strlen(text), "rb");
    cvb_patches *patches = cvb_read_patch_stream(stream, path, error);
    fclose(stream);
    return patches;
}

static void bpt_patches_have_their_own_degrees(void **state) {
    (void)state;
    cvb_patches *patches = read_patches(
        "t.bpt", "2\r\n0 1\r\n1 2 3\r\n4 5 6\r\n\r\n0 0\r\n7 8 1e39", &(cvb_error){""});
    assert_int_equal(patches->count, 2);
    assert_int_equal(patches->patches[0].degree_u, 0);
    assert_int_equal(patches->patches[0].degree_v, 1);
    assert_memory_equal(patches->patches[1].points, ((double[]){7, 8, 1e39}), 3 * sizeof(double));
    assert_non_null(strstr(patches->beyond_f32, "t.bpt:7:"));
    cvb_patches_free(patches);
}

static void newell_vertices_count_from_one(void **state) {
    (void)state;
    cvb_patches *patches =
        read_patches("t.newell", "1\n" SIXTEEN "1\n2\n1,2,3\n4,5,6.5\n", &(cvb_error){""});
    assert_memory_equal(patches->patches[0].points + 15, ((double[]){1, 2, 3, 4, 5, 6.5}),
                        6 * sizeof(double));
    cvb_patches_free(patches);
}

static void a_fault_is_named_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"t.bpt", "10000001\n", "t.bpt:1: expected the number of patches"},
        {"t.bpt", "1\n65 1\n", "t.bpt:2: expected a patch's two degrees"},
        {"t.bpt", "9000000\n0 0\n1 2 3\n",
         "t.bpt:3: expected a patch's two degrees, but the file ends"},
        {"t.bpt", "1\n0 0\n1 2\n", "t.bpt:3: expected a point's x, y and z, found 2"},
        {"t.bpt", "1\n0 0\n1 2 inf\n", "t.bpt:3: expected a finite number"},
        {"t.bpt", "1\n0 0\n1 2 3\n0 0\n", "t.bpt:4: expected no more"},
        {"t.newell", "1\n" SIXTEEN "0\n", "t.newell:2: expected a patch's 16 vertex numbers"},
        {"t.newell", "1\n" SIXTEEN "3\n2\n1,2,3\n4,5,6\n",
         "t.newell:2: expected vertex numbers from 1 to 2, found 3"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        cvb_error error = {""};
        assert_null(read_patches(cases[i][0], cases[i][1], &error));
        assert_says(&error, cases[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bpt_patches_have_their_own_degrees),
                                       cmocka_unit_test(newell_vertices_count_from_one),
                                       cmocka_unit_test(a_fault_is_named_with_its_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
