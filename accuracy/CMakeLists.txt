cvb_room(accuracy cvb_reference cvb_harness)

add_library(accuracy_test_helpers STATIC tests/helpers.c tests/wrong_kernels.c)
cvb_strict(accuracy_test_helpers)
target_link_libraries(accuracy_test_helpers PUBLIC cvb_accuracy PkgConfig::CMOCKA)
cvb_room_tests(accuracy accuracy_test_helpers)

foreach(name textbook shortcuts queries)
  cvb_plugin(test_${name}_f64 test-plugins/${name}-f64 tests/plugins/${name}.c)
  cvb_plugin(test_${name}_f32 test-plugins/${name}-f32 tests/plugins/${name}.c)
  target_compile_definitions(test_${name}_f32 PRIVATE IN_FLOAT)
endforeach()
