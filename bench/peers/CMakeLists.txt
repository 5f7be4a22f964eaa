# Other libraries as plug-ins, in peers/ beside the program. The target `peers` builds those whose
# library is installed, for this very CPU; nothing else depends on them.
include(CheckCCompilerFlag)
check_c_compiler_flag(-march=native CVB_HAS_MARCH_NATIVE)
check_c_compiler_flag(-mprefer-vector-width=512 CVB_HAS_VECTOR_WIDTH)
add_custom_target(peers)

# cvb_peer(NAME SOURCE [PACKAGE]): with the flags that serve it best. PACKAGE is pkg-config's name.
function(cvb_peer name source)
  if(ARGN)
    pkg_check_modules(PEER_${name} QUIET ${ARGN})
    if(NOT PEER_${name}_FOUND)
      message(STATUS "No ${ARGN}: the peer ${name} is left out")
      return()
    endif()
  endif()
  cvb_plugin(peer_${name} peers/${name} ${source})
  set_target_properties(peer_${name} PROPERTIES EXCLUDE_FROM_ALL ON CXX_STANDARD 20)
  target_compile_options(peer_${name} PRIVATE
    -O3 -funroll-loops -fno-math-errno -fno-plt -fno-sanitize=all
    -Wno-missing-field-initializers $<IF:$<STREQUAL:${name},qd>,,-ffp-contract=fast>
    $<$<BOOL:${CVB_HAS_MARCH_NATIVE}>:-march=native>
    $<$<BOOL:${CVB_HAS_VECTOR_WIDTH}>:-mprefer-vector-width=512>)
  # No imported target: Debian's qd.pc names an include folder that does not exist.
  target_include_directories(peer_${name} SYSTEM PRIVATE ${PEER_${name}_INCLUDE_DIRS})
  target_link_libraries(peer_${name} PRIVATE ${PEER_${name}_LINK_LIBRARIES})
  add_dependencies(peers peer_${name})
endfunction()

cvb_peer(loop-f32 loop.c)
target_compile_definitions(peer_loop-f32 PRIVATE PEER_F32)
cvb_peer(loop-f64 loop.c)
cvb_peer(one-point-f32 one_point.c)
target_compile_definitions(peer_one-point-f32 PRIVATE PEER_F32)
cvb_peer(one-point-f64 one_point.c)
cvb_peer(gsl gsl.c gsl)
cvb_peer(gsl-inline gsl_inline.c gsl)
cvb_peer(gsl-bspline gsl_bspline.c gsl)
cvb_peer(eigen eigen.cpp eigen3)
find_path(CVB_BOOST_HEADERS boost/operators.hpp) # lib2geom's need them, and its package omits them
if(CVB_BOOST_HEADERS)
  cvb_peer(lib2geom lib2geom.cpp 2geom)
else()
  message(STATUS "No Boost headers: the peer lib2geom is left out")
endif()
cvb_peer(agg agg.cpp libagg)
cvb_peer(qd qd.cpp qd)
cvb_peer(imgui imgui.cpp imgui)
# Open CASCADE has no pkg-config file, and its CMake package needs every one of its modules.
find_path(CVB_OCCT_HEADERS Geom_BSplineCurve.hxx PATH_SUFFIXES opencascade)
if(CVB_OCCT_HEADERS)
  cvb_peer(occt occt.cpp)
  target_include_directories(peer_occt SYSTEM PRIVATE ${CVB_OCCT_HEADERS})
  target_link_libraries(peer_occt PRIVATE TKG3d TKG2d TKMath TKernel)
else()
  message(STATUS "No Open CASCADE headers: the peer occt is left out")
endif()

# The flatteners are in peers/flatten/, where `bench --op flatten --peers` finds them.
set(flatteners ${PROJECT_BINARY_DIR}/peers/flatten)
function(cvb_flattening_peer name source package)
  cvb_peer(${name}-flatten ${source} ${package})
  if(TARGET peer_${name}-flatten)
    set_target_properties(peer_${name}-flatten PROPERTIES
      OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${flatteners})
  endif()
endfunction()

cvb_flattening_peer(agg agg_flatten.cpp libagg)
cvb_flattening_peer(cairo cairo_flatten.c cairo)
cvb_flattening_peer(stb stb_flatten.c stb)

# Debian has kurbo as source. It needs only one other crate, so rustc builds it without cargo.
find_program(CVB_RUSTC rustc)
file(GLOB kurbo /usr/share/cargo/registry/kurbo-*/src/lib.rs)
file(GLOB arrayvec /usr/share/cargo/registry/arrayvec-0.7*/src/lib.rs)
if(CVB_RUSTC AND kurbo AND arrayvec)
  set(rustc ${CVB_RUSTC} --edition 2021 -C opt-level=3 -C target-cpu=native -L .)
  set(crate --crate-type rlib --cap-lints allow --crate-name)
  add_custom_command(OUTPUT ${flatteners}/kurbo.so VERBATIM
    DEPENDS kurbo_flatten.rs direct/direct.rs
    COMMAND ${CMAKE_COMMAND} -E make_directory ${flatteners}
    COMMAND ${rustc} ${crate} arrayvec ${arrayvec}
    COMMAND ${rustc} ${crate} kurbo --extern arrayvec ${kurbo}
    COMMAND ${rustc} --crate-type cdylib -C lto --extern kurbo -o ${flatteners}/kurbo.so
            ${CMAKE_CURRENT_SOURCE_DIR}/kurbo_flatten.rs
    COMMAND ${rustc} --extern kurbo -o direct-kurbo ${CMAKE_CURRENT_SOURCE_DIR}/direct/direct.rs)
  add_custom_target(peer_kurbo-flatten DEPENDS ${flatteners}/kurbo.so)
  add_dependencies(peers peer_kurbo-flatten)
else()
  message(STATUS "No rustc or no kurbo: the peer kurbo is left out")
endif()

# The program with which ci/survey confirms its findings. It needs every library at once.
set(libraries gsl eigen lib2geom agg qd imgui occt cairo-flatten stb-flatten)
set(direct ON)
foreach(name IN LISTS libraries)
  if(NOT TARGET peer_${name})
    set(direct OFF)
  endif()
endforeach()
if(direct)
  add_executable(direct EXCLUDE_FROM_ALL direct/direct.cpp)
  set_target_properties(direct PROPERTIES CXX_STANDARD 20)
  target_compile_options(direct PRIVATE $<TARGET_PROPERTY:peer_gsl,COMPILE_OPTIONS>)
  target_include_directories(direct SYSTEM PRIVATE ${CVB_OCCT_HEADERS})
  foreach(name IN LISTS libraries)
    target_include_directories(direct SYSTEM PRIVATE ${PEER_${name}_INCLUDE_DIRS})
    target_link_libraries(direct PRIVATE $<TARGET_PROPERTY:peer_${name},LINK_LIBRARIES>)
  endforeach()
  add_dependencies(peers direct)
endif()

foreach(test bounds flatten shapes)
  add_test(NAME peers.${test}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/tests/${test}.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(peers.${test} PROPERTIES LABELS peers SKIP_RETURN_CODE 77)
endforeach()
