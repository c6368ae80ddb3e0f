include_directories(${PROJECT_SOURCE_DIR})

add_executable(glut_subject subject.c)
target_link_libraries(glut_subject PRIVATE glut)

kilngl_add_test(glut_api test_api.c)
target_link_libraries(glut_api PRIVATE glut)
target_compile_definitions(glut_api PRIVATE HEADERS="${PROJECT_SOURCE_DIR}/include/GL")

kilngl_add_test(glut_script test_script.c ${PROJECT_SOURCE_DIR}/glut/script/parse.c
                ${PROJECT_SOURCE_DIR}/glut/script/text.c)

# The rest run programs, which an emulator would have to be put in front of.
if(CMAKE_CROSSCOMPILING)
  return()
endif()

function(add_subject_test name subject)
  kilngl_add_test(glut_${name} test_${name}.c child.c)
  target_compile_definitions(glut_${name} PRIVATE SUBJECT="$<TARGET_FILE:${subject}>")
  target_link_libraries(glut_${name} PRIVATE base)
  add_dependencies(glut_${name} ${subject})
endfunction()

add_subject_test(headless glut_subject)

add_executable(glut_disorderly disorderly.c)
target_link_libraries(glut_disorderly PRIVATE glut)
add_subject_test(disorder glut_disorderly)

# GLUT's objects and the library's are linked in directly, as in ../allocation.
get_property(parts GLOBAL PROPERTY KILNGL_PARTS)
add_executable(glut_starved starved.c $<TARGET_OBJECTS:glut>)
target_link_libraries(glut_starved PRIVATE ${parts} base)
add_dependencies(glut_starved glut)
kilngl_use_failing_allocator(glut_starved)
add_subject_test(allocation glut_starved)

# A sanitizer's own clock functions come before libglut's.
if(CMAKE_C_FLAGS MATCHES "-fsanitize")
  target_compile_definitions(glut_headless PRIVATE SANITIZED)
else()
  kilngl_add_test(glut_waits test_waits.c)
  target_link_libraries(glut_waits PRIVATE glut)
  set_tests_properties(glut_waits PROPERTIES ENVIRONMENT KILNGL_HEADLESS=1)
endif()

foreach(program Xvfb xdotool openbox)
  find_program(${program}_PROGRAM ${program})
  if(NOT ${program}_PROGRAM)
    message(STATUS "${program} is not installed, so GLUT's tests in a window are left out")
    return()
  endif()
endforeach()
add_subject_test(window glut_subject)

kilngl_add_test(glut_with_glx test_with_glx.c child.c)
target_compile_definitions(glut_with_glx PRIVATE SUBJECT="")
target_link_libraries(glut_with_glx PRIVATE glut base X11)

find_library(FREEGLUT_LIBRARY glut)
if(NOT FREEGLUT_LIBRARY OR CMAKE_C_FLAGS MATCHES "-fsanitize")
  message(STATUS "GLUT is not compared with freeglut, which is missing or has no sanitizer")
  return()
endif()
add_executable(glut_logger logger.c)
target_link_libraries(glut_logger PRIVATE glut X11)
# By its full path, and with no run path that would lead to ours.
add_executable(freeglut_logger logger.c)
target_link_libraries(freeglut_logger PRIVATE ${FREEGLUT_LIBRARY} GL X11)
set_target_properties(freeglut_logger PROPERTIES SKIP_BUILD_RPATH ON)
add_subject_test(freeglut glut_logger)
add_dependencies(glut_freeglut freeglut_logger)
target_compile_definitions(glut_freeglut PRIVATE GL_LIBRARY="$<TARGET_FILE:GL>"
                                                 FREEGLUT_LOGGER="$<TARGET_FILE:freeglut_logger>")
