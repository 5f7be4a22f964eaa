# What every room's CMakeLists.txt is written with.

# Warnings and deliberate rounding, for every target of the source.
function(cvb_strict target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wdouble-promotion -Wshadow -ffp-contract=off -fno-fast-math
    $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes>
    $<$<BOOL:${CVB_WERROR}>:-Werror>)
endfunction()

# GCC 12 for AArch64 crashes where it vectorises a loop that takes a maximum with fmax.
function(cvb_avoid_compiler_crash target)
  if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_LESS 13
     AND CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
    target_compile_options(${target} PRIVATE -fno-tree-loop-vectorize)
  endif()
endfunction()

# cvb_room(NAME [LIBRARY...]): the static library cvb_NAME, from the C files of this folder but
# main.c. The program links every room.
function(cvb_room name)
  file(GLOB sources CONFIGURE_DEPENDS *.c)
  list(FILTER sources EXCLUDE REGEX "/main\\.c$")
  add_library(cvb_${name} STATIC ${sources})
  set_property(GLOBAL APPEND PROPERTY CVB_ROOMS cvb_${name})
  cvb_strict(cvb_${name})
  cvb_avoid_compiler_crash(cvb_${name})
  target_include_directories(cvb_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_definitions(cvb_${name} PUBLIC _XOPEN_SOURCE=700)
  target_link_libraries(cvb_${name} PUBLIC ${ARGN})
endfunction()

# Adds every sub-folder that has a CMakeLists.txt.
function(cvb_subfolders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list ${lists})
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# cvb_room_tests(LABEL [LIBRARY...]): a cmocka program and a test LABEL.X for each tests/test_X.c.
function(cvb_room_tests label)
  file(GLOB sources CONFIGURE_DEPENDS tests/test_*.c)
  foreach(source ${sources})
    string(REGEX REPLACE ".*/test_(.*)\\.c$" "\\1" topic ${source})
    set(program test_${label}_${topic})
    add_executable(${program} ${source})
    cvb_avoid_compiler_crash(${program})
    target_include_directories(${program} PRIVATE ${PROJECT_SOURCE_DIR})
    target_compile_options(${program} PRIVATE -Wall -Wextra -ffp-contract=off)
    target_compile_definitions(${program} PRIVATE
      CVB_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}/tests")
    target_link_libraries(${program} PRIVATE PkgConfig::CMOCKA ${ARGN})
    add_test(NAME ${label}.${topic} COMMAND ${program})
    set_tests_properties(${label}.${topic} PROPERTIES LABELS ${label} SKIP_RETURN_CODE 77)
  endforeach()
endfunction()
