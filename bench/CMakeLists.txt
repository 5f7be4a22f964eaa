find_package(benchmark 1.7 REQUIRED)

cvb_room(bench cvb_accuracy benchmark::benchmark)
target_sources(cvb_bench PRIVATE shim.cpp)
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
set_source_files_properties(shim.cpp PROPERTIES COMPILE_DEFINITIONS
  CVB_BENCHMARK_VERSION="${benchmark_VERSION}")

add_executable(ratios ratios/main.c)
cvb_strict(ratios)
target_link_libraries(ratios PRIVATE cvb_bench)
set_target_properties(ratios PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(probes)
add_subdirectory(peers)
cvb_room_tests(bench cvb_bench)
