# Installs the library, with its CMake package and pkg-config file, and describes the .deb.
# cli/ installs the program and its manuals. The peers are built for one CPU, and are left out.
include(CMakePackageConfigHelpers)

set(libraries curvebench)
if(TARGET curvebench_shared)
  list(APPEND libraries curvebench_shared)
endif()
install(TARGETS ${libraries} EXPORT curvebench
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY kernels/include/ TYPE INCLUDE)
if(CVB_SUITE)
  install(DIRECTORY harness/evaluators/plugins/include/ TYPE INCLUDE)
endif()
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC OPTIONAL)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/curvebench)
install(EXPORT curvebench NAMESPACE curvebench:: FILE curvebench-config.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(curvebench-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/curvebench-config-version.cmake DESTINATION ${package_folder})

# Paths go from the file's own place, so that they hold under `cmake --install --prefix`.
file(RELATIVE_PATH headers_from_libraries
     ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/curvebench.pc.in curvebench.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/curvebench.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The curvebench project")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "SIMD kernels that evaluate curves, and a program that judges and times them.")
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
if(CVB_SUITE)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-qt | gnuplot-x11, fonts-dejavu-core")
endif()
include(CPack)
