# A method is methods/NAME.c and its line here. In a kernel's name, _ becomes -.
set(methods
  horner
  casteljau
  matrix
  forward
  anchored
  blend
  forward_restart
  bernstein
  horner_comp
  estrin
  forward_fixed
  forward_sampled
  casteljau_comp
  casteljau_comp3
  deboor
  subdivide)

option(CVB_EMULATE_AVX512 "Build the AVX-512 kernels from AVX2 instructions, to test them" OFF)

# Each ISA: bytes in a vector, whether it fuses, its header in simd/, then its flags.
set(isa_scalar 0 0 scalar -fno-tree-vectorize -fno-tree-slp-vectorize)
set(isa_sse2 16 0 sse2 -msse2)
set(isa_avx2 32 1 avx2 -mavx2 -mfma)
set(isa_avx512 64 1 avx512 -mavx512f -mavx512dq -mfma)
set(isa_neon 16 1 neon)
if(CVB_EMULATE_AVX512)
  set(isa_avx512 64 1 avx512_emulated -mavx2 -mfma -Wno-psabi)
endif()

set(CVB_SKIP_ISAS "" CACHE STRING "ISAs to leave out, such as sse2;avx512, for a smaller library")
set(isas "")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  list(APPEND isas sse2 avx2 avx512)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  list(APPEND isas neon)
endif()
list(REMOVE_ITEM isas "" ${CVB_SKIP_ISAS})
list(PREPEND isas scalar)

include(Generated.cmake)
cvb_write_pascal(${CMAKE_CURRENT_BINARY_DIR})
cvb_write_kernel_list(${CMAKE_CURRENT_BINARY_DIR} "${methods}" "${isas}")

# A part of the library. The static and the shared library are made of the same objects.
function(cvb_library_part name)
  add_library(${name} OBJECT ${ARGN})
  cvb_strict(${name})
  target_include_directories(${name} PRIVATE include ${CMAKE_CURRENT_BINARY_DIR})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  # A project that sets no build type still gets fast kernels.
  target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O2>)
  set(objects ${objects} $<TARGET_OBJECTS:${name}> PARENT_SCOPE)
endfunction()

set(method_sources "")
foreach(method IN LISTS methods)
  string(REPLACE _ - name ${method})
  set_source_files_properties(methods/${method}.c PROPERTIES
    COMPILE_DEFINITIONS "CVB_METHOD_ID=${method};CVB_METHOD_NAME=\"${name}\"")
  list(APPEND method_sources methods/${method}.c)
endforeach()

# The loops need complete unrolling and nothing else of -O3, which would only slow the build.
set(unrolling $<$<CONFIG:Release>:-O2>)
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  list(APPEND unrolling -fpeel-loops -fno-tree-loop-distribute-patterns --param=max-peel-times=0
    --param=max-completely-peel-times=16 --param=max-completely-peeled-insns=2000)
endif()
set_source_files_properties(${method_sources} driver/convert.c PROPERTIES
  COMPILE_OPTIONS "${unrolling}")

foreach(isa IN LISTS isas)
  foreach(bits 32 64)
    set(flags ${isa_${isa}})
    list(POP_FRONT flags bytes fused header)
    set(part cvb_kernels_f${bits}_${isa})
    cvb_library_part(${part} ${method_sources} driver/drive.c driver/convert.c)
    target_compile_definitions(${part} PRIVATE CVB_BITS=${bits} CVB_ISA=${isa}
      CVB_ISA_NAME="${isa}" CVB_ISA_HEADER="${header}.h" CVB_SUFFIX=_f${bits}_${isa}
      CVB_VECTOR_BYTES=${bytes} CVB_FUSED=${fused})
    target_compile_options(${part} PRIVATE ${flags}
      $<$<C_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>)
  endforeach()
endforeach()

file(GLOB portable_sources CONFIGURE_DEPENDS *.c bounds/*.c splines/*.c geometry/*.c)
cvb_library_part(cvb_kernels_portable ${portable_sources})
target_compile_definitions(cvb_kernels_portable PRIVATE CVB_VERSION="${PROJECT_VERSION}"
  $<$<BOOL:${CVB_EMULATE_AVX512}>:CVB_EMULATE_AVX512>)
target_compile_options(cvb_kernels_portable PRIVATE -fno-math-errno -fno-semantic-interposition)
target_include_directories(cvb_kernels_portable PRIVATE ${PROJECT_SOURCE_DIR})

add_library(curvebench STATIC ${objects})
add_library(curvebench_shared SHARED ${objects})
set_target_properties(curvebench_shared PROPERTIES OUTPUT_NAME curvebench
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
foreach(library curvebench curvebench_shared)
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(${library} PUBLIC m)
  add_library(curvebench::${library} ALIAS ${library})
endforeach()

if(CVB_SUITE)
  cvb_room_tests(kernels curvebench)
endif()
