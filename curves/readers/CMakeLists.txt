pkg_check_modules(READERS REQUIRED IMPORTED_TARGET GLOBAL freetype2 expat>=2.4)

cvb_room(readers cvb_curves PkgConfig::READERS)
cvb_room_tests(curves cvb_readers)
