cvb_room(plugins cvb_repeat cvb_support Threads::Threads ${CMAKE_DL_LIBS} m)
target_include_directories(cvb_plugins PUBLIC include)

# One folder for a plug-in's -I, without an installation.
foreach(header include/curvebench_plugin.h ${PROJECT_SOURCE_DIR}/kernels/include/curvebench.h)
  get_filename_component(name ${header} NAME)
  configure_file(${header} ${PROJECT_BINARY_DIR}/headers/${name} COPYONLY)
endforeach()

file(GLOB faulty CONFIGURE_DEPENDS tests/faulty/*.c)
foreach(source ${faulty})
  get_filename_component(name ${source} NAME_WE)
  cvb_plugin(faulty_${name} faulty/${name} ${source})
  list(APPEND test_plugins faulty_${name})
endforeach()
cvb_room_tests(plugins cvb_plugins cvb_accuracy)
target_compile_definitions(test_plugins_loader PRIVATE CVB_BUILD_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(test_plugins_loader ${test_plugins} examples)
