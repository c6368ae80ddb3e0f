file(GLOB topic_sources CONFIGURE_DEPENDS */*.c)
kilngl_add_part(gl ${topic_sources})
add_dependencies(gl generated_commands)
