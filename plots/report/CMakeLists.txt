cvb_room(plots_report cvb_plots cvb_plots_geometry cvb_plots_patches cvb_bench curvebench)
cvb_embed_scripts(cvb_plots_report)

add_test(NAME plots.page
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/tests/page.sh $<TARGET_FILE_DIR:program>)
set_tests_properties(plots.page PROPERTIES LABELS "plots;browser" SKIP_RETURN_CODE 77)
