file(GLOB topic_sources CONFIGURE_DEPENDS */*.c)
kilngl_add_part(glu ${topic_sources})
