# A method is methods/NAME.c and its line in the public header. In a kernel's name, _ becomes -.
file(READ include/curvebench.h header)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/curvebench.h)
string(REGEX MATCHALL "cvb_kernel_[a-z0-9_]+_f32\\(void" methods "${header}")
list(TRANSFORM methods REPLACE "cvb_kernel_(.*)_f32.*" "\\1")

set(CVB_METHODS "" CACHE STRING "The methods to build, such as blend;horner-comp; empty for all")
if(CVB_METHODS)
  if(CVB_SUITE)
    message(FATAL_ERROR "The program needs every method: with CVB_METHODS, set CVB_SUITE=OFF")
  endif()
  string(REPLACE - _ wanted "${CVB_METHODS}")
  foreach(method IN LISTS wanted)
    if(NOT method IN_LIST methods)
      string(REPLACE _ - known "${methods}")
      message(FATAL_ERROR "CVB_METHODS: no method is named '${method}'. The methods are ${known}")
    endif()
  endforeach()
  list(JOIN wanted | wanted)
  list(FILTER methods INCLUDE REGEX "^(${wanted})$")
endif()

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

# MinGW's GCC does not align the stack for the wide vectors that it spills (its bug 54412).
if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL GNU)
  list(APPEND isa_avx2 -Wa,-muse-unaligned-vector-move)
  list(APPEND isa_avx512 -Wa,-muse-unaligned-vector-move)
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

# The flatteners give the same bits on every ISA, so they are built only where it pays.
set(flattening_isas ${isas})
list(REMOVE_ITEM flattening_isas avx512)
if(sse2 IN_LIST isas OR neon IN_LIST isas)
  list(REMOVE_ITEM flattening_isas scalar)
endif()

include(Generated.cmake)
cvb_write_pascal(${CMAKE_CURRENT_BINARY_DIR})
cvb_write_kernel_list(${CMAKE_CURRENT_BINARY_DIR} "${methods}" "${isas}" "${flattening_isas}")

# A part of the library. The static and the shared library are made of the same objects.
function(cvb_library_part name)
  add_library(${name} OBJECT ${ARGN})
  cvb_strict(${name})
  target_include_directories(${name} PRIVATE include ${CMAKE_CURRENT_BINARY_DIR})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  # A project that sets no build type still gets fast kernels.
  target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O2>)
  set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON)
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
# Vectorised by the compiler, their table look-ups would be slower.
set_source_files_properties(driver/queries.c driver/spline.c PROPERTIES
  COMPILE_OPTIONS "$<$<CONFIG:Release>:-O2>;-fno-tree-vectorize")

foreach(isa IN LISTS isas)
  foreach(bits 32 64)
    set(flags ${isa_${isa}})
    list(POP_FRONT flags bytes fused header)
    set(part cvb_kernels_f${bits}_${isa})
    cvb_library_part(${part} ${method_sources}
      driver/convert.c driver/queries.c driver/samples.c driver/spline.c)
    if(isa IN_LIST flattening_isas)
      target_sources(${part} PRIVATE
        geometry/plane/wang.c $<$<EQUAL:${bits},64>:geometry/plane/curvature.c>)
    endif()
    # GCC takes longer to read <immintrin.h> than to compile most of these files.
    if(bytes GREATER 16 AND CMAKE_C_COMPILER_ID STREQUAL GNU)
      target_precompile_headers(${part} PRIVATE <immintrin.h>)
    endif()
    target_compile_definitions(${part} PRIVATE CVB_BITS=${bits} CVB_ISA=${isa}
      CVB_ISA_NAME="${isa}" CVB_ISA_HEADER="${header}.h" CVB_SUFFIX=_f${bits}_${isa}
      CVB_VECTOR_BYTES=${bytes} CVB_FUSED=${fused})
    target_compile_options(${part} PRIVATE ${flags} -fno-math-errno
      $<$<C_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>)
  endforeach()
endforeach()

file(GLOB portable_sources CONFIGURE_DEPENDS *.c bounds/*.c splines/*.c geometry/*.c)
cvb_library_part(cvb_kernels_portable ${portable_sources})
target_compile_definitions(cvb_kernels_portable PRIVATE CVB_VERSION="${PROJECT_VERSION}"
  $<$<BOOL:${CVB_EMULATE_AVX512}>:CVB_EMULATE_AVX512>)
target_compile_options(cvb_kernels_portable PRIVATE -fno-math-errno
  $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
target_include_directories(cvb_kernels_portable PRIVATE ${PROJECT_SOURCE_DIR})

set(libraries curvebench)
add_library(curvebench STATIC ${objects})
get_property(has_shared_libraries GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(has_shared_libraries)
  list(APPEND libraries curvebench_shared)
  add_library(curvebench_shared SHARED ${objects})
  set_target_properties(curvebench_shared PROPERTIES OUTPUT_NAME curvebench
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} WINDOWS_EXPORT_ALL_SYMBOLS ON)
endif()
foreach(library IN LISTS libraries)
  if(NOT PROJECT_IS_TOP_LEVEL) # another project builds only what it links
    set_target_properties(${library} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(${library} PUBLIC m)
  # The linker's default stack for WebAssembly is 64 KiB, and an overflow there is silent.
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL wasm32)
    target_link_options(${library} INTERFACE LINKER:-z,stack-size=262144)
  endif()
  add_library(curvebench::${library} ALIAS ${library})
endforeach()

if(CVB_SUITE)
  find_package(Threads REQUIRED)
  cvb_room_tests(kernels curvebench Threads::Threads)
  target_include_directories(test_kernels_flatteners PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endif()
