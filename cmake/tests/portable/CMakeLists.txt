# Programs that try the library wherever it is built, with nothing but the C library.
cmake_minimum_required(VERSION 3.21)
project(portable LANGUAGES C)

set(root ${CMAKE_CURRENT_SOURCE_DIR}/../../..)
add_subdirectory(${root} curvebench)

add_executable(calls calls.c)
target_link_libraries(calls PRIVATE curvebench::curvebench)
set_target_properties(calls PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_compile_options(calls PRIVATE -Wall -Wextra -pedantic-errors -Werror)

add_executable(bits EXCLUDE_FROM_ALL ${root}/compatibility/0.1.0/bits.c)
target_link_libraries(bits PRIVATE curvebench::curvebench)
target_compile_options(bits PRIVATE -ffp-contract=off)

if(TARGET curvebench::curvebench_shared)
  add_executable(calls_shared calls.c)
  target_link_libraries(calls_shared PRIVATE curvebench::curvebench_shared)
endif()
