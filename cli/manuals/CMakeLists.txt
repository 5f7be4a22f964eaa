add_executable(write_manuals main.c)
cvb_strict(write_manuals)
target_link_libraries(write_manuals PRIVATE cvb_cli)

set(logic ${CMAKE_CURRENT_SOURCE_DIR}/completion.bash)
add_custom_command(OUTPUT curvebench.1 curvebench.bash BYPRODUCTS table.bash
  COMMAND write_manuals
  COMMAND ${CMAKE_COMMAND} -E cat table.bash ${logic} > curvebench.bash
  DEPENDS write_manuals ${logic})
add_custom_target(manuals ALL DEPENDS curvebench.1 curvebench.bash)

install(FILES ${CMAKE_CURRENT_BINARY_DIR}/curvebench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/curvebench.bash RENAME curvebench
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
