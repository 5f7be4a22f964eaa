cvb_room(report cvb_bench cvb_plots)
cvb_embed(cvb_report page/page.css)
cvb_room_tests(report cvb_report)

find_program(CVB_CHROMIUM NAMES chromium chromium-browser)
if(CVB_CHROMIUM)
  add_test(NAME report.page
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/tests/page.sh $<TARGET_FILE_DIR:program>)
  set_tests_properties(report.page PROPERTIES
    LABELS "report;browser" ENVIRONMENT CHROMIUM=${CVB_CHROMIUM})
endif()
