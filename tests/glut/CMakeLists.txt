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

function(add_subject_test name)
  kilngl_add_test(glut_${name} test_${name}.c child.c)
  target_compile_definitions(glut_${name} PRIVATE SUBJECT="$<TARGET_FILE:glut_subject>")
  target_link_libraries(glut_${name} PRIVATE base)
  add_dependencies(glut_${name} glut_subject)
endfunction()

add_subject_test(headless)

# A sanitizer's own clock functions come before libglut's.
if(CMAKE_C_FLAGS MATCHES "-fsanitize")
  target_compile_definitions(glut_headless PRIVATE SANITIZED)
endif()

foreach(program Xvfb xdotool openbox)
  find_program(${program}_PROGRAM ${program})
  if(NOT ${program}_PROGRAM)
    message(STATUS "${program} is not installed, so GLUT's tests in a window are left out")
    return()
  endif()
endforeach()
add_subject_test(window)
