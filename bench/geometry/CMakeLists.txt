cvb_room(bench_geometry cvb_bench cvb_accuracy_geometry ${CMAKE_DL_LIBS})

add_test(NAME peers.flatten
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/tests/rival.sh ${PROJECT_BINARY_DIR})
set_tests_properties(peers.flatten PROPERTIES LABELS peers SKIP_RETURN_CODE 77)
