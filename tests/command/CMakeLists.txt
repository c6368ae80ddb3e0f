add_compile_definitions(BUILD_FOLDER="${PROJECT_BINARY_DIR}" SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
link_libraries(base)
kilngl_add_test_area(command)
foreach(name cc cc_projects cc_windows diff run)
  add_dependencies(command_${name} kilngl glut)
endforeach()
add_dependencies(command_run example_demo)

if(CMAKE_C_FLAGS MATCHES "-fsanitize")
  # It tests the Windows layer, which is never sanitized, in programs that would load the
  # sanitizer's runtime too late for it to start.
  set_tests_properties(command_cc_windows PROPERTIES DISABLED TRUE)
  target_compile_definitions(command_run PRIVATE SANITIZED)
endif()
