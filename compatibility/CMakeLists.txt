# A sub-folder for each release holds what that release promised: programs written against it keep
# working, and what it saved still opens. These tests use only the built program and library.

# cvb_compatibility_test(NAME COMMAND...), in a release's folder.
function(cvb_compatibility_test name)
  get_filename_component(release ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  add_test(NAME compatibility.${release}.${name} COMMAND ${ARGN})
  set_tests_properties(compatibility.${release}.${name} PROPERTIES
    LABELS compatibility SKIP_RETURN_CODE 77)
endfunction()

add_subdirectory(0.1.0)
