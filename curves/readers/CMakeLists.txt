pkg_check_modules(READERS REQUIRED IMPORTED_TARGET GLOBAL freetype2 expat>=2.4)

cvb_room(readers cvb_curves PkgConfig::READERS)
cvb_room_tests(curves cvb_readers)

file(GLOB_RECURSE truetype /usr/share/fonts/DejaVuSans.ttf)
file(GLOB_RECURSE opentype /usr/share/fonts/NimbusRoman-Regular.otf)
# A font that is missing keeps its bare name, so the test is skipped with that name.
list(APPEND truetype DejaVuSans.ttf)
list(APPEND opentype NimbusRoman-Regular.otf)
list(GET truetype 0 truetype)
list(GET opentype 0 opentype)
target_compile_definitions(test_curves_font PRIVATE
  CVB_TRUETYPE_FONT="${truetype}" CVB_OPENTYPE_FONT="${opentype}")
