cvb_room(accuracy cvb_prepared cvb_reference cvb_curves cvb_tables cvb_support curvebench m)
cvb_subfolders()

add_library(accuracy_harness STATIC tests/harness.c tests/wrong_kernels.c)
cvb_strict(accuracy_harness)
target_link_libraries(accuracy_harness PUBLIC cvb_checks PkgConfig::CMOCKA)
cvb_room_tests(accuracy accuracy_harness)
