cvb_room(report cvb_bench cvb_plots)
cvb_embed(cvb_report page/page.css)
cvb_room_tests(report cvb_report)

add_test(NAME report.page
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/tests/page.sh $<TARGET_FILE_DIR:program>)
set_tests_properties(report.page PROPERTIES LABELS "report;browser" SKIP_RETURN_CODE 77)
