# cmake -DSCRIPT=NAME.gp -DSOURCE=FILE.c -P Embed.cmake: the script as the array cvb_script_NAME.
get_filename_component(name ${SCRIPT} NAME_WE)
string(MAKE_C_IDENTIFIER cvb_script_${name} array)
file(READ ${SCRIPT} hex HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${hex}")
file(WRITE ${SOURCE} "extern const char ${array}[];\nconst char ${array}[] = {${bytes}0};\n")
