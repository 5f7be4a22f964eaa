file(GLOB transcripts CONFIGURE_DEPENDS commands/*.txt)
foreach(transcript ${transcripts})
  get_filename_component(name ${transcript} NAME_WE)
  cvb_compatibility_test(${name}
    bash ${CMAKE_CURRENT_SOURCE_DIR}/../replay.sh ${PROJECT_BINARY_DIR} ${transcript})
endforeach()

# The release's header with today's shared library tests the binary interface. Today's header with
# the static library tests the source interface.
add_executable(compatibility_0.1.0_binary program.c)
target_include_directories(compatibility_0.1.0_binary BEFORE PRIVATE include)
target_link_libraries(compatibility_0.1.0_binary PRIVATE curvebench::curvebench_shared)
add_executable(compatibility_0.1.0_source program.c)
target_link_libraries(compatibility_0.1.0_source PRIVATE curvebench::curvebench)
add_executable(compatibility_0.1.0_bits bits.c)
target_link_libraries(compatibility_0.1.0_bits PRIVATE curvebench::curvebench)
set_target_properties(compatibility_0.1.0_bits PROPERTIES OUTPUT_NAME bits)
foreach(program binary source bits)
  cvb_strict(compatibility_0.1.0_${program})
endforeach()
cvb_compatibility_test(binary-interface compatibility_0.1.0_binary)
cvb_compatibility_test(source-interface compatibility_0.1.0_source)

set(isas scalar)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  list(APPEND isas sse2 avx2 avx512)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  list(APPEND isas neon)
endif()
list(REMOVE_ITEM isas "" ${CVB_SKIP_ISAS})
foreach(isa ${isas})
  cvb_compatibility_test(bits-${isa}
    compatibility_0.1.0_bits ${isa} ${CMAKE_CURRENT_SOURCE_DIR}/bits.txt)
endforeach()

# Only CMake knows its targets and the library's name, so it writes them down for build.sh.
set(facts "soname $<TARGET_SONAME_FILE_NAME:curvebench::curvebench_shared>\n")
foreach(target curvebench curvebench_shared curvebench::curvebench curvebench::curvebench_shared
               program peers examples)
  string(APPEND facts "target ${target} $<TARGET_EXISTS:${target}>\n")
endforeach()
file(GENERATE OUTPUT facts.txt CONTENT "${facts}")
cvb_compatibility_test(build bash ${CMAKE_CURRENT_SOURCE_DIR}/build.sh ${PROJECT_BINARY_DIR})
