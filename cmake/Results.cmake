# The targets `report` and `plots`. Each measures anew, and writes the build's folder of its name.

add_custom_target(report
  COMMAND program report --out ${PROJECT_BINARY_DIR}/report
  USES_TERMINAL VERBATIM)

# Each plot is a table, a picture and the script that draws the picture.
set(classic horner.f32.best,casteljau.f32.best,matrix.f32.best,forward.f32.best,forward.f32.scalar)
set(error-steps accuracy --kernel ${classic} --degree 2,3,5,7 --steps 2^2-2^16)
set(error-degree accuracy --kernel ${classic} --degree 1-15 --steps 1000)
set(drift drift --kernel ${classic} --degree 3,7 --steps 10000 --rows 120)
set(commands COMMAND ${CMAKE_COMMAND} -E make_directory plots)
foreach(name error-steps error-degree drift)
  list(APPEND commands
    COMMAND program ${${name}} --family uniform --out plots/${name}.csv --plot plots/${name}.svg
    COMMAND program plot plots/${name}.csv --plot plots/${name}.png
    COMMAND program plot plots/${name}.csv --plot plots/${name}.gp)
endforeach()
add_custom_target(plots ${commands}
  COMMAND ${CMAKE_COMMAND} -E echo "wrote ${PROJECT_BINARY_DIR}/plots"
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR} USES_TERMINAL VERBATIM)
