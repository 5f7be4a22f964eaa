# What every room's CMakeLists.txt is written with.

# Warnings and deliberate rounding, for every target of the source.
function(cvb_strict target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wdouble-promotion -Wshadow -ffp-contract=off -fno-fast-math
    $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes>
    $<$<BOOL:${CVB_WERROR}>:-Werror>)
  if(MINGW) # its isnan and isfinite convert to float in a branch that is not taken
    target_compile_options(${target} PRIVATE -Wno-float-conversion)
  endif()
endfunction()

# GCC 12 for AArch64 crashes where it vectorises a loop that takes a maximum with fmax.
function(cvb_avoid_compiler_crash target)
  if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_LESS 13
     AND CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
    target_compile_options(${target} PRIVATE -fno-tree-loop-vectorize)
  endif()
endfunction()

# cvb_room(NAME [LIBRARY...]): the static library cvb_NAME, from the C files in and below this
# folder. Tests, fuzzers, programs, and folders with a CMakeLists.txt of their own are left out.
function(cvb_room name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
  list(FILTER sources EXCLUDE REGEX "(^|/)(tests/|fuzz/|main\\.c$)")
  file(GLOB own_lists RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
  foreach(list ${own_lists})
    get_filename_component(folder ${list} DIRECTORY)
    list(FILTER sources EXCLUDE REGEX "^${folder}/")
  endforeach()
  add_library(cvb_${name} STATIC ${sources})
  cvb_strict(cvb_${name})
  cvb_avoid_compiler_crash(cvb_${name})
  target_include_directories(cvb_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_definitions(cvb_${name} PUBLIC _XOPEN_SOURCE=700)
  target_link_libraries(cvb_${name} PUBLIC ${ARGN})
endfunction()

# cvb_room_tests(ROOM [LIBRARY...]): a cmocka program and a test ROOM.X for each tests/test_X.c in
# and below this folder.
function(cvb_room_tests room)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS test_*.c)
  list(FILTER sources INCLUDE REGEX "/tests/test_[^/]*$")
  foreach(source ${sources})
    string(REGEX REPLACE ".*/test_(.*)\\.c$" "\\1" topic ${source})
    get_filename_component(folder ${source} DIRECTORY)
    set(program test_${room}_${topic})
    add_executable(${program} ${source})
    cvb_avoid_compiler_crash(${program})
    target_include_directories(${program} PRIVATE ${PROJECT_SOURCE_DIR})
    target_compile_options(${program} PRIVATE -Wall -Wextra -ffp-contract=off)
    target_compile_definitions(${program} PRIVATE CVB_TEST_DIR="${folder}")
    target_link_libraries(${program} PRIVATE PkgConfig::CMOCKA ${ARGN})
    add_test(NAME ${room}.${topic} COMMAND ${program})
    set_tests_properties(${room}.${topic} PROPERTIES LABELS ${room} SKIP_RETURN_CODE 77)
  endforeach()
endfunction()

# cvb_embed(TARGET GLOB): compiles each file NAME.* into the target as the string cvb_script_NAME,
# so that the installed program needs no files of its own.
function(cvb_embed target glob)
  set(embed ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Embed.cmake)
  file(GLOB scripts CONFIGURE_DEPENDS ${glob})
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
    add_custom_command(OUTPUT ${source} DEPENDS ${script} ${embed} VERBATIM
      COMMAND ${CMAKE_COMMAND} -DSCRIPT=${script} -DSOURCE=${source} -P ${embed})
    target_sources(${target} PRIVATE ${source})
  endforeach()
endfunction()

# cvb_plugin(TARGET PATH SOURCE...): the plug-in PATH.so, relative to the build folder.
function(cvb_plugin target path)
  add_library(${target} MODULE ${ARGN})
  cvb_strict(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}
    ${PROJECT_SOURCE_DIR}/kernels/include ${PROJECT_SOURCE_DIR}/harness/evaluators/plugins/include)
  target_link_libraries(${target} PRIVATE m)
  get_filename_component(folder ${PROJECT_BINARY_DIR}/${path} DIRECTORY)
  get_filename_component(name ${path} NAME)
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${folder}
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
endfunction()
