find_package(benchmark 1.7 REQUIRED)
find_package(Threads REQUIRED)

cvb_room(bench cvb_accuracy cvb_prepared cvb_curves cvb_plugins cvb_repeat cvb_tables cvb_support
         benchmark::benchmark Threads::Threads m)
target_sources(cvb_bench PRIVATE timer.cpp)
set_target_properties(cvb_bench PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON)

# What the machine description says of the build.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(REGEX REPLACE "[\"\\;]" " " flags "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}}")
get_target_property(kernel_flags cvb_bench COMPILE_OPTIONS)
get_source_file_property(method_flags ${PROJECT_SOURCE_DIR}/kernels/methods/horner.c
                         DIRECTORY ${PROJECT_SOURCE_DIR}/kernels COMPILE_OPTIONS)
list(APPEND kernel_flags ${method_flags})
list(FILTER kernel_flags INCLUDE REGEX "^-f|Release>:-O")
list(JOIN kernel_flags " " kernel_flags)
string(STRIP "${flags} ${kernel_flags}" flags)
set_source_files_properties(machine.c PROPERTIES COMPILE_DEFINITIONS
  "CVB_COMPILER=\"${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}\";CVB_FLAGS=\"${flags}\"")
set_source_files_properties(timer.cpp PROPERTIES COMPILE_DEFINITIONS
  CVB_BENCHMARK_VERSION="${benchmark_VERSION}")

# cvb_plugin(TARGET PATH SOURCE...): the plug-in PATH.so, relative to the build folder.
function(cvb_plugin target path)
  add_library(${target} MODULE ${ARGN})
  cvb_strict(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}
    ${PROJECT_SOURCE_DIR}/kernels/include ${PROJECT_SOURCE_DIR}/bench/plugins/include)
  target_link_libraries(${target} PRIVATE m)
  get_filename_component(folder ${PROJECT_BINARY_DIR}/${path} DIRECTORY)
  get_filename_component(name ${path} NAME)
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${folder}
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
endfunction()

cvb_subfolders()
add_subdirectory(${PROJECT_SOURCE_DIR}/examples examples)
cvb_room_tests(bench cvb_bench)
