find_package(Threads REQUIRED)
cvb_room(support Threads::Threads m)
cvb_room_tests(support cvb_support)

# A locale with a decimal comma, for the tests. They skip what needs it where it cannot be made.
set(locales ${PROJECT_BINARY_DIR}/locales)
if(NOT EXISTS ${locales}/de_DE)
  file(MAKE_DIRECTORY ${locales})
  execute_process(COMMAND localedef -i de_DE -f ISO-8859-1 ${locales}/de_DE OUTPUT_QUIET ERROR_QUIET)
endif()
set_tests_properties(support.number PROPERTIES ENVIRONMENT LOCPATH=${locales})
