cmake_minimum_required(VERSION 3.21)
project(curvebench VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Speed and accuracy of curve evaluation")

option(CVB_SUITE "Build the program and its tests, not only the library" ${PROJECT_IS_TOP_LEVEL})
option(CVB_WERROR "Treat warnings in the source as errors" OFF)
option(CVB_FUZZ "Build the fuzz targets of the file readers, with Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

if(PROJECT_IS_TOP_LEVEL)
  include(GNUInstallDirs)
endif()
include(cmake/Rooms.cmake)

if(CVB_SUITE)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  enable_language(CXX) # for the Google Benchmark shim and the peers
  enable_testing()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
endif()

add_subdirectory(kernels)
if(CVB_SUITE)
  foreach(room harness reference accuracy bench plots report cli examples compatibility)
    # The folders report/ and plots/ of the build are left to the targets of those names.
    string(REGEX REPLACE "^(plots|report)$" "\\1-room" folder ${room})
    add_subdirectory(${room} ${folder})
  endforeach()
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Results.cmake)
  endif()
  add_test(NAME ci.rooms COMMAND bash ${PROJECT_SOURCE_DIR}/ci/tests/rooms.sh ${PROJECT_BINARY_DIR})
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()
