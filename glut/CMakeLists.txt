file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(glut SHARED ${sources})
target_include_directories(glut PRIVATE ${PROJECT_SOURCE_DIR})
kilngl_add_clock(glut)
if(TARGET GL)
  target_link_libraries(glut PUBLIC GL)
endif()
set_target_properties(glut PROPERTIES SOVERSION 3)
include(fonts/fonts.cmake)

# Debian 12's name is a link and not a thin library, which would load libglut.so.3 after libc,
# too late to replace its clocks.
add_custom_command(TARGET glut POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink libglut.so.3 $<TARGET_FILE_DIR:glut>/libglut.so.3.12)

# The frame inspector names a draw after the function that the program called, which must therefore
# still be on the stack.
file(GLOB shape_sources shapes/*.c)
set_source_files_properties(${shape_sources} PROPERTIES COMPILE_OPTIONS -fno-optimize-sibling-calls)
