# For scripts/compare-programs.
add_library(lockstep MODULE lockstep.c)
target_link_libraries(lockstep PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(lockstep PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# PyOpenGL finds GL, GLU and GLUT with dlopen. Debian installs it for the system's Python only.
find_program(SYSTEM_PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(XVFB_RUN_PROGRAM xvfb-run)
if(NOT XVFB_RUN_PROGRAM OR CMAKE_CROSSCOMPILING OR CMAKE_SIZEOF_VOID_P EQUAL 4
   OR CMAKE_C_FLAGS MATCHES "-fsanitize")
  return()
endif()

kilngl_add_test(programs_no_display test_no_display.c ../command/shell.c)
target_link_libraries(programs_no_display PRIVATE base)
target_compile_definitions(programs_no_display PRIVATE
  BUILD_FOLDER="${PROJECT_BINARY_DIR}" PROGRAM_FOLDER="${CMAKE_CURRENT_BINARY_DIR}"
  SCRIPT_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/animated" SYSTEM_PYTHON="${SYSTEM_PYTHON}"
  GLUT_SUBJECT="$<TARGET_FILE:glut_subject>")
add_dependencies(programs_no_display kilngl libraries example_shading glut_subject)

function(add_animated_program name)
  add_executable(animated_${name} animated/${name}.c)
  target_link_libraries(animated_${name} PRIVATE GL ${ARGN})
  add_dependencies(programs_no_display animated_${name})
endfunction()

add_library(early_reader SHARED early_reader.c)
set_target_properties(early_reader PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(programs_no_display early_reader)

add_animated_program(glx X11)
add_animated_program(egl)
add_animated_program(osmesa glut)
find_package(PkgConfig QUIET)
foreach(toolkit sdl2 glfw3)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(${toolkit} QUIET IMPORTED_TARGET ${toolkit})
  endif()
  if(${toolkit}_FOUND)
    add_animated_program(${toolkit} PkgConfig::${toolkit})
  endif()
endforeach()

execute_process(COMMAND ${SYSTEM_PYTHON} -c "import OpenGL" RESULT_VARIABLE lacks_pyopengl ERROR_QUIET)
if(lacks_pyopengl)
  return()
endif()
set(script ${SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/pyopengl_glut.py)
add_test(NAME pyopengl_headless COMMAND $<TARGET_FILE:kilngl> run --headless --frames 9 ${script})
add_test(NAME pyopengl_window
         COMMAND ${XVFB_RUN_PROGRAM} --auto-servernum "--server-args=-screen 0 320x240x24 -noreset"
                 $<TARGET_FILE:kilngl> run ${script})
set_tests_properties(pyopengl_headless pyopengl_window PROPERTIES
  PASS_REGULAR_EXPRESSION "KilnGL.* drew ff0000" TIMEOUT 120 RESOURCE_LOCK xvfb-run)
