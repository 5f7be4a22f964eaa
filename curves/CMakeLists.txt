pkg_check_modules(CURVES_EXACT REQUIRED IMPORTED_TARGET GLOBAL mpfr gmp)

cvb_room(curves cvb_support curvebench PkgConfig::CURVES_EXACT m)
cvb_room_tests(curves cvb_curves)
add_subdirectory(readers)
add_subdirectory(fuzz)
