# A user's project: takes the library from the git URL in REPOSITORY, or else as installed.
cmake_minimum_required(VERSION 3.21)
project(user LANGUAGES C)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(curvebench GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
  FetchContent_MakeAvailable(curvebench)
else()
  find_package(curvebench 0.1 REQUIRED)
endif()

add_executable(with_static main.c)
target_link_libraries(with_static PRIVATE curvebench::curvebench)
add_executable(with_shared main.c)
target_link_libraries(with_shared PRIVATE curvebench::curvebench_shared)
