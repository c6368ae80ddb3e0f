# The Windows layer. It is static, so a program takes only the parts that it calls, and takes them
# along to any other GL. It is never sanitized, since the programs that link it may not be.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(kilngl_windows STATIC ${sources})
set_target_properties(kilngl_windows PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_compile_options(kilngl_windows PRIVATE -fno-sanitize=all)
target_include_directories(kilngl_windows SYSTEM PRIVATE include)
install(TARGETS kilngl_windows ARCHIVE DESTINATION lib/kilngl/lib)

foreach(folder . GL visual_c)
  file(GLOB headers CONFIGURE_DEPENDS include/${folder}/*.h)
  copy_headers(kilngl/windows/${folder} ${headers})
endforeach()
