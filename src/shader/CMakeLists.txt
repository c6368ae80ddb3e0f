file(GLOB_RECURSE shader_sources CONFIGURE_DEPENDS *.c)
kilngl_add_part(shader ${shader_sources})

# The front ends are large, and spend little time in any one place.
file(GLOB_RECURSE front_ends CONFIGURE_DEPENDS arb/*.c glsl/*.c text/*.c)
set_source_files_properties(${front_ends} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Os>)
