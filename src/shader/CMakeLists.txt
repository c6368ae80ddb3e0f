file(GLOB_RECURSE shader_sources CONFIGURE_DEPENDS *.c)
kilngl_add_part(shader ${shader_sources})
