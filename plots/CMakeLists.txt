# Compiles each NAME.gp of this folder, and each script in scripts/, into the target as
# cvb_script_NAME, so that the installed program needs no files of its own.
function(cvb_embed_scripts target)
  set(embed ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Embed.cmake)
  file(GLOB scripts CONFIGURE_DEPENDS *.gp scripts/*.gp scripts/*.css)
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
    add_custom_command(OUTPUT ${source} DEPENDS ${script} ${embed} VERBATIM
      COMMAND ${CMAKE_COMMAND} -DSCRIPT=${script} -DSOURCE=${source} -P ${embed})
    target_sources(${target} PRIVATE ${source})
  endforeach()
endfunction()

cvb_room(plots cvb_tables)
cvb_embed_scripts(cvb_plots)
pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET expat)
cvb_room_tests(plots cvb_plots PkgConfig::EXPAT)
cvb_subfolders()
