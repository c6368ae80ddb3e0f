add_compile_definitions(BUILD_FOLDER="${PROJECT_BINARY_DIR}" SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
link_libraries(base)
kilngl_add_test_area(command)
foreach(name cc cc_projects cc_windows diff run)
  add_dependencies(command_${name} kilngl glut)
endforeach()
add_dependencies(command_run example_demo)

# The linker warns of functions that the sanitizer's runtime refers to.
if(CMAKE_C_FLAGS MATCHES "-fsanitize")
  set_tests_properties(command_cc command_cc_projects command_cc_windows
                       PROPERTIES ENVIRONMENT "CC=cc -Wl,--no-warnings")
  target_compile_definitions(command_run PRIVATE SANITIZED)
endif()
