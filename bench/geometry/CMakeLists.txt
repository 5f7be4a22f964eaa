cvb_room(bench_geometry cvb_bench cvb_accuracy_geometry ${CMAKE_DL_LIBS})
