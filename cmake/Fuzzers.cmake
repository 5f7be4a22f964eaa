# cvb_fuzzers(LIBRARY...): a libFuzzer program fuzz_X for each fuzz_X.c of this folder, and a short
# run of it from seeds/X. The libraries are instrumented too.
function(cvb_fuzzers)
  foreach(library ${ARGN})
    target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
    target_link_options(${library} INTERFACE -fsanitize=fuzzer-no-link)
  endforeach()
  file(GLOB sources CONFIGURE_DEPENDS fuzz_*.c)
  foreach(source ${sources})
    string(REGEX REPLACE ".*/fuzz_(.*)\\.c$" "\\1" topic ${source})
    add_executable(fuzz_${topic} ${source})
    target_compile_options(fuzz_${topic} PRIVATE -Wall -Wextra -fsanitize=fuzzer)
    target_link_options(fuzz_${topic} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(fuzz_${topic} PRIVATE ${ARGN})
    set_target_properties(fuzz_${topic} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzz)
    # libFuzzer writes to its first folder, so the seeds come second.
    set(corpus ${PROJECT_BINARY_DIR}/fuzz/${topic})
    file(MAKE_DIRECTORY ${corpus})
    add_test(NAME fuzz.${topic} COMMAND fuzz_${topic} -seed=1 -runs=5000 -max_len=1024
             ${corpus} ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${topic})
    set_tests_properties(fuzz.${topic} PROPERTIES LABELS fuzz)
  endforeach()
endfunction()
