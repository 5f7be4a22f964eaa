cvb_room(plugins cvb_repeat cvb_support Threads::Threads ${CMAKE_DL_LIBS} m)
target_include_directories(cvb_plugins PUBLIC include)

# One folder for a plug-in's -I, without an installation.
configure_file(include/curvebench_plugin.h ${PROJECT_BINARY_DIR}/include/ COPYONLY)
configure_file(${PROJECT_SOURCE_DIR}/kernels/include/curvebench.h ${PROJECT_BINARY_DIR}/include/
               COPYONLY)

file(GLOB faulty CONFIGURE_DEPENDS tests/faulty/*.c)
foreach(source ${faulty})
  get_filename_component(name ${source} NAME_WE)
  cvb_plugin(faulty_${name} faulty/${name} ${source})
  list(APPEND test_plugins faulty_${name})
endforeach()
cvb_room_tests(plugins cvb_plugins cvb_accuracy)
target_compile_definitions(test_plugins_loader PRIVATE CVB_BUILD_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(test_plugins_loader ${test_plugins} examples)
