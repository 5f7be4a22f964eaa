file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(cvb_cli PRIVATE ${sources})
