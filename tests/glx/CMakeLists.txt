add_test(NAME glx_exported_symbols
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/check_symbols.py
                 $<TARGET_FILE_DIR:GL> /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE})
set_tests_properties(glx_exported_symbols PROPERTIES SKIP_RETURN_CODE 77)

# Linked to no GL library, so that only LD_PRELOAD can lead it to ours.
add_executable(glx_preload preload.c)
target_link_libraries(glx_preload PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(glx_preload EGL GLX OpenGL OSMesa)
if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize" AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME glx_preload COMMAND glx_preload)
  set_tests_properties(glx_preload PROPERTIES ENVIRONMENT LD_PRELOAD=$<TARGET_FILE:GL>)
endif()

find_library(X11_LIBRARY X11)
find_program(XVFB_PROGRAM Xvfb)
if(NOT X11_LIBRARY OR NOT XVFB_PROGRAM)
  message(STATUS "Xlib or Xvfb is not installed, so the GLX tests are left out")
  return()
endif()
foreach(name configs contexts drawables presenting)
  kilngl_add_test(glx_${name} test_${name}.c x_fixture.c)
  target_link_libraries(glx_${name} PRIVATE ${X11_LIBRARY})
endforeach()
