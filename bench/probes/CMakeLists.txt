# probe.c, once for each type and ISA. The probes measure the machine and not the build, so they are
# optimised and free of sanitizers in every build type.
function(cvb_probe isa bytes)
  foreach(bits 32 64)
    set(name cvb_probe_f${bits}_${isa})
    add_library(${name} OBJECT probe.c)
    cvb_strict(${name})
    target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
    target_compile_definitions(${name} PRIVATE NAME=${name} BITS=${bits} BYTES=${bytes})
    target_compile_options(${name} PRIVATE
      -O2 -ffp-contract=fast -fno-tree-vectorize -fno-sanitize=all ${ARGN})
    target_sources(cvb_bench PRIVATE $<TARGET_OBJECTS:${name}>)
  endforeach()
endfunction()

cvb_probe(scalar 0)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  cvb_probe(sse2 16)
  cvb_probe(avx2 32 -mavx2 -mfma)
  if(CVB_EMULATE_AVX512) # those kernels then run on a CPU that has only AVX2
    cvb_probe(avx512 32 -mavx2 -mfma)
  else()
    cvb_probe(avx512 64 -mavx512f -mfma)
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  cvb_probe(neon 16)
endif()
