# For scripts/compare-programs.
add_library(lockstep MODULE lockstep.c)
target_link_libraries(lockstep PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(lockstep PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# PyOpenGL finds GL, GLU and GLUT with dlopen. Debian installs it for the system's Python only.
find_program(SYSTEM_PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
execute_process(COMMAND ${SYSTEM_PYTHON} -c "import OpenGL" RESULT_VARIABLE lacks_pyopengl ERROR_QUIET)
find_program(XVFB_RUN_PROGRAM xvfb-run)
if(lacks_pyopengl OR NOT XVFB_RUN_PROGRAM OR CMAKE_CROSSCOMPILING OR CMAKE_SIZEOF_VOID_P EQUAL 4
   OR CMAKE_C_FLAGS MATCHES "-fsanitize")
  return()
endif()
set(script ${SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/pyopengl_glut.py)
add_test(NAME pyopengl_headless COMMAND $<TARGET_FILE:kilngl> run --headless --frames 9 ${script})
add_test(NAME pyopengl_window
         COMMAND ${XVFB_RUN_PROGRAM} --auto-servernum "--server-args=-screen 0 320x240x24 -noreset"
                 $<TARGET_FILE:kilngl> run ${script})
set_tests_properties(pyopengl_headless pyopengl_window PROPERTIES
  PASS_REGULAR_EXPRESSION "KilnGL.* drew ff0000" TIMEOUT 120 RESOURCE_LOCK xvfb-run)
