include(${PROJECT_SOURCE_DIR}/cmake/Fuzzers.cmake)
cvb_fuzzers(cvb_readers cvb_curves)
