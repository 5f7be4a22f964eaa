cvb_room(accuracy cvb_reference cvb_harness)

add_library(accuracy_test_helpers STATIC tests/helpers.c tests/wrong_kernels.c)
cvb_strict(accuracy_test_helpers)
target_link_libraries(accuracy_test_helpers PUBLIC cvb_accuracy PkgConfig::CMOCKA)
cvb_room_tests(accuracy accuracy_test_helpers)
