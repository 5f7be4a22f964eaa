add_executable(ratios main.c)
cvb_strict(ratios)
target_link_libraries(ratios PRIVATE cvb_bench cvb_exhaustive)
set_target_properties(ratios PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
