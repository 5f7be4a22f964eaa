find_package(Threads REQUIRED)
pkg_check_modules(HARNESS REQUIRED IMPORTED_TARGET GLOBAL mpfr gmp freetype2 expat>=2.4
  harfbuzz>=4.0 zlib)

cvb_room(harness curvebench PkgConfig::HARNESS Threads::Threads ${CMAKE_DL_LIBS} m)
target_include_directories(cvb_harness PUBLIC evaluators/plugins/include)

# One folder for a plug-in's -I, without an installation.
foreach(header evaluators/plugins/include/curvebench_plugin.h ../kernels/include/curvebench.h
    ../kernels/include/curvebench_relative.h)
  get_filename_component(name ${header} NAME)
  configure_file(${header} ${PROJECT_BINARY_DIR}/headers/${name} COPYONLY)
endforeach()

cvb_room_tests(harness cvb_harness)
include(${PROJECT_SOURCE_DIR}/cmake/Fuzzers.cmake)
cvb_fuzzers(cvb_harness)

file(GLOB faulty CONFIGURE_DEPENDS evaluators/plugins/tests/faulty/*.c)
foreach(source ${faulty})
  get_filename_component(name ${source} NAME_WE)
  cvb_plugin(faulty_${name} faulty/${name} ${source})
  add_dependencies(test_harness_loader faulty_${name})
endforeach()
add_dependencies(test_harness_loader examples)
target_compile_definitions(test_harness_loader PRIVATE CVB_BUILD_DIR="${PROJECT_BINARY_DIR}")

file(GLOB_RECURSE truetype /usr/share/fonts/DejaVuSans.ttf)
file(GLOB_RECURSE opentype /usr/share/fonts/NimbusRoman-Regular.otf)
# A font that is missing keeps its bare name, so the test is skipped with that name.
list(APPEND truetype DejaVuSans.ttf)
list(APPEND opentype NimbusRoman-Regular.otf)
list(GET truetype 0 truetype)
list(GET opentype 0 opentype)
target_compile_definitions(test_harness_font PRIVATE
  CVB_TRUETYPE_FONT="${truetype}" CVB_OPENTYPE_FONT="${opentype}"
  CVB_FRACTIONS_FONT="${CMAKE_CURRENT_SOURCE_DIR}/curves/readers/tests/fractions.otf")

# A locale with a decimal comma, for the tests. They skip what needs it where it cannot be made.
set(locales ${PROJECT_BINARY_DIR}/locales)
if(NOT EXISTS ${locales}/de_DE)
  file(MAKE_DIRECTORY ${locales})
  execute_process(COMMAND localedef -i de_DE -f ISO-8859-1 ${locales}/de_DE OUTPUT_QUIET ERROR_QUIET)
endif()
set_tests_properties(harness.number PROPERTIES ENVIRONMENT LOCPATH=${locales})
